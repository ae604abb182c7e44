var P=Object.defineProperty;var dt=Object.getOwnPropertyDescriptor;var ut=Object.getOwnPropertyNames;var mt=Object.prototype.hasOwnProperty;var pt=(e,t)=>{for(var n in t)P(e,n,{get:t[n],enumerable:!0})},ft=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t=="function")for(let s of ut(t))!mt.call(e,s)&&s!==n&&P(e,s,{get:()=>t[s],enumerable:!(r=dt(t,s))||r.enumerable});return e};var ht=e=>ft(P({},"__esModule",{value:!0}),e);var Pn={};pt(Pn,{runAudit:()=>ot});module.exports=ht(Pn);var A=require("./chunk-Y7VVRTV2.js"),b=require("./chunk-RN6IFCIE.js"),B=require("./chunk-FB66MSFS.js"),et=require("./chunk-IFU3P5EE.js"),$=require("./chunk-QZN7IBH5.js"),E=require("./chunk-BNCEQVZ3.js"),M=require("./chunk-C4MIJ6YL.js"),Un=require("./chunk-J6L6HE2M.js"),Wn=require("./chunk-QSIKCVTN.js"),tt=require("./chunk-3TUQKLFM.js"),l=require("./chunk-EUH2ELIU.js"),nt=require("./chunk-4ZQJYUSY.js"),a=require("./chunk-G5AX66DB.js"),rt=require("node:path"),
D=require("node:fs"),at=require("node:fs/promises"),st=require("node:os"),se=require("node:path"),it=require("node:fs"),j=require("node:path"),L=require("node:fs"),R=require("node:path");function gt(e,t,n,r){let s=t;return({server:i,project:o},c,d)=>{if(!i)return(0,a.f)({note:"Opened no request: it is not on the forge of this run."});let u=!1,f=()=>(!u&&s>0&&([u,s]=[!0,s-1]),u);return(0,a.k)(async function*(){let[h,g]=(0,a.Ia)(yield*c.git(["rev-parse","HEAD","--symbolic-full-name","HEAD"])),m=g.
replace("refs/heads/",""),w=yield*(0,b.f)({connection:i.connection,project:o},e,r),y=(0,b.e)(e,m),{changes:k}=yield*(0,b.p)(d);if(k.length===0&&!(yield*w.tip(y)))return(0,a.i)({note:""});let v={target:m,branch:y,labels:(0,b.b)(e),repository:c,links:n,head:h,runContext:d,proofs:[],isAudit:!0,mayOpen:f};return(0,a.i)((0,b.g)(e,yield*(0,b.q)(()=>(0,b.r)(w,v))))}).orTee(h=>{let g=h.kind==="forge"&&h.action==="write the branch"&&h.status>=400&&h.status<500;u&&g&&s++})}}var bt=300;function $t({snapshot:e,
policy:t}){let n=new a.tb(e,t);return{access:(0,a.zb)(new a.tb(e,{})).map(wt),bytesAtStart:Object.fromEntries(n.tools().map(r=>[r.id,(0,a.ob)(n.context(r,{start:""}))]))}}function wt(e){let{tool:t,kind:n,value:r,path:s,line:i}=e;return{tool:t.id,kind:n,value:(0,a.ma)((0,a.B)(r),bt),path:(0,a.B)(s),line:i,unrestricted:(0,a.Bb)(e).length>0||void 0}}var ie=16,oe=1e3;function yt(e,t,n){return(0,a.k)(async function*(){let r=(0,a.Ia)(yield*e.git(["rev-parse","--revs-only","HEAD"])).at(0);if(!r)return(0,a.i)(
{status:"SKIPPED",checks:[],note:"empty"});let s=Rt(yield*(0,a.$a)(e,r)),i=yield*(0,a.Sb)(s),o=i?.repairs??(0,a.Rb)(t).repairs,c=(0,a.ac)(s,(0,a.Rb)(i?{config:i,repairs:o,organisation:t.organisation}:t)),d=(0,a._b)(c.policy,Et(c.policy,t,i)),{faults:u,hasBaseline:f,notes:h}=yield*(0,a.Zb)(c,yield*(0,a.Lb)(c)),{status:g,checks:m,baselined:w}=(0,a.Ca)(c,{failOn:n,fixCommand:d,hasBaseline:f},u),{access:y,bytesAtStart:k}=yield*(0,a.Ja)([s],()=>$t(c)),v=kt(y),T=[m.some(({findings:C})=>C.length>$.a)&&
`Only the first ${$.a} findings of a check are listed.`,v.length<y.length&&`Only the first ${oe} of each kind of access are listed.`];return(0,a.i)({status:g,commit:r,checks:m.map(vt),baselined:w,baselinedFingerprints:f?xt(u):void 0,rulesOff:St(c),access:v,bytesAtStart:k,note:[...(0,a.Kb)(c,u),...h,...T].filter(Boolean).join(" ")||void 0,runContext:c})})}function vt(e){let t=e.findings.length-$.a;return t>0?{...e,findings:e.findings.slice(0,$.a),unlisted:t}:e}function kt(e){let t=(0,a.F)(e,({kind:r,
unrestricted:s})=>s??r),n=new Set([...t.values()].flatMap(r=>r.slice(0,oe)));return e.filter(r=>n.has(r))}function xt(e){return e.map((0,a.Da)()).filter((t,n)=>e[n].isBaselined).map(t=>t())}function St({checks:e,policy:t}){return e.flatMap(({rules:n})=>n.filter(r=>!(0,a.Jb)(t,r)).map(({id:r})=>r))}function Et({hasFixedOutput:e,repairs:t},{preset:n,file:r,organisation:s},i){return{...!i&&!e&&{preset:n,file:r},organisation:s,repairs:t==="all"&&!i?.repairs?t:void 0}}function Rt(e){let t=new Map,n=ie*
1024*1024,r=`Its instruction files hold over ${ie} MiB. Run the doctor in a clone of it`;return{...e,read:s=>{let i=e.read(s),o=i?.length??0;return n-=o-(t.get(s)??0),t.set(s,o),n<0?void 0:i},catchUp:()=>n<0?(0,a.g)({kind:"bad-target",problem:r}):e.catchUp()}}var Tt=100*1024*1024,Ot=[1e3,5e3,2e4,6e4];function At({url:e,server:t},n,{program:r,cwd:s,env:i,log:o}){let c=(h,g)=>{let m=(0,a.Ha)(r,h,{...i,GIT_DIR:void 0,GIT_WORK_TREE:void 0,GIT_CEILING_DIRECTORIES:(0,j.dirname)(h),...g});return(w,y)=>(0,B.c)(
()=>m(w,{...y,isRemote:!0,maxBytes:Tt}).mapErr(a.Qa),Ot,(k,v)=>{o((0,B.b)(k/1e3,v))})},d=h=>(0,a.g)({kind:"bad-target",problem:h});if(!t&&!/^[\w+]+:\/\/|^[\w.@-]{2,}:/.test(e)){let h=(0,j.resolve)(s,e);if(!(0,it.existsSync)(h))return d("There is no such folder");let g=c(h,{});return(0,a.f)({git:g,store:(0,a.fc)(g)})}if(t&&!/^https?:/.test(e))return d("The forge gives no HTTP address for it");if(/^https?:\/\/[^/]*@/.test(e))return d("Its URL holds a credential. Put that in HARNESS_DOCTOR_TOKEN, a\
nd name the forge with --api-url");let u=t?(0,a.Ma)(t.url,t.connection.token,i):{},f=["clone","--quiet","--bare","--depth=1","--filter=blob:none","--no-tags","--template=","--origin=origin","--",e,n];return c((0,j.dirname)(n),u)(f).map(()=>{let h=c(n,{...u,GIT_DIR:n});return{git:h,store:Mt(h)}})}function Mt(e){let t=(0,a.fc)(e),n=new Map,r=[];return{...t,listCommit:s=>t.listCommit(s).andTee(i=>{let o=[a.fa,a.ta].flatMap(c=>i.named(c)).filter(c=>!(0,a.rb)(c));r=[...a.Fb,".gitignore",...o].flatMap(
c=>i.get(c)??[]).filter(({mode:c})=>c!==a.Za).map(({oid:c})=>c)}),readBlobs:s=>(0,a.k)(async function*(){let i=[...new Set([...s,...r])].filter(o=>!n.has(o));return i.length>0&&(yield*(0,a.Na)(e,i),(yield*t.readBlobs(i)).forEach((o,c)=>n.set(i[c],o))),(0,a.i)(s.map(o=>n.get(o)))})}}var Lt=8;function It(e,t,n){let r=(0,se.join)(n.env.TMPDIR??(0,st.tmpdir)(),"harness-doctor-");return a.h.fromThrowable(()=>(0,D.mkdtempSync)(r),s=>({kind:"cannot-write",path:r,cause:s}))().asyncMap(async s=>{let i=()=>{
(0,D.rmSync)(s,{recursive:!0,force:!0,maxRetries:5})},o=n.onSignal(()=>{(0,a.Fa)(),i()});try{return await jt(e,(c,d,u)=>Ct(c,(0,se.join)(s,String(d)),u,t,n),n)}finally{o(),i()}})}async function jt(e,t,n){let r=[],s=e.entries(),i=Promise.resolve();async function o(){for(let[c,d]of s){let u=t(d,c,i);i=i.then(()=>u);let f=await u;n.stderr(`[${r.push(f)}/${e.length}] ${(0,a.n)(f.name)}: ${f.status}
`)}}return await Promise.all(Array.from({length:Lt},o)),r}async function Ct(e,t,n,{program:r,source:s,failOn:i,scoresReadiness:o,keepRequest:c},d){let u=(0,a.B)(e.name);if(e.skip)return{name:u,status:"SKIPPED",checks:[],note:e.skip};let f={name:u,status:"ERROR",checks:[]},h=g=>({...f,status:"ERROR",note:(0,a.B)(g.replaceAll(t,"clone").slice(0,500))});try{return await(0,a.k)(async function*(){let g={...yield*At(e,t,{program:r,cwd:d.cwd,env:d.env,log:d.stderr}),credentials:c&&e.server&&{}},{runContext:m,
...w}=yield*yt(g,s,i);if(f={name:u,...w},o&&m&&(f.readiness=yield*(0,A.a)(m.snapshot)),!c||!m)return(0,a.i)(f);await n;let{note:y,warning:k="",url:v}=yield*c(e,g,m),T=[f.note,(0,a.B)(y),(0,a.B)(k)].filter(Boolean).join(" ");return(0,a.i)({...f,note:T||void 0,fixRequestUrl:v})}).match(g=>g,g=>h((0,a.l)(g)))}catch(g){return h((0,a.m)(g))}finally{await(0,at.rm)(t,{recursive:!0,force:!0,maxRetries:5})}}function Ht(e,t){let n=new Map(t.repositories.map(s=>[s.name,s])),r=e.repositories.map(s=>{let i=_t(
s,n.get(s.name)??{checks:[]});return{...s,since:i.new.length+i.fixed.length>0?i:void 0}});return{...e,since:le(r),comparedWith:t.createdAt,repositories:r}}function le(e){let t=n=>e.reduce((r,{since:s})=>r+(s?.[n].length??0),0);return{new:t("new"),fixed:t("fixed")}}function _t(e,t){let n=({id:s})=>!t.checks.some(i=>i.id===s&&(0,$.g)(i)),r=({id:s})=>e.checks.some(i=>i.id===s&&!i.skipped&&!(0,$.g)(i));return{new:ce(t,e.checks.filter(n)),fixed:ce(e,t.checks.filter(r)).filter(({rule:s})=>!e.rulesOff?.
includes(s))}}function ce({checks:e,baselinedFingerprints:t=[]},n){let r=new Set([...(0,a.Vb)(e).map(({fingerprint:s})=>s),...t]);return(0,a.Vb)(n).filter(({fingerprint:s})=>!r.has(s))}var de=9999,ue=(0,l.v)((0,l.o)(),(0,l.c)(),(0,l.g)(1),(0,l.f)(de)),x=(0,l.q)((0,l.u)()),V=(0,l.v)((0,l.u)(),(0,l.d)()),me=(0,l.m)({rule:(0,l.u)(),severity:(0,l.u)(),path:x,line:(0,l.q)((0,l.o)()),message:x,help:x,fixable:(0,l.q)((0,l.k)()),fingerprint:x}),U=(0,l.m)({...me.entries,path:(0,l.u)(),line:(0,l.o)(),message:(0,l.u)(),
fingerprint:(0,l.u)()}),Ft=(0,l.m)({id:(0,l.u)(),status:(0,l.u)(),skipped:x,findings:(0,l.j)(me),unlisted:(0,l.q)((0,l.o)())}),Nt=(0,l.m)({tool:(0,l.u)(),kind:(0,l.u)(),value:(0,l.u)(),path:(0,l.u)(),line:(0,l.o)()}),Bt=(0,l.m)({criteria:(0,l.j)((0,l.m)({id:(0,l.u)(),name:(0,l.u)(),score:(0,l.n)((0,l.r)([0,1,2,3])),reason:(0,l.u)(),evidence:(0,l.j)((0,l.u)()),next:(0,l.n)((0,l.u)())}))}),pe=(0,l.m)({schemaVersion:(0,l.l)(1),createdAt:(0,l.q)(V),targets:(0,l.q)((0,l.j)((0,l.u)())),policy:x,comparedWith:(0,l.q)(
V),shard:(0,l.q)((0,l.p)({index:ue,total:ue})),origin:(0,l.q)((0,l.p)({job:(0,l.u)(),startedAt:V})),missingShards:(0,l.q)((0,l.j)((0,l.v)((0,l.u)(),(0,l.i)(/^\d{1,4}\/\d{1,4}$/)))),repositories:(0,l.j)((0,l.m)({name:(0,l.u)(),status:(0,l.r)(["OK","FAIL","FIXED","SKIPPED","ERROR"]),note:x,fixRequestUrl:x,commit:x,checks:(0,l.j)(Ft),baselined:(0,l.q)((0,l.o)()),baselinedFingerprints:(0,l.q)((0,l.j)((0,l.u)())),rulesOff:(0,l.q)((0,l.j)((0,l.u)())),access:(0,l.q)((0,l.j)(Nt)),bytesAtStart:(0,l.q)((0,l.s)(
(0,l.u)(),(0,l.o)())),since:(0,l.q)((0,l.p)({new:(0,l.j)(U),fixed:(0,l.j)(U)})),readiness:(0,l.q)(Bt)}))}),Dt=(0,l.p)({repositories:(0,l.j)((0,l.p)({checks:(0,l.j)((0,l.p)({findings:(0,l.j)(U)}))}))}),Pt=(0,a.da)({bom:!0,utf16le:!0,needsValue:!0});function Vt(e,t,n){return a.h.fromThrowable(()=>Wt(e,t).map(r=>({file:r,content:(0,L.readFileSync)((0,R.resolve)(e,r))})),r=>({kind:"cannot-read",path:t,cause:r}))().andThen(r=>r.length===0?(0,a.j)({kind:"bad-report",path:t,problem:"it holds no report.\
json"}):a.h.combine(r.map(({file:s,content:i})=>Ut(i,n).mapErr(({line:o,problem:c})=>({kind:"bad-report",path:`${s}:${o}`,problem:`it is not the JSON of an audit (${c})`})))))}function Ut(e,t){return Pt(e).andThen(({value:n,locate:r})=>{let s=(t?[pe,Dt]:[pe]).flatMap(c=>(0,l.w)(c,n,{abortEarly:!0}).issues??[]).at(0);if(!s)return(0,a.i)(n);let i=s.path?.map(({key:c})=>c)??[],o=(0,a.ma)(i.join("."),100)||"its top level";return(0,a.j)({...r(i),problem:`${o} is ${s.input===void 0?"missing":"not vali\
d"}`})})}function Wt(e,t){let n=(0,R.resolve)(e,t);return(0,L.statSync)(n).isDirectory()?(0,L.readdirSync)(n,{recursive:!0,encoding:"utf8"}).filter(r=>(0,R.basename)(r)==="report.json").map(r=>(0,R.join)(t,r)).sort():[t]}function Kt(e,{index:t,total:n}){return parseInt((0,a.z)(e).slice(0,8),16)%n===t-1}function fe(e,t,n){return a.h.combine(t.map(r=>Vt(e,r,n))).andThen(r=>{let s=r.flat(),i=s.flatMap(qt),o=[...new Set(i.map(({total:m})=>m))];if(o.length>1){let m=`the shards are of runs split ${o.join(
" and ")} ways`;return(0,a.j)({kind:"bad-report",path:t.join(", "),problem:m})}let c=new Set(i.map(({index:m})=>m)),d=he(o.at(0)??0).filter(({index:m})=>!c.has(m)).map(ge),u=new Map(s.flatMap(({repositories:m})=>m).map(m=>[m.name,m])),f=(0,$.c)([...u.values()]),h=s.every(({since:m})=>m),g=O(s.flatMap(m=>m.targets??[]));return(0,a.i)({schemaVersion:1,createdAt:O(s.map(({createdAt:m,origin:w})=>m??w?.startedAt)).at(0),targets:g.length>0?g:void 0,policy:O(s.map(({policy:m})=>m)).join(", ")||void 0,
origin:zt(s),missingShards:d.length>0?d:void 0,repositories:h?f:f.map(m=>({...m,since:void 0})),...h&&{since:le(f),comparedWith:O(s.map(({comparedWith:m})=>m)).at(0)}})})}function zt(e){let t=O(e.map(({origin:r})=>r?.job)),n=O(e.map(({origin:r})=>r?.startedAt)).at(0);return n?{job:t.length===1?t[0]:(0,a.z)(t),startedAt:n}:void 0}function O(e){return[...new Set(e.filter(t=>t!==void 0))].sort()}function qt({shard:e,missingShards:t=[]}){let n=Number(t.at(0)?.split("/")[1]??0);return e?[e]:he(n).filter(
r=>!t.includes(ge(r)))}function he(e){return Array.from({length:e},(t,n)=>({index:n+1,total:e}))}function ge({index:e,total:t}){return`${e}/${t}`}var Gt={github:{variable:"GITHUB_TOKEN",ofTheOther:/^gl\w+-/},gitlab:{variable:"GITLAB_TOKEN",ofTheOther:/^(?:gh[a-z]|github_pat)_/}};function W(e,t,n){let{variable:r,ofTheOther:s}=Gt[e],[i,o]=[t.HARNESS_DOCTOR_TOKEN,t[r]].map((d="")=>d.trim()),c=s.test(i)?"":i;return n?o||c:c||o}var I={github:{owner:"github-org",api:"GITHUB_API_URL",server:"GITHUB_SER\
VER_URL",cloud:"https://api.github.com"},gitlab:{owner:"gitlab-group",api:"CI_API_V4_URL",server:"CI_SERVER_URL",cloud:"https://gitlab.com/api/v4"}},K=["github","gitlab"];function Xt(e,t,n){return(0,a.k)(async function*(){let r=K.filter(c=>e[I[c].owner]),s=(r.length>0?r:Zt(e,n.env)).map(c=>Qt(c,e,n,r.length>1)),i=[];for(let c of s){let d=e[I[c.connection.kind].owner],u=d?yield*(0,b.a)(c.connection,d):[];if(d&&u.length===0){let h=`${d} lists no repository. Check that the token may see them`;return(0,a.j)(
{kind:"bad-target",problem:h})}let f=r.length>1?`${c.connection.kind}:`:"";for(let h of u)i.push({...h,name:f+h.name,server:c})}let o=[...t.map(c=>Yt(c,s)),...i];return(0,a.i)([...new Map(o.map(c=>[c.name,c])).values()].sort((c,d)=>(0,a.oa)(c.name,d.name)))})}function Jt(e,t){let n=K.flatMap(r=>e[I[r].owner]??[]);return[...new Set([...n,...t].map(r=>(0,a.B)(be(r))))].sort()}function be(e){return e.replace(/\/\/[^/:]*:[^/]*@|(?<=https?:)\/\/[^/]*@/,"//")}function Zt({"api-url":e},t){return e?[e.includes(
"/api/v4")?"gitlab":"github"]:K.filter(n=>t[I[n].api]).slice(0,1)}function Qt(e,{"api-url":t},{env:n,stderr:r},s){let i=I[e],o=(t??n[i.api]??i.cloud).replace(/\/$/,"");return{url:(t?void 0:n[i.server])??o.replace(/\/api\/v\d$/,"").replace(/\/\/api\.(?=github\.com|.*\.ghe\.com)/,"//"),connection:{kind:e,apiUrl:o,token:W(e,n,s),env:n,log:r}}}function Yt(e,t){let n=t.find(({url:s})=>e.startsWith(`${s}/`));if(!n)return{name:be(e),project:"",url:e};let r=e.slice(n.url.length+1).replace(/(?:\.git)?\/?$/,
"");return{name:r,project:r,url:`${n.url}/${r}.git`,server:n}}var en=100;function H({checks:e}){return[...(0,a.F)((0,a.Vb)(e),({rule:t,severity:n})=>`${n} ${t}`).values()].map(t=>({rule:t[0].rule,severity:t[0].severity,findings:t})).sort((t,n)=>(0,a.oa)(t.severity,n.severity)||n.findings.length-t.findings.length||(0,a.oa)(t.rule,n.rule))}function $e({repositories:e}){let t=e.flatMap(n=>(0,a.E)(H(n),({rule:r})=>r));return[...(0,a.F)(t,({rule:n})=>n)].map(([n,r])=>({rule:n,repositories:r.length,withErrors:r.
filter(({severity:s})=>s==="error").length})).sort((n,r)=>r.repositories-n.repositories||(0,a.oa)(n.rule,r.rule))}function z({missingShards:e}){return e?[`This report is not whole. Missing shards: ${e.slice(0,en).join(", ")}.`]:[]}function q({repositories:e}){let t=e.flatMap(({checks:n})=>n.filter(r=>r.skipped));return(0,a.E)(t,({id:n})=>n).map(({id:n,skipped:r})=>`An audit cannot run \`${n}\`, so leave it to each repository's own job. ${String(r)}`)}var tn=[["Unrestricted settings",({unrestricted:e})=>e],
["MCP servers",({kind:e})=>e==="mcp-server"],["Hooks",({kind:e})=>e==="hook"]];function we({repositories:e}){return tn.map(([t,n])=>{let r=e.flatMap(({name:i,access:o=[]})=>o.filter(n).map(({value:c})=>({name:i,value:c}))),s=[...(0,a.F)(r,({value:i})=>i)].map(([i,o])=>({value:i,repositories:[...new Set(o.map(({name:c})=>c))].sort()})).sort((i,o)=>o.repositories.length-i.repositories.length||(0,a.oa)(i.value,o.value));return{title:t,items:s}}).filter(({items:t})=>t.length>0)}function ye({repositories:e}){
let t=(n,r)=>r.bytes-n.bytes||(0,a.oa)(n.name,r.name);return e.flatMap(({name:n,bytesAtStart:r={}})=>Object.entries(r).map(([s,i])=>({name:n,tool:s,bytes:i})).sort(t).slice(0,1)).filter(({bytes:n})=>n>0).sort(t)}var ve=5,nn=10;function ke({policy:e,since:t,comparedWith:n},{code:r}){let s=n?`the audit of ${n.slice(0,10)}`:"the earlier audit";return[...e?[`Policy: ${r(e)}.`]:[],...t?[`Since ${s}: ${(0,a.ka)(t.new,"new finding")}, ${t.fixed} fixed.`]:[]]}function xe({repositories:e},{code:t,sentence:n}){
return[["new","New findings"],["fixed","Fixed findings"]].map(([r,s])=>({title:s,lines:e.flatMap(({name:i,since:o})=>(o?.[r]??[]).map(({path:c,line:d,rule:u,message:f})=>`${t(i)}: ${t(`${c}:${d}`)} ${t(u)}: ${n(f)}`))}))}function Se(e,{code:t}){let n=r=>{let s=r.length-ve;return r.slice(0,ve).map(t).join(", ")+(s>0?` and ${s} more`:"")};return[...we(e).map(({title:r,items:s})=>({title:r,lines:s.map(({value:i,repositories:o})=>`${t(i)} (in ${n(o)})`)})),{title:"Most bytes at start",lines:ye(e).slice(
0,nn).map(({name:r,tool:s,bytes:i})=>`${t(r)}: ${(0,a.ka)(i,"byte")} for ${t(s)}`)}]}var _="?";function F({repositories:e}){return(0,a.E)(e.flatMap(({readiness:t})=>t?.criteria??[]),({id:t})=>t)}function Ee({criteria:e},{id:t}){return e.find(n=>n.id===t)?.score??_}function G({criteria:e,first:t}){let n=e.find(({id:r})=>r===t);return n?.next?`${n.name}: ${n.next}`:void 0}function X(e,t){let n=`from 0 (${A.b[0]}) to 3 (${A.b[3]}) with ${_} for not judged`,r=e.map(({name:s})=>t(s)).join(", ");return e.
length>0?[`Readiness, ${n}, in this order: ${r}.`]:[]}var rn=10,an=40,Re=6;function Te(e,t){let n=({rule:i,findings:{length:o}})=>t(i)+(o>1?` (${o})`:""),r=(0,a.F)(e.slice(0,Re),({severity:i})=>i==="error"?"errors":"warnings"),s=e.length-Re;return[...[...r].map(([i,o])=>`${i}: ${o.map(n).join(", ")}`),...s>0?[`and ${s} more`]:[]].join("; ")}function Oe({repositories:e}){let t=e.toSorted((n,r)=>r.checks.length-n.checks.length);return[...new Set(t.flatMap(({checks:n})=>n.map(({id:r})=>r)))].filter(
n=>/^[a-z]{1,20}$/.test(n)).slice(0,an)}function Ae(e,t){return["Repository","Status",...e,...t.length>0?["readiness"]:[]]}function Me({checks:e},t){let n=r=>{if(!r)return"-";if(r.skipped)return"skipped";let[s,i]=[(0,a.Xb)([r],"error"),(0,a.Xb)([r],"warning")];if(s+i===0)return"OK";let o=s>0?(0,a.ka)(s,"error"):(0,a.ka)(i,"warning");return(0,$.g)(r)?`at least ${o}`:o};return t.map(r=>n(e.find(s=>s.id===r)))}function Le({readiness:e},t,n){return t.length===0?[]:[e?n(t.map(r=>Ee(e,r)).join(" ")):"\
-"]}function Ie(e){return $e(e).slice(0,rn).map(({rule:t,repositories:n})=>[t,(0,a.ka)(n,"repository","repositories")])}function je(e){let t=["ERROR","FAIL","OK","SKIPPED"].map(n=>`${(0,$.e)(e,n)} ${n}`);return`${(0,a.ka)(e.repositories.length,"repository","repositories")}, ${t.join(", ")}`}var sn=2e3,J={code:a.s,sentence:a.w},Z={...M.c,ERROR:"\u{1F4A5}",SKIPPED:"\u2796"};function Q(e,t=M.a){let n=Ie(e).map(([m,w])=>`- ${(0,a.s)(m)}: ${w}`),r=[`## ${Z[(0,$.d)(e)]} harness-doctor audit: ${je(e)}`,
...ke(e,J),...[...z(e),...q(e)].map(m=>`> ${(0,a.w)(m)}`),...n.length>0?[`### Commonest faults

${n.join(`
`)}`]:[]],s=X(F(e),a.w),i=t-sn-Buffer.byteLength([...r,...s].join(`

`));function o(m,w,y,k=dn){let v=(0,M.l)(w,ct=>ct,i*y),[T,C]=[v.join(`
`),w.length-v.length];i-=Buffer.byteLength(T);let lt=C>0?`Cut to fit: ${k(C)}. \`report.html\` and the JSON report have them all.`:"";return w.length>0?[`### ${m}`,T,lt]:[]}let c=({title:m,lines:w})=>o(m,w.map(y=>`- ${y}`),.1,y=>`${y} more`),d=xe(e,J).flatMap(c),u=Se(e,J).flatMap(c),f=o("Faults by repository",e.repositories.flatMap(on),.8),h=o("First steps to readiness",e.repositories.flatMap(ln),.5),g=o("Repositories, worst first",cn(e),1,m=>(0,a.ka)(m,"more row"));return`${[...r,...d,...f,...u,
...g,...s,...h].filter(Boolean).join(`

`)}
`}function on(e){let t=[e.status==="ERROR"&&e.note&&(0,a.w)(e.note),Te(H(e),a.s)].filter(Boolean).join(" "),n=e.status==="OK"?"\u26A0\uFE0F":Z[e.status];return t?[`- ${n} ${(0,a.s)(e.name)}: ${t}${Ce(e)}`]:[]}function ln({name:e,readiness:t}){let n=t&&G(t);return n?[`- ${(0,a.s)(e)}: ${(0,a.w)(n)}`]:[]}function cn(e){let[t,n]=[Oe(e),F(e)],r=[...Ae(t,n),"Note"],s=e.repositories.map(i=>[(0,a.s)(i.name),`${Z[i.status]} ${i.status}`,...Me(i,t),...Le(i,n,o=>(0,a.s)(o.replaceAll(" ","\xA0"))),(0,a.w)(
i.note??"")+Ce(i)]);return[r,r.map(()=>"---"),...s].map(i=>`| ${i.map(a.x).join(" | ")} |`)}function Ce(e){let t=(0,$.f)(e);return t?` ([open it](${t}))`:""}function dn(e){return(0,a.ka)(e,"more repository","more repositories")}var He=`// Sorts and filters what the page already holds. It runs in the browser, and makes no markup.
// The view is in the address, after the \`#\`: \`words\`, \`status\`, \`rule\`, \`change\`, \`sort\`, \`order\`, \`open\` and \`unfold\`.
/* global addEventListener, CSS, document, Highlight, history, HTMLButtonElement, HTMLDetailsElement, HTMLElement,
   HTMLFormElement, HTMLInputElement, HTMLSelectElement, IntersectionObserver, location, NodeFilter, Range,
   URLSearchParams */

/** These start with the most; the other columns with the least. */
const MOST_FIRST = ['errors', 'warnings'];
/** Remedies and the names of checks are left out: most rows have the same, so they would match each. */
const SEARCHED = '.name, .note, [data-rule] > summary > code, [data-rule] .place, .message';
const MAX_ROWS_ON_SCREEN = 30;
const collator = new Intl.Collator('en', { numeric: true });

const [list] = all('#repositories > ol', HTMLElement);
const [form] = all('form', HTMLFormElement);
const [search] = all('form input', HTMLInputElement);
const choices = all('form select', HTMLSelectElement);
const [, ruleChoice] = choices;
const [tally] = all('form output', HTMLElement);
const [noMatch] = all('#no-match', HTMLElement);
const [unfold] = all('#unfold', HTMLButtonElement);
const sorters = all('.columns button', HTMLButtonElement);
const bars = all('.chart button', HTMLButtonElement);

/** Worst first, which breaks every tie. */
const rows = all(':scope > li', HTMLElement, list).map((item) => ({
  item,
  name: item.dataset.name ?? '',
  text: searchedText(all('summary', HTMLElement, item)[0]),
  details: all('details', HTMLDetailsElement, item)[0],
  faults: all('[data-rule]', HTMLDetailsElement, item).map((fault) => ({
    fault,
    startsOpen: fault.open,
    findings: all('li', HTMLElement, fault).map((finding) => ({
      finding,
      text: \`\${fault.dataset.rule?.toLowerCase()} \${searchedText(finding)}\`,
    })),
  })),
}));
/** @type {Set<Element>} */
const itemsOnScreen = new Set();

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} within
 * @returns {Kind[]}
 */
function all(selector, kind, within = document) {
  return [...within.querySelectorAll(selector)].flatMap((element) =>
    element instanceof kind ? [element] : [],
  );
}

/** @param {Element} element */
function searchedText(element) {
  return all(SEARCHED, HTMLElement, element)
    .map(({ textContent }) => textContent.toLowerCase())
    .join(' ');
}

function currentView() {
  return new URLSearchParams(location.hash.slice(1));
}

/**
 * An empty value leaves the address.
 * @param {Record<string, string | string[]>} changes
 * @param {'pushState' | 'replaceState'} method
 */
function changeAddress(changes, method) {
  const view = currentView();
  for (const [key, values] of Object.entries(changes)) {
    view.delete(key);
    for (const value of [values].flat().filter(Boolean)) view.append(key, value);
  }
  history[method](null, '', \`#\${view}\`);
}

function showView() {
  const view = currentView();
  search.value = view.get('words') ?? '';
  for (const choice of choices) {
    choice.value = view.get(choice.name) ?? '';
    // The address may come from another report, with a rule that this one lacks.
    if (choice.selectedIndex < 0) choice.value = '';
  }
  sort();
  filter();
}

function searchedWords() {
  return search.value.toLowerCase().split(/\\s+/).filter(Boolean);
}

function shownRows() {
  return rows.filter(({ item }) => !item.hidden);
}

/** One finding has to fit the rule, the change and each word that the repository's name and note lack. */
function filter() {
  const view = currentView();
  const words = searchedWords();
  const [status, rule, change = ''] = choices.map(({ value }) => value);
  const opened = new Set(view.getAll('open'));
  for (const { item, name, text, details, faults } of rows) {
    const sought = words.filter((word) => !text.includes(word));
    const unfolds = view.has('unfold') || sought.length > 0;
    const seeksFindings = rule !== '' || change !== '' || sought.length > 0;
    /** @type {(finding: HTMLElement) => boolean} A fixed finding fits no rule or word, unless those are asked for. */
    const fitsChange = ({ dataset }) =>
      change ? dataset.change === change : !seeksFindings || dataset.change !== 'fixed';
    for (const { fault, startsOpen, findings } of faults) {
      fault.open = startsOpen || unfolds;
      for (const each of findings)
        each.finding.hidden = !(fitsChange(each.finding) && sought.every((word) => each.text.includes(word)));
      fault.hidden =
        (rule !== '' && fault.dataset.rule !== rule) || findings.every(({ finding }) => finding.hidden);
    }
    const fits = !seeksFindings || faults.some(({ fault }) => !fault.hidden);
    item.hidden = !fits || (status !== '' && item.dataset.status !== status);
    details.open = unfolds || opened.has(name);
  }
  tally.textContent = \`\${shownRows().length} of \${rows.length} shown\`;
  noMatch.hidden = shownRows().length > 0 || rows.length === 0;
  nameUnfold();
  markWords();
}

/** Only on the screen, since one letter may match 100,000 times in the whole list. */
function markWords() {
  const words = searchedWords();
  const marks = [...itemsOnScreen]
    .flatMap((item) => all(SEARCHED, HTMLElement, item))
    .flatMap((element) => words.flatMap((word) => rangesOf(word, element)));
  const highlight = new Highlight();
  for (const mark of marks) highlight.add(mark);
  CSS.highlights.set('found', highlight);
}

/**
 * @param {string} word
 * @param {Element} element
 */
function rangesOf(word, element) {
  const pattern = new RegExp(word.replace(/[$()*+.?[\\\\\\]^{|}]/g, '\\\\$&'), 'gi');
  return [...element.textContent.matchAll(pattern)].map(({ index }) => {
    const range = new Range();
    range.setStart(...positionIn(element, index));
    range.setEnd(...positionIn(element, index + word.length));
    return range;
  });
}

/**
 * The text node, and the offset in it, of an offset in the element's whole text.
 * @param {Element} element
 * @param {number} offset
 * @returns {[Node, number]}
 */
function positionIn(element, offset) {
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let rest = offset;
  while (texts.nextNode()) {
    const length = texts.currentNode.nodeValue?.length ?? 0;
    if (rest <= length) break;
    rest -= length;
  }
  return [texts.currentNode, rest];
}

function sort() {
  const view = currentView();
  const sorter = sorters.find(({ value }) => value === view.get('sort')) ?? sorters[1];
  const order = view.get('order') === 'descending' ? 'descending' : 'ascending';
  if (sorter.dataset.order === order) return;
  const sign = order === 'descending' ? -1 : 1;
  const sorted = rows
    .map(({ item }) => ({ item, key: item.dataset[sorter.value] ?? '' }))
    // A repository without a value, as when it was skipped, is last in both directions.
    .sort((a, b) => Number(!a.key) - Number(!b.key) || collator.compare(a.key, b.key) * sign);
  list.replaceChildren(...sorted.map(({ item }) => item));
  for (const each of sorters) {
    each.dataset.order = each === sorter ? order : '';
    each.ariaLabel = each === sorter ? \`\${each.textContent}, \${order}\` : null;
  }
}

function isAnyOpen() {
  return shownRows().some(({ details }) => details.open);
}

function nameUnfold() {
  unfold.textContent = isAnyOpen() ? 'Close all' : 'Open all';
}

/** To the repository that was opened last, or else to the filters. */
function scrollToView() {
  const name = currentView().getAll('open').at(-1);
  const items = all(':scope > li:not([hidden])', HTMLElement, list);
  const target = items.find(({ dataset }) => dataset.name === name);
  // At the end of the page, rows whose height is only estimated would push the target off the screen.
  if (target) for (const { style } of items.slice(-MAX_ROWS_ON_SCREEN)) style.contentVisibility = 'visible';
  if (currentView().size > 0) (target ?? form).scrollIntoView();
}

/** @param {string} rule */
function showOnly(rule) {
  changeAddress({ words: '', status: '', rule, change: '' }, 'pushState');
  showView();
}

search.addEventListener('input', () => {
  // Back undoes a whole search, and not each letter.
  changeAddress({ words: search.value }, currentView().has('words') ? 'replaceState' : 'pushState');
  filter();
});
for (const choice of choices) {
  choice.addEventListener('input', () => {
    changeAddress({ [choice.name]: choice.value }, 'pushState');
    filter();
  });
}
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('reset', () => showOnly(''));
unfold.addEventListener('click', () => {
  const opens = !isAnyOpen();
  changeAddress({ unfold: opens ? 'all' : '', open: '' }, 'replaceState');
  filter();
  // Those too that a search has opened.
  for (const { details } of rows) details.open = opens;
  nameUnfold();
});
for (const { name, details } of rows) {
  // The click comes before the row opens or closes. A \`toggle\` would also come for what the script opens.
  details.firstElementChild?.addEventListener('click', () => {
    const others = currentView()
      .getAll('open')
      .filter((each) => each !== name);
    changeAddress({ open: details.open ? others : [...others, name] }, 'replaceState');
    details.addEventListener('toggle', nameUnfold, { once: true });
  });
}
for (const sorter of sorters) {
  sorter.addEventListener('click', () => {
    const { order } = sorter.dataset;
    const isDescending = order ? order === 'ascending' : MOST_FIRST.includes(sorter.value);
    changeAddress({ sort: sorter.value, order: isDescending ? 'descending' : 'ascending' }, 'pushState');
    sort();
    if (form.getBoundingClientRect().top < 0) form.scrollIntoView();
  });
}
for (const bar of bars) {
  bar.addEventListener('click', () => {
    showOnly(bar.value);
    ruleChoice.focus();
    form.scrollIntoView();
  });
}
addEventListener('hashchange', () => {
  showView();
  scrollToView();
});
const screenWatcher = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) itemsOnScreen[isIntersecting ? 'add' : 'delete'](target);
  markWords();
});
for (const { item } of rows) screenWatcher.observe(item);

for (const button of [...sorters, ...bars]) button.disabled = false;
form.hidden = false;
showView();
scrollToView();
`,_e=`:root {
  color-scheme: light dark;
  --page: #fff;
  --panel: #f4f6f8;
  --line: #d5dae0;
  --text: #1c2127;
  --dim: #565f6a;
  --accent: #0b5cc4;
  --red: #b9202b;
  --amber: #815400;
  --amber-bar: #e6ac2e;
  --green: #166c34;
  --purple: #7438c4;
}

@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12161b;
    --panel: #1b2128;
    --line: #343d48;
    --text: #e4e9ee;
    --dim: #a0abb7;
    --accent: #77b4ff;
    --red: #ff8f87;
    --amber: #e3b94f;
    --amber-bar: #96741c;
    --green: #66d083;
    --purple: #c9a5ff;
  }
}

/* Basics */

* {
  box-sizing: border-box;
}

[hidden] {
  display: none !important;
}

:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

body {
  max-width: 90rem;
  margin: 0 auto;
  padding: 1.5rem clamp(0.75rem, 3vw, 2rem);
  background: var(--page);
  color: var(--text);
  font:
    0.9375rem/1.45 system-ui,
    sans-serif;
  overflow-wrap: anywhere;
}

h1,
p,
dl,
dd,
ol,
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  /* As a \`list-item\`, each row that is hidden makes the browser number all the others again. */
  display: block;
}

::highlight(found) {
  background-color: #ffe066;
  color: #1c2127;
}

header {
  margin-bottom: 1rem;
}

h1 {
  margin-bottom: 0.25rem;
  font-size: 1.75rem;
  line-height: 1.2;
}

h2 {
  margin: 2rem 0 0.25rem;
  font-size: 1.2rem;
}

a {
  color: var(--accent);
}

code,
.chart button {
  font:
    0.9em ui-monospace,
    monospace;
}

summary,
button:enabled {
  cursor: pointer;
}

.chart button,
.columns button {
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  text-align: start;
}

header p,
footer,
.hint,
.note,
.checks {
  color: var(--dim);
}

footer {
  margin-top: 2rem;
}

/* Each status and severity has a tone, which what is inside it may use. */

.FAIL,
.error {
  --tone: var(--red);
  --bar: var(--red);
}

.warning {
  --tone: var(--amber);
  --bar: var(--amber-bar);
}

.new {
  --tone: var(--accent);
}

.OK,
.FIXED,
.fixed {
  --tone: var(--green);
  --bar: var(--green);
}

.ERROR {
  --tone: var(--purple);
}

.SKIPPED,
.none {
  --tone: var(--dim);
}

.status,
.tag,
.score {
  display: inline-block;
  padding: 0 0.4em;
  border-radius: 0.25rem;
  background: color-mix(in srgb, var(--tone) 12%, transparent);
  color: var(--tone);
  font-size: 0.8125rem;
}

/* Totals */

.alert {
  margin-bottom: 1rem;
  padding: 0.75rem 1rem;
  border: 2px solid var(--red);
  border-radius: 0.5rem;
  font-weight: 600;
}

.totals {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem;
  margin-bottom: 0.75rem;
}

.totals section {
  flex: 1 1 20rem;
  padding: 0.75rem 1rem;
  border-radius: 0.5rem;
  background: var(--panel);
}

.totals h2 {
  margin-top: 0;
  font-size: 1rem;
}

.totals dl {
  display: grid;
  gap: 0.75rem;
  grid-auto-flow: column;
}

.totals dt {
  color: var(--dim);
  font-size: 0.8125rem;
}

.totals dd {
  color: var(--tone);
  font-size: 1.5rem;
  font-weight: 600;
}

/* The chart */

.chart li {
  display: grid;
  grid-template-columns: 13rem 2.75rem 2fr 3fr;
  gap: 0 0.75rem;
  align-items: center;
  padding: 0.3rem 0;
  border-bottom: 1px solid var(--panel);
}

.chart ol,
.chart summary {
  margin-top: 0.5rem;
}

.chart button:enabled {
  color: var(--accent);
  text-decoration: underline;
}

.chart b {
  text-align: end;
}

.chart svg {
  width: 100%;
  height: 0.9rem;
}

.chart rect {
  fill: var(--bar);
}

.chart li p {
  color: var(--dim);
  font-size: 0.8125rem;
}

.key::before {
  content: '\u25A0\\a0' / '';
  color: var(--bar);
}

/* The inventory */

.inventory > details {
  padding: 0.4rem 0;
  border-bottom: 1px solid var(--panel);
}

.inventory li {
  margin: 0.3rem 0 0 1rem;
}

.inventory li p {
  display: flex;
  flex-wrap: wrap;
  gap: 0 1rem;
  margin-left: 1rem;
}

.inventory .hint {
  display: inline-block;
  margin-left: 0.5rem;
}

.bytes {
  display: inline-block;
  min-width: 5rem;
  margin-right: 0.5rem;
  font-variant-numeric: tabular-nums;
  text-align: end;
}

/* The filters */

form {
  display: flex;
  flex-wrap: wrap;
  gap: 0.5rem;
  align-items: end;
  padding: 0.5rem 0;
}

label {
  display: grid;
  color: var(--dim);
  font-size: 0.8125rem;
}

label:first-child {
  flex: 0 1 18rem;
}

form :is(input, select, button) {
  min-width: 0;
  height: 2.25rem;
  padding: 0 0.6rem;
  border: 1px solid var(--dim);
  border-radius: 0.375rem;
  background: var(--page);
  color: var(--text);
  font:
    1rem system-ui,
    sans-serif;
}

::placeholder {
  color: var(--dim);
}

select {
  max-width: 14rem;
}

output {
  margin-left: auto;
  color: var(--dim);
  line-height: 2.25rem;
}

/* The list */

#repositories {
  --columns: minmax(0, 4fr) 7rem 4rem 6rem minmax(0, 6fr);
}

#repositories.with-readiness {
  --columns: minmax(0, 4fr) 7rem 4rem 6rem minmax(0, 5fr) 17rem;
}

.columns,
[data-name] > details > summary {
  display: grid;
  grid-template-columns: var(--columns);
  gap: 0.25rem 1rem;
  align-items: baseline;
  padding: 0.5rem 0.5rem 0.5rem 1.5rem;
}

.columns {
  position: sticky;
  top: 0;
  z-index: 1;
  border-bottom: 2px solid var(--line);
  background: var(--page);
  font-weight: 600;
  white-space: nowrap;
}

.columns button {
  font: inherit;
}

.columns button:enabled::after {
  content: '\\a0\u2195' / '';
  color: var(--dim);
}

.columns button[data-order='ascending']::after {
  content: '\\a0\u2191' / '';
  color: var(--accent);
}

.columns button[data-order='descending']::after {
  content: '\\a0\u2193' / '';
  color: var(--accent);
}

.columns :is(.by-errors, .by-warnings),
.amount {
  text-align: end;
}

[data-name] {
  border-bottom: 1px solid var(--line);
  /* The browser lays out only the rows in view, of thousands. */
  content-visibility: auto;
  contain-intrinsic-size: auto 3rem;
}

#no-match {
  padding: 1.5rem;
}

[data-name],
[data-name] summary {
  /* Keeps the row that is opened or has the focus clear of the column names. */
  scroll-margin-top: 4rem;
  outline-offset: -2px;
}

[data-name] > details > summary:hover,
[data-name] > details[open] > summary {
  background: var(--panel);
}

.name {
  font-weight: 600;
}

.name::before {
  content: '\u25B8' / '';
  display: inline-block;
  width: 1rem;
  margin-left: -1rem;
  color: var(--dim);
}

[open] > summary > .name::before {
  content: '\u25BE' / '';
}

.status {
  justify-self: start;
  white-space: nowrap;
  font-weight: 600;
}

.amount {
  color: var(--tone);
  font-variant-numeric: tabular-nums;
}

.amount i {
  /* Where the column has a name, the word is for screen readers alone. */
  font-size: 0;
  font-style: normal;
}

.faults .tag {
  margin-bottom: 0.15rem;
}

.tag:is(.new, .fixed) {
  box-shadow: inset 0 0 0 1px;
}

.tag.error {
  font-weight: 600;
}

/* An open repository */

.inside {
  display: grid;
  gap: 0.6rem;
  padding: 0.75rem 0.5rem 1rem 1.5rem;
}

.inside summary {
  color: var(--tone, inherit);
  font-weight: 600;
}

.inside li {
  margin: 0.4rem 0 0 0.25rem;
  padding-left: 0.75rem;
  border-left: 2px solid var(--bar);
}

.place {
  padding: 0 0.25em;
  border-radius: 0.25rem;
  background: var(--panel);
}

/* Readiness */

.score {
  width: 1.35rem;
  margin-right: 2px;
  padding: 0;
  text-align: center;
}

[data-score='?'] {
  background: none;
  color: var(--dim);
  font-weight: 400;
}

[data-score='0'] {
  --tone: var(--red);
}

[data-score='1'] {
  --tone: var(--amber);
}

[data-score='2'] {
  --tone: var(--accent);
}

[data-score='3'] {
  --tone: var(--green);
}

.readiness .hint {
  display: block;
  font-size: 0.8125rem;
}

.criteria dt {
  margin-top: 0.5rem;
  font-weight: 600;
}

.criteria dd {
  margin-left: 1.75rem;
}

/* A narrow screen has no columns. */

@media (width < 62rem) {
  .chart li {
    grid-template-columns: 1fr auto;
    padding: 0.35rem 0;
  }

  .chart svg {
    grid-column: 1 / -1;
  }

  .columns,
  [data-name] > details > summary {
    display: flex;
    flex-wrap: wrap;
    column-gap: 0.75rem;
  }

  .columns {
    position: static;
    padding-inline: 0;
    font-size: 0.875rem;
  }

  .columns button {
    padding-block: 0.25rem;
  }

  .chart li p,
  .columns :is(span, :disabled),
  .amount:empty {
    display: none;
  }

  .name,
  .faults,
  .readiness {
    flex-basis: 100%;
  }

  .amount i {
    font-size: inherit;
  }
}

@media print {
  form :is(button, label) {
    display: none;
  }

  /* Only a closed repository stays folded. */
  [data-name],
  :not([data-name]) > details::details-content {
    content-visibility: visible;
  }
}
`,N=class{constructor(e){this.markup=e}markup};function p(e,...t){let n=e.map(r=>r.replace(/\n +/g,`
`));return new N(n.map((r,s)=>r+Fe(t[s])).join(""))}function Fe(e){return e===!1||e===void 0?"":Array.isArray(e)?e.map(Fe).join(""):e instanceof N?e.markup:(0,a.r)(String(e))}function S(e="",t="`"){return e.split(/`([^`]+)`/).map((n,r)=>r%2?p`<code>${t}${n}${t}</code>`:n)}function Ne(e){return e.split(/(?<=[/._])/).map((t,n)=>p`${n>0&&p`<wbr />`}${t}`)}var Y=8;function un(e,t){let n=e[0].repositories,r=e.map(i=>mn(i,n,t.find(({id:o})=>o===i.rule))),s=r.slice(Y);return p`<section class="chart">
    <h2>Commonest faults</h2>
    <p class="hint">
      Repositories in which a rule gives <span class="key error">errors</span> or
      <span class="key warning">only warnings</span>.
    </p>
    <ol>
      ${r.slice(0,Y)}
    </ol>
    ${s.length>0&&p`<details>
        <summary>${(0,a.ka)(s.length,"more rule")}</summary>
        <ol start="${Y+1}">
          ${s}
        </ol>
      </details>`}
  </section>`}function mn({rule:e,repositories:t,withErrors:n},r,s){let i=d=>`${(100*d/r).toFixed(1)}%`,o=s?.finds.split(/(?<=\.) (?=[A-Z`])/)[0],c=`${n} with errors, ${t-n} with only warnings`;return p`<li>
    <button type="button" value="${e}" disabled>${e}</button>
    <b>${t}</b>
    <svg role="img">
      <title>${c}</title>
      <rect class="warning" width="${i(t)}" height="100%" />
      <rect class="error" width="${i(n)}" height="100%" />
    </svg>
    <p>${S(o,"")}</p>
  </li>`}function pn(e){let t=ye(e),n=[...we(e).map(({title:r,items:s})=>{let i=new Set(s.flatMap(({repositories:o})=>o));return De(`${r} (${s.length})`,`in ${Ve(i.size)}`,s.map(fn))}),...t.slice(0,1).map(({bytes:r})=>De("Bytes at start",`up to ${r.toLocaleString("en")}`,t.map(hn)))];return n.length>0&&p`<section class="inventory">
      <h2>What agents may run and load</h2>
      ${n}
    </section>`}function Be(e){return String(new URLSearchParams({open:(0,a.n)(e)}))}function De(e,t,n){return p`<details>
    <summary><b>${e}</b> <span class="hint">${t}</span></summary>
    <ol>
      ${n}
    </ol>
  </details>`}function fn({value:e,repositories:t}){return p`<li>
    <details>
      <summary>
        <code>${e}</code> <span class="hint">${Ve(t.length)}</span>
      </summary>
      <p>${t.map(Pe)}</p>
    </details>
  </li>`}function hn({name:e,tool:t,bytes:n}){return p`<li>
    <b class="bytes">${n.toLocaleString("en")}</b> ${Pe(e)} <span class="hint">${t}</span>
  </li>`}function Pe(e){return p`<a href="#${Be(e)}">${Ne(e)}</a> `}function Ve(e){return(0,a.ka)(e,"repository","repositories")}function ee(e){return e==="ERROR"?"NOT AUDITED":e}function te(e,t,n){return t.some(r=>(0,$.g)(r)&&r.findings.some(n))?`${e}+`:`${e}`}function Ue(e){return e.replace(/T(\d\d:\d\d):[\d.]+Z$/," $1 UTC")}var gn=[0,1,null,2,3];function bn(e,t){let n=t.map(i=>We(Ee(e,i),i.name)),r=G(e),s=r&&p`<span class="hint"><b>First step</b> ${S(r)}</span>`;return p`<span class="readiness">${n} ${s}</span>`}
