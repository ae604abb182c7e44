var p=Object.defineProperty;var E=Object.getOwnPropertyDescriptor;var W=Object.getOwnPropertyNames;var D=Object.prototype.hasOwnProperty;var J=(t,e)=>{for(var i in e)p(t,i,{get:e[i],enumerable:!0})},N=(t,e,i,n)=>{if(e&&typeof e=="object"||typeof e=="function")for(let r of W(e))!D.call(t,r)&&r!==i&&p(t,r,{get:()=>e[r],enumerable:!(n=E(e,r))||n.enumerable});return t};var X=t=>N(p({},"__esModule",{value:!0}),t);var V={};J(V,{a:()=>d,b:()=>y,c:()=>h,d:()=>O,e:()=>k,f:()=>L,g:()=>b,h:()=>w,i:()=>x,j:()=>B,k:()=>C,l:()=>$,m:()=>j,n:()=>F});module.exports=X(V);var m=require("./chunk-TBZ3CH5I.js"),M=require("./chunk-DGEZ23DN.js"),f=require("./chunk-KAG7BIAE.js"),a=require("./chunk-AKVLLZ2Z.js"),d=1024*1024,y=2e3,h={OK:"\u2705",FAIL:"\u274C",FIXED:"\u{1F527}"};function O(t,e,i=d){let{report:n,contextChanges:r=[]}=t,o=[k(n,L(n.checks.flatMap(({findings:g})=>g))),x((0,f.Ka)(n.checks).filter(f.La),e,i/2),...b(t),
v(n),n.policy&&`Policy: ${(0,a.s)(n.policy)}`,r.length>0&&`### ${m.a}

${(0,m.f)(r)}`].filter(Boolean).join(`

`),s=i-Buffer.byteLength(o)-y,l=w(t,s/2),u=n.checks.map(g=>({...g,findings:g.findings.filter(A=>!(0,f.La)(A))})),T=B(u,e,s-Buffer.byteLength(l));return`${[o,...T,l].filter(Boolean).join(`

`)}
`}function k({status:t},e){return`## ${h[t]} harness-doctor: ${e.join(", ")||"all is well"}`}function L(t,e){return["error","warning","repair"].flatMap((i,n)=>{let{length:r}=t.filter(o=>c(o)===n);return r>0?(0,f.w)(r,e?`${e} ${i}`:i):[]})}function b({notes:t,hints:e}){return[...t,...e].map(i=>`> ${(0,a.w)((0,a.B)(i))}`)}function w({report:t,changes:e,fixCommand:i},n){if(e.length===0)return"";let r=t.checks.some(({findings:o})=>o.some(({fixed:s})=>s))?`The repair that was made to ${(0,f.w)(e.length,
"file")}`:`The repair that <code>${(0,a.r)(i)}</code> makes to ${(0,f.w)(e.length,"file")}`;return j(r,(0,M.d)(e),n)}function x(t,e,i){if(t.length===0)return"";let n=$(t,s=>`| ${S(s)} | ${(0,a.x)((0,a.w)(s.message))} | ${(0,a.x)(I(s,e))} |`,i),r=t.length-n.length,[{rule:o}]=t;return[`### What this change lets agents do
`,"| | Change | Where |","| --- | --- | --- |",...n,...r>0?[`| | Cut to fit: ${r} more. The JSON report has them all. | |`]:[],`
Merge it only if each of these is meant. ([${o}](${(0,f.Va)(e,o)}))`].join(`
`)}function v({checks:t}){return["| Check | Status | Errors | Warnings |","| --- | --- | --: | --: |",...t.map(e=>`| ${e.name} | ${K(e)} | ${(0,f.Ma)([e],"error")} | ${(0,f.Ma)([e],"warning")} |`)].join(`
`)}function K({status:t,skipped:e}){return e?`\u2796 Skipped. ${e}`:`${h[t]} ${t}`}function B(t,e,i){let n=t.filter(({findings:s})=>s.length>0),r=new Map,o=i;for(let s of n.toSorted((l,u)=>l.findings.length-u.findings.length)){let l=o/(n.length-r.size),u=`### ${s.name}

${C(s.findings,e,l)}`;r.set(s,u),o-=Buffer.byteLength(u)}return n.map(s=>r.get(s))}function C(t,e,i){let n=t.toSorted((l,u)=>c(l)-c(u)),r=$(n,l=>P(l,e),i),o=t.length-r.length,s=o>0?[`- Cut to fit: ${(0,f.w)(o,"more finding")}. The JSON report has them all.`]:[];return[...r,...s].join(`
`)}function c({fixed:t,severity:e}){return t?2:+(e==="warning")}function S(t){return[h.FAIL,"\u26A0\uFE0F",h.FIXED][c(t)]}function I({path:t,line:e},i){let n=(0,a.s)(`${t}:${e}`);return i.files?`[${n}](${i.files}/${(0,a.y)(t)}?plain=1#L${e})`:n}function P(t,e){let{rule:i,message:n,help:r}=t;return`- ${S(t)} ${I(t,e)}: ${(0,a.w)(n)}<br>${(0,a.w)(r)} ([${i}](${(0,f.Va)(e,i)}))`}function $(t,e,i){let n=[],r=i;for(let o of t){let s=e(o);if(r-=Buffer.byteLength(s)+1,r<0)break;n.push(s)}return n}function j(t,e,i){
let n=s=>e.slice(0,e.lastIndexOf(`
`,s)+1),r=n(i);for(;Buffer.byteLength((0,a.u)(r))>i;)r=n(r.length*.8);let o=r===e?"":"\n\nCut to fit. `harness-doctor --fix --dry-run` prints it all.";return F(t,(0,a.u)(r)+o)}function F(t,e){return e&&`<details><summary>${t}</summary>

${e}

</details>`}
