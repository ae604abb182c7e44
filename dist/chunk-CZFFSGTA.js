var i=Object.defineProperty;var m=Object.getOwnPropertyDescriptor;var g=Object.getOwnPropertyNames;var w=Object.prototype.hasOwnProperty;var b=(n,e)=>{for(var r in e)i(n,r,{get:e[r],enumerable:!0})},O=(n,e,r,s)=>{if(e&&typeof e=="object"||typeof e=="function")for(let t of g(e))!w.call(n,t)&&t!==r&&i(n,t,{get:()=>e[t],enumerable:!(s=m(e,t))||s.enumerable});return n};var j=n=>O(i({},"__esModule",{value:!0}),n);var E={};b(E,{a:()=>c,b:()=>d,c:()=>f,d:()=>l,e:()=>$,f:()=>h,g:()=>p,h:()=>v});module.exports=j(E);var o=require("./chunk-AKVLLZ2Z.js"),a="<!-- /harness-doctor -->";function u(n){return new RegExp(`^<!-- harness-doctor v1 ${n}((?: \\w+=\\w+)*) -->`,"m")}function c(n,e){let r=u(e).exec(n)?.[1];return r===void 0?void 0:Object.fromEntries(r.split(" ").slice(1).map(s=>s.split("=")))}function d(n,e,r){let s=Object.entries({text:(0,o.z)(e),...r}).map(([t,x])=>` ${t}=${x}`);return`<!-- harness-doctor \
v1 ${n}${s.join("")} -->

${(0,o.v)(e.trimEnd())}

${a}`}function f(n){return(0,o.v)(n)===n&&!/<!-- \/?harness-doctor (?:v\d|-->)/.test(n)}function l(n,e){return n.includes(e.slice(0,e.indexOf(`
`)))}function $(n,e,r){let s=n.search(u(e)),t=n.lastIndexOf(`
${a}`);return n.slice(0,s)+r+(t>s?n.slice(t+a.length+1):"")}var h="harness-doctor/fix/";function p({body:n}){return c(n,"request")}function v({note:n,warning:e}){return`${(0,o.n)(n)}
${e?`warning: ${(0,o.n)(e)}
`:""}`}