function $n({criteria:e}){let t=e.map(({score:n})=>gn.indexOf(n));return e.some(({score:n})=>n!==null)?t.sort((n,r)=>n-r).join(""):""}function wn({criteria:e}){return p`<details>
    <summary>Readiness</summary>
    <dl class="criteria">${e.map(yn)}</dl>
  </details>`}function yn({name:e,score:t,reason:n,evidence:r,next:s}){return p`<dt>
      ${We(t??_,e)} ${e}: ${t===null?"not judged":A.b[t]}
    </dt>
    <dd>
      <p>${S(n)} ${r.map(i=>p`<code class="place">${i}</code> `)}</p>
      ${s!==null&&p`<p class="hint">Next: ${S(s)}</p>`}
    </dd>`}function We(e,t){let n=`${t}: ${e===_?"not judged":`${e} of 3`}`;return p`<b class="score" role="img" data-score="${e}" title="${n}">${e}</b>`}var vn=10;function kn(e,t){let{name:n,status:r,checks:s,note:i,readiness:o,commit:c,baselined:d=0}=e,u=H(e),f=[i,d>0&&`Its baseline leaves out ${(0,a.ka)(d,"finding")}.`].map(g=>g&&p`<span class="note">${S(g)}</span> `),h=(0,$.f)(e);return p`<li
    id="${Be(n)}"
    data-name="${n}"
    data-status="${r}"
    data-rank="${$.b.indexOf(r)}"
    data-errors="${s.length>0&&(0,a.Xb)(s,"error")}"
    data-warnings="${s.length>0&&(0,a.Xb)(s,"warning")}"
    data-readiness="${o&&$n(o)}"
  >
    <details>
      <summary>
        <span class="name">${Ne(n)}</span>
        <span class="status ${r}">${ee(r)}</span>
        ${Ke(s,"error")} ${Ke(s,"warning")}
        <span class="faults">${xn(e)} ${u.map(g=>Sn(g,s))} ${f}</span>
        ${o&&bn(o,t)}
      </summary>
      <div class="inside">
        ${h&&p`<p><a href="${h}">Open the fix-up request</a></p>`}
        ${u.map(g=>En(g,e))} ${Rn(e)}
        <p class="checks">${Tn(e)} ${c&&p`Commit <code>${c}</code>.`}</p>
        ${o&&wn(o)}
      </div>
    </details>
  </li>`}function Ke(e,t){let n=(0,a.Xb)(e,t),r=n===1?t:`${t}s`,s=te(n,e,i=>i.severity===t);return p`<span class="amount ${t}">${n>0&&p`${s} <i>${r}</i>`}</span>`}function xn({since:e}){return["new","fixed"].map(t=>e&&e[t].length>0&&p`<span class="tag ${t}">${e[t].length} ${t}</span> `)}function ze({rule:e,findings:t},n){return te(t.length,n,r=>r.rule===e)}function Sn(e,t){let n=ze(e,t);return p`<span class="tag ${e.severity}">${e.rule}${n!=="1"&&` (${n})`}</span> `}function En(e,{checks:t,since:n}){
let{rule:r,severity:s,findings:i}=e,o=new Set(n?.new.map(({fingerprint:u})=>u)),c=i.map(u=>Ge(u,o.has(u.fingerprint)&&"new")),d=ze(e,t);return qe(r,s,`${d} ${d==="1"?s:`${s}s`}`,c)}function Rn({since:e}){return[...(0,a.F)(e?.fixed??[],({rule:t})=>t)].map(([t,n])=>qe(t,"fixed",(0,a.ka)(n.length,"fixed finding"),n.map(r=>Ge(r,"fixed"))))}function qe(e,t,n,r){return p`<details class="${t}" data-rule="${e}" ${r.length<=vn&&"open"}>
    <summary><code>${e}</code> ${n}</summary>
    <ul>
      ${r}
    </ul>
  </details>`}function Ge({path:e,line:t,message:n,help:r,fixable:s},i){let o=i!=="fixed";return p`<li ${i&&p`data-change="${i}"`}>
    <code class="place">${e}:${t}</code> ${i&&p`<span class="tag ${i}">${i}</span>`}
    ${o&&s&&p`<span class="tag OK">repairable</span>`}
    <p class="message">${S(n)}</p>
    ${o&&p`<p class="hint">${S(r)}</p>`}
  </li>`}function Tn({checks:e}){let t=(n,r)=>r.length>0&&`${n}: ${r.map(({id:s})=>s).join(", ")}. `;return e.length===0?"No check ran.":[t("Nothing found by",e.filter(({findings:n,skipped:r})=>n.length===0&&!r)),t("Skipped",e.filter(({skipped:n})=>n))]}function On(e,t){let n=F(e),r=$.b.filter(i=>(0,$.e)(e,i)>0),s=t.map(({rule:i})=>i).sort(a.oa);return p`<section id="repositories" class="${n.length>0&&"with-readiness"}">
    <h2>Repositories</h2>
    ${X(n,i=>i).map(i=>p`<p class="hint">${i}</p>`)}
    <form role="search" autocomplete="off" hidden>
      <label>Search <input type="search" name="words" placeholder="Name, path or message" /></label>
      ${ne("Status","status",r,ee)} ${ne("Rule","rule",s,String)}
      ${e.since&&ne("Change","change",["new","fixed"],String)}
      <button type="reset">Clear</button>
      <button type="button" id="unfold">Open all</button>
      <output></output>
    </form>
    ${An(n)}
    <ol>
      ${e.repositories.map(i=>kn(i,n))}
    </ol>
    <p id="no-match" hidden>
      No repository matches. Search looks in names, notes, rules, paths and messages.
    </p>
  </section>`}function ne(e,t,n,r){return p`<label for="${t}">
    ${e}
    <select id="${t}" name="${t}">
      <option value="">Any</option>
      ${n.map(s=>p`<option value="${s}">${r(s)}</option>`)}
    </select>
  </label>`}function An(e){let t=(n,r)=>p`<button type="button" class="by-${n}" value="${n}" disabled>${r}</button>`;return p`<div class="columns" role="group" aria-label="Sort by">
    ${t("name","Repository")} ${t("rank","Status")} ${t("errors","Errors")}
    ${t("warnings","Warnings")}
    <span>Faults</span>
    ${e.length>0&&t("readiness","Readiness")}
  </div>`}function Mn(e){let{repositories:t,since:n,comparedWith:r}=e,s=t.flatMap(d=>d.checks),i=(0,a.Vb)(s),o=d=>te(i.filter(d).length,s,d),c=$.b.filter(d=>d!=="FIXED");return p`<div class="totals">
    ${re((0,a.ka)(t.length,"repository","repositories"),c.map(d=>[ee(d),(0,$.e)(e,d),d]))}
    ${re(`${o(()=>!0)} ${i.length===1?"finding":"findings"}`,[["Errors",o(({severity:d})=>d==="error"),"error"],["Warnings",o(({severity:d})=>d==="warning"),"warning"],["Repairable",o(({fixable:d})=>d),"OK"]])}
    ${n&&re(`Since ${r?Ue(r):"the earlier report"}`,[["New findings",n.new,"new"],["Fixed findings",n.fixed,"fixed"]])}
  </div>`}function re(e,t){let n=([r,s,i])=>p`<div class="${String(s)==="0"?"none":i}">
      <dt>${r}</dt>
      <dd>${s}</dd>
    </div>`;return p`<section>
    <h2>${e}</h2>
    <dl>${t.map(n)}</dl>
  </section>`}var Xe=5;async function Ln(e){let t=$e(e),n=a.Hb.flatMap(s=>s.rules),r=jn(e);return p`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${await In()}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        <title>${Je(e)}: ${r}</title>
        ${new N(`<style>${_e}</style>`)}
      </head>
      <body>
        <header>
          <p>${Je(e)}</p>
          <h1>${r}</h1>
          ${Cn(e)}
        </header>
        <main>
          ${z(e).map(s=>p`<p class="alert">${s}</p>`)} ${Mn(e)}
          ${q(e).map(s=>p`<p class="hint">${S(s,"")}</p>`)}
          ${t.length>0&&un(t,n)} ${pn(e)} ${On(e,t)}
        </main>
        <footer>
          Written by harness-doctor ${tt.a}. <code>report.json</code> holds the same as data.
        </footer>
        ${new N(`<script type="module">${He}<\/script>`)}
      </body>
    </html> `.markup}async function In(){let e=async t=>`'sha256-${Buffer.from(await crypto.subtle.digest("SHA-256",Buffer.from(t))).toString("base64")}'`;return["default-src 'none'",`script-src ${await e(He)}`,`style-src ${await e(_e)}`,"base-uri 'none'","form-action 'none'"].join("; ")}function jn(e){let[t,n]=[(0,$.e)(e,"FAIL"),(0,$.e)(e,"ERROR")],r=e.repositories.length-n-(0,$.e)(e,"SKIPPED");if(r===0)return n>0?`${(0,a.ka)(n,"repository","repositories")} could not be audited`:"No repository \
was audited";let s=t>0?`${t} of ${(0,a.ka)(r,"repository","repositories")} ${t===1?"fails":"fail"}`:(0,a.ka)(r,"repository passes","repositories pass");return n>0?`${s}; ${n} more could not be audited`:s}function Je({targets:e=[],shard:t}){let n=e.length-Xe,r=(0,a.la)([...e.slice(0,Xe),...n>0?[`${n} more`]:[]]);return`harness-doctor audit${r&&` of ${r}`}${t?`, shard ${t.index}/${t.total}`:""}`}function Cn({createdAt:e,policy:t}){let n=t?p`under the policy <code>${t}</code>`:"without an organisat\
ion's policy";return e&&p`<p>Started ${Ue(e)}, ${n}.</p>`}var ae={code:a.n,sentence:a.n};function Hn(e){let{repositories:t}=e,[n,r]=[Oe(e),F(e)],s=_n([[...Ae(n,r),""],...t.map(o=>[(0,a.n)(o.name),o.status,...Me(o,n),...Le(o,r,c=>c),(0,a.n)(o.note??"")])]),i=(o,c)=>Ze({title:o,lines:c.flatMap(([d,u])=>u?(0,a.n)(`${d}: ${u}`):[])});return[s,i("Faults by repository",t.map(o=>[o.name,Te(H(o),c=>c)])),[...X(r,a.n),...i("First steps to readiness",t.map(({name:o,readiness:c})=>[o,c&&G(c)]))],...[...xe(
e,ae),...Se(e,ae)].map(Ze),q(e).map(a.n),[`${je(e)}.`,...ke(e,ae),...z(e).map(a.n),...i("Commonest faults",Ie(e))]].flatMap(o=>o.length>0?`${o.join(`
`)}
`:[]).join(`
`)}function Ze({title:e,lines:t}){return t.length>0?[`${e}:`,...t.map(n=>`  ${n}`)]:[]}function _n(e){let t=e[0].map((n,r)=>e.reduce((s,i)=>Math.max(s,i[r].length),0));return e.map(n=>n.map((r,s)=>s<n.length-1?r.padEnd(t[s]):r).join("  ").trimEnd())}var Fn={text:Hn,json:a.q,markdown:Q},Qe="10";function ot({options:e,operands:t},n,r=()=>(0,a.i)()){return(0,a.k)(async function*(){let s=Nn(e,t);if(s)return(0,a.j)({kind:"usage",problem:s});let i=Fn[yield*(0,nt.e)("audit",e,["text","json","markdown"])],
o=e.since===void 0?void 0:yield*fe(n.cwd,[e.since],!0),c=e.merge?yield*fe(n.cwd,t,o!==void 0):yield*Bn(e,t,n),{origin:d}=c,u={...o?Ht(c,o):c,origin:c.shard&&d};n.stdout(i(u)),u.missingShards&&n.stderr(`Missing shards: ${(0,a.n)(u.missingShards.join(", "))}. Run those jobs again.
`);let f=Q(u);if(yield*r(u,f),e["report-dir"]){let h=(0,rt.resolve)(n.cwd,e["report-dir"]);yield*(0,E.c)(n.cwd,h,"report.json",(0,a.q)(u)),yield*(0,E.c)(n.cwd,h,"summary.md",f),yield*(0,E.c)(n.cwd,h,"report.html",await Ln(u))}return e.issue&&(yield*Dn(u,d,e,n)),(0,a.i)({ERROR:2,FAIL:e["fail-on"]==="never"?0:1,OK:0}[(0,$.d)(u)])})}function Nn(e,t){let{shard:n,issue:r,merge:s,"github-org":i,"gitlab-group":o,"max-requests":c=Qe}=e;return[[s&&(t.length===0||(i??o??n??e["fix-request"])),"--merge take\
s the reports to join, and checks nothing itself"],[!i&&!o&&t.length===0,"audit needs --github-org, --gitlab-group, a URL or a path"],[i&&o&&e["api-url"],"--api-url is for one forge; for two, set GITHUB_API_URL and CI_API_V4_URL"],[n&&!Ye(n),`--shard takes a share such as 2/8; not "${String(n)}"`],[n&&r,"One shard cannot keep the issue; give --issue to the job that runs --merge"],[!/^\d+$/.test(c),`--max-requests takes a whole number; not "${c}"`]].find(([d])=>d)?.[1]}function Ye(e=""){let[t,n]=e.
split("/").map(Number);return/^\d+\/\d+$/.test(e)&&t>=1&&t<=n&&n<=de?{index:t,total:n}:void 0}function Bn(e,t,n){return(0,a.k)(async function*(){let r={job:(0,a.z)([(0,b.c)(e),t.toSorted()]),startedAt:new Date().toISOString()},s=(0,a.Ga)(n.env);if(!s)return(0,a.j)({kind:"needs-git",reason:"audit needs it"});let i=yield*(0,a.mc)(e,n),o=Ye(e.shard),c=(yield*Xt(e,t,n)).filter(({name:h})=>!o||Kt(h,o)),d={manual:n.env.HARNESS_DOCTOR_MANUAL??n.manual},u=e["fix-request"]?gt(e,Number(e["max-requests"]??
Qe),d,n.stderr):void 0,f=yield*It(c,{program:s,source:i,failOn:e["fail-on"]??"error",scoresReadiness:e.readiness,keepRequest:u},n);return(0,a.i)({schemaVersion:1,createdAt:r.startedAt,targets:Jt(e,t),policy:i.organisation?.file,shard:o,origin:r,repositories:(0,$.c)(f)})})}function Dn(e,t,n,r){let{env:s,stderr:i}=r,o=s.GITHUB_REPOSITORY?(0,E.a)(r,W("github",s,"gitlab-group"in n)):(0,a.i)((0,E.b)(r,W("gitlab",s,"github-org"in n))),c=e.repositories.filter(({status:f})=>f==="FAIL"||f==="ERROR"),d={topic:"\
audit",job:t?(0,a.z)([(0,b.c)(n),t.job]):(0,b.c)(n),formerJob:(0,b.c)(n),at:t&&Date.parse(t.startedAt),text:Q(e,b.h),findings:(0,a.z)([e.missingShards,c.map(({name:f,checks:h})=>[f,(0,b.i)(h)])]),isWell:(0,$.d)(e)==="OK",labels:(0,b.b)(n)},u=(0,b.d)("Repositories whose agent instruction files need attention",n);return o.asyncAndThen(f=>(0,b.f)(f,n,i)).andThen(f=>(0,b.q)(()=>(0,b.l)(f.issues(u),d))).map(f=>{i((0,et.h)((0,b.g)(n,f)))})}
