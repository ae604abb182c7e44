var m=Object.defineProperty;var W=Object.getOwnPropertyDescriptor;var A=Object.getOwnPropertyNames;var E=Object.prototype.hasOwnProperty;var X=(t,e)=>{for(var s in e)m(t,s,{get:e[s],enumerable:!0})},D=(t,e,s,r)=>{if(e&&typeof e=="object"||typeof e=="function")for(let i of A(e))!E.call(t,i)&&i!==s&&m(t,i,{get:()=>e[i],enumerable:!(r=W(e,i))||r.enumerable});return t};var J=t=>D(m({},"__esModule",{value:!0}),t);var V={};X(V,{a:()=>p,b:()=>d,c:()=>u,d:()=>M,e:()=>y,f:()=>k,g:()=>b,h:()=>x,i:()=>B,j:()=>C,k:()=>L,l:()=>g,m:()=>j,n:()=>w});module.exports=J(V);var $=require("./chunk-J6L6HE2M.js"),I=require("./chunk-QSIKCVTN.js"),n=require("./chunk-G5AX66DB.js"),p=1024*1024,d=2e3,u={OK:"\u2705",FAIL:"\u274C",FIXED:"\u{1F527}"};function M(t,e,s=p){let{report:r,contextChanges:i=[]}=t,o=[y(r,k(r.checks.flatMap(({findings:h})=>h))),B((0,n.Vb)(r.checks).filter(n.Wb),e,s/2),...b(t),N(r),r.policy&&`Policy: ${(0,n.s)(
r.policy)}`,i.length>0&&`### ${$.a}

${(0,$.f)(i)}`].filter(Boolean).join(`

`),a=s-Buffer.byteLength(o)-d,f=x(t,a/2),l=r.checks.map(h=>({...h,findings:h.findings.filter(T=>!(0,n.Wb)(T))})),O=C(l,e,a-Buffer.byteLength(f));return`${[o,...O,f].filter(Boolean).join(`

`)}
`}function y({status:t},e){return`## ${u[t]} harness-doctor: ${e.join(", ")||"all is well"}`}function k(t,e){return["error","warning","repair"].flatMap((s,r)=>{let{length:i}=t.filter(o=>c(o)===r);return i>0?(0,n.ka)(i,e?`${e} ${s}`:s):[]})}function b({notes:t,hints:e}){return[...t,...e].map(s=>`> ${(0,n.w)((0,n.B)(s))}`)}function x({report:t,changes:e,fixCommand:s},r){if(e.length===0)return"";let i=t.checks.some(({findings:o})=>o.some(({fixed:a})=>a))?`The repair that was made to ${(0,n.ka)(e.length,
"file")}`:`The repair that <code>${(0,n.r)(s)}</code> makes to ${(0,n.ka)(e.length,"file")}`;return j(i,(0,I.d)(e),r)}function B(t,e,s){if(t.length===0)return"";let r=g(t,a=>`| ${F(a)} | ${(0,n.x)((0,n.w)(a.message))} | ${(0,n.x)(S(a,e))} |`,s),i=t.length-r.length,[{rule:o}]=t;return[`### What this change lets agents do
`,"| | Change | Where |","| --- | --- | --- |",...r,...i>0?[`| | Cut to fit: ${i} more. The JSON report has them all. | |`]:[],`
Merge it only if each of these is meant. ([${o}](${(0,n.hc)(e,o)}))`].join(`
`)}function N({checks:t}){return["| Check | Status | Errors | Warnings |","| --- | --- | --: | --: |",...t.map(e=>`| ${e.name} | ${v(e)} | ${(0,n.Xb)([e],"error")} | ${(0,n.Xb)([e],"warning")} |`)].join(`
`)}function v({status:t,skipped:e}){return e?`\u2796 Skipped. ${e}`:`${u[t]} ${t}`}function C(t,e,s){let r=t.filter(({findings:a})=>a.length>0),i=new Map,o=s;for(let a of r.toSorted((f,l)=>f.findings.length-l.findings.length)){let f=o/(r.length-i.size),l=`### ${a.name}

${L(a.findings,e,f)}`;i.set(a,l),o-=Buffer.byteLength(l)}return r.map(a=>i.get(a))}function L(t,e,s){let r=t.toSorted((f,l)=>c(f)-c(l)),i=g(r,f=>P(f,e),s),o=t.length-i.length,a=o>0?[`- Cut to fit: ${(0,n.ka)(o,"more finding")}. The JSON report has them all.`]:[];return[...i,...a].join(`
`)}function c({fixed:t,severity:e}){return t?2:+(e==="warning")}function F(t){return[u.FAIL,"\u26A0\uFE0F",u.FIXED][c(t)]}function S({path:t,line:e},s){let r=(0,n.s)(`${t}:${e}`);return s.files?`[${r}](${s.files}/${(0,n.y)(t)}?plain=1#L${e})`:r}function P(t,e){let{rule:s,message:r,help:i}=t;return`- ${F(t)} ${S(t,e)}: ${(0,n.w)(r)}<br>${(0,n.w)(i)} ([${s}](${(0,n.hc)(e,s)}))`}function g(t,e,s){let r=[],i=s;for(let o of t){let a=e(o);if(i-=Buffer.byteLength(a)+1,i<0)break;r.push(a)}return r}function j(t,e,s){
let r=a=>e.slice(0,e.lastIndexOf(`
`,a)+1),i=r(s);for(;Buffer.byteLength((0,n.u)(i))>s;)i=r(i.length*.8);let o=i===e?"":"\n\nCut to fit. `harness-doctor --fix --dry-run` prints it all.";return w(t,(0,n.u)(i)+o)}function w(t,e){return e&&`<details><summary>${t}</summary>

${e}

</details>`}
