var U=Object.defineProperty;var ut=Object.getOwnPropertyDescriptor;var pt=Object.getOwnPropertyNames;var ft=Object.prototype.hasOwnProperty;var ht=(e,t)=>{for(var n in t)U(e,n,{get:t[n],enumerable:!0})},gt=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t=="function")for(let a of pt(t))!ft.call(e,a)&&a!==n&&U(e,a,{get:()=>t[a],enumerable:!(r=ut(t,a))||r.enumerable});return e};var $t=e=>gt(U({},"__esModule",{value:!0}),e);var Vn={};ht(Vn,{runAudit:()=>ct});module.exports=$t(Vn);var M=require("./chunk-2QUKQKGG.js"),b=require("./chunk-PHN73Y5Z.js"),nt=require("./chunk-CZFFSGTA.js"),D=require("./chunk-TBYOUWVP.js"),w=require("./chunk-MUTSEJ62.js"),R=require("./chunk-VA2PGFQE.js"),ie=require("./chunk-S37ZRAEK.js"),rt=require("./chunk-DCXQY3T3.js"),l=require("./chunk-EUH2ELIU.js"),Kn=require("./chunk-57OA3AWZ.js"),L=require("./chunk-HQX3SQST.js"),zn=require("./chunk-TBZ3CH5I.js"),at=require("./chunk-V23RJDM6.js"),qn=require("./chunk-DGEZ23DN.js"),
d=require("./chunk-KAG7BIAE.js"),i=require("./chunk-AKVLLZ2Z.js"),st=require("node:path"),P=require("node:fs"),it=require("node:fs/promises"),ot=require("node:os"),oe=require("node:path"),lt=require("node:fs"),C=require("node:path"),I=require("node:fs"),O=require("node:path");function bt(e,t,n,r){let a=t;return({server:s,project:o},c,m)=>{if(!s)return(0,i.f)({note:"Opened no request: it is not on the forge of this run."});let u=!1,h=()=>(!u&&a>0&&([u,a]=[!0,a-1]),u);return(0,i.k)(async function*(){
let[g,$]=(0,i.ea)(yield*c.git(["rev-parse","HEAD","--symbolic-full-name","HEAD"])),p=$.replace("refs/heads/",""),y=yield*(0,b.f)({connection:s.connection,project:o},e,r),v=(0,b.e)(e,p),{changes:x}=yield*(0,b.p)(m);if(x.length===0&&!(yield*y.tip(v)))return(0,i.i)({note:""});let k={target:p,branch:v,labels:(0,b.b)(e),repository:c,links:n,head:g,runContext:m,proofs:[],isAudit:!0,mayOpen:h};return(0,i.i)((0,b.g)(e,yield*(0,b.q)(()=>(0,b.r)(y,k))))}).orTee(g=>{let $=g.kind==="forge"&&g.action==="writ\
e the branch"&&g.status>=400&&g.status<500;u&&$&&a++})}}var wt=300;function yt({snapshot:e,policy:t}){let n=(0,d.la)(e,t);return{access:(0,d.pa)(new d.ja(e,{})).map(vt),bytesAtStart:Object.fromEntries(n.tools().map(r=>[r.id,(0,d.ea)(n.context(r,{start:""}))]))}}function vt(e){let{tool:t,kind:n,value:r,path:a,line:s}=e;return{tool:t.id,kind:n,value:(0,d.y)((0,i.B)(r),wt),path:(0,i.B)(a),line:s,unrestricted:(0,d.ra)(e).length>0||void 0}}var le=16,ce=1e3;function kt(e,t,n){return(0,i.k)(async function*(){
let r=(0,i.ea)(yield*e.git(["rev-parse","--revs-only","HEAD"])).at(0);if(!r)return(0,i.i)({status:"SKIPPED",checks:[],note:"empty"});let a=Tt(yield*(0,d.m)(e,r)),s=yield*(0,d.Ha)(a),o=s?.repairs??(0,d.Ga)(t).repairs,c=(0,d.Ra)(a,(0,d.Ga)(s?{config:s,repairs:o,organisation:t.organisation}:t)),m=(0,d.Pa)(c.policy,Ot(c.policy,t,s)),{faults:u,hasBaseline:h,notes:g}=yield*(0,d.Oa)(c,yield*(0,d.Ba)(c)),{status:$,checks:p,baselined:y}=(0,d.f)(c,{failOn:n,fixCommand:m,hasBaseline:h},u),{access:v,bytesAtStart:x}=yield*(0,d.l)(
[a],()=>yt(c)),k=St(v),T=[p.some(({findings:H})=>H.length>w.a)&&`Only the first ${w.a} findings of a check are listed.`,k.length<v.length&&`Only the first ${ce} of each kind of access are listed.`];return(0,i.i)({status:$,commit:r,checks:p.map(xt),baselined:y,baselinedFingerprints:h?Et(u):void 0,rulesOff:Rt(c),access:k,bytesAtStart:x,note:[...(0,d.Aa)(c,u),...g,...T].filter(Boolean).join(" ")||void 0,runContext:c})})}function xt(e){let t=e.findings.length-w.a;return t>0?{...e,findings:e.findings.
slice(0,w.a),unlisted:t}:e}function St(e){let t=(0,i.P)(e,({kind:r,unrestricted:a})=>a??r),n=new Set([...t.values()].flatMap(r=>r.slice(0,ce)));return e.filter(r=>n.has(r))}function Et(e){return e.map((0,d.g)()).filter((t,n)=>e[n].isBaselined).map(t=>t())}function Rt({checks:e,policy:t}){return e.flatMap(({rules:n})=>n.filter(r=>!(0,d.za)(t,r)).map(({id:r})=>r))}function Ot({hasFixedOutput:e,repairs:t},{preset:n,file:r,organisation:a},s){return{...!s&&!e&&{preset:n,file:r},organisation:a,repairs:t===
"all"&&!s?.repairs?t:void 0}}function Tt(e){let t=new Map,n=le*1024*1024,r=`Its instruction files hold over ${le} MiB. Run the doctor in a clone of it`;return{...e,read:a=>{let s=e.read(a),o=s?.length??0;return n-=o-(t.get(a)??0),t.set(a,o),n<0?void 0:s},catchUp:()=>n<0?(0,i.g)({kind:"bad-target",problem:r}):e.catchUp()}}var At=100*1024*1024,Mt=[1e3,5e3,2e4,6e4];function Lt({url:e,server:t},n,{program:r,cwd:a,env:s,log:o}){let c=(g,$)=>{let p=(0,i.da)(r,g,{...s,GIT_DIR:void 0,GIT_WORK_TREE:void 0,
GIT_CEILING_DIRECTORIES:(0,C.dirname)(g),...$});return(y,v)=>(0,D.b)(()=>p(y,{...v,isRemote:!0,maxBytes:At}).mapErr(i.na),Mt,(x,k)=>{o((0,D.a)(x/1e3,k))})},m=g=>(0,i.g)({kind:"bad-target",problem:g});if(!t&&!/^[\w+]+:\/\/|^[\w.@-]{2,}:/.test(e)){let g=(0,C.resolve)(a,e);if(!(0,lt.existsSync)(g))return m("There is no such folder");let $=c(g,{});return(0,i.f)({git:$,store:(0,ie.a)($)})}if(t&&!/^https?:/.test(e))return m("The forge gives no HTTP address for it");if(/^https?:\/\/[^/]*@/.test(e))return m(
"Its URL holds a credential. Put that in HARNESS_DOCTOR_TOKEN, and name the forge with --api-url");let u=t?(0,i.ha)(t.url,t.connection.token,s):{},h=["clone","--quiet","--bare","--depth=1","--filter=blob:none","--no-tags","--template=","--origin=origin","--",e,n];return c((0,C.dirname)(n),u)(h).map(()=>{let g=c(n,{...u,GIT_DIR:n});return{git:g,store:It(g)}})}function It(e){let t=(0,ie.a)(e),n=new Map,r=[];return{...t,listCommit:a=>t.listCommit(a).andTee(s=>{let o=[d.S,d.$].flatMap(c=>s.named(c)).
filter(c=>!(0,d.ha)(c));r=[...d.va,".gitignore",...o].flatMap(c=>s.get(c)??[]).filter(({mode:c})=>c!==i.sa).map(({oid:c})=>c)}),readBlobs:a=>(0,i.k)(async function*(){let s=[...new Set([...a,...r])].filter(o=>!n.has(o));return s.length>0&&(yield*(0,i.ia)(e,s),(yield*t.readBlobs(s)).forEach((o,c)=>n.set(s[c],o))),(0,i.i)(a.map(o=>n.get(o)))})}}var jt=8;function Ct(e,t,n){let r=(0,oe.join)(n.env.TMPDIR??(0,ot.tmpdir)(),"harness-doctor-");return i.h.fromThrowable(()=>(0,P.mkdtempSync)(r),a=>({kind:"\
cannot-write",path:r,cause:a}))().asyncMap(async a=>{let s=()=>{(0,P.rmSync)(a,{recursive:!0,force:!0,maxRetries:5})},o=n.onSignal(()=>{(0,i.aa)(),s()});try{return await Ht(e,(c,m,u)=>_t(c,(0,oe.join)(a,String(m)),u,t,n),n)}finally{o(),s()}})}async function Ht(e,t,n){let r=[],a=e.entries(),s=Promise.resolve();async function o(){for(let[c,m]of a){let u=t(m,c,s);s=s.then(()=>u);let h=await u;n.stderr(`[${r.push(h)}/${e.length}] ${(0,i.n)(h.name)}: ${h.status}
`)}}return await Promise.all(Array.from({length:jt},o)),r}async function _t(e,t,n,{program:r,source:a,failOn:s,scoresReadiness:o,keepRequest:c},m){let u=(0,i.B)(e.name);if(e.skip)return{name:u,status:"SKIPPED",checks:[],note:e.skip};let h={name:u,status:"ERROR",checks:[]},g=$=>({...h,status:"ERROR",note:(0,i.B)($.replaceAll(t,"clone").slice(0,500))});try{return await(0,i.k)(async function*(){let $={...yield*Lt(e,t,{program:r,cwd:m.cwd,env:m.env,log:m.stderr}),credentials:c&&e.server&&{}},{runContext:p,
...y}=yield*kt($,a,s);if(h={name:u,...y},o&&p&&(h.readiness=yield*(0,M.a)(p.snapshot)),!c||!p)return(0,i.i)(h);await n;let{note:v,warning:x="",url:k}=yield*c(e,$,p),T=[h.note,(0,i.B)(v),(0,i.B)(x)].filter(Boolean).join(" ");return(0,i.i)({...h,note:T||void 0,fixRequestUrl:k})}).match($=>$,$=>g((0,i.l)($)))}catch($){return g((0,i.m)($))}finally{await(0,it.rm)(t,{recursive:!0,force:!0,maxRetries:5})}}function Nt(e,t){let n=new Map(t.repositories.map(a=>[a.name,a])),r=e.repositories.map(a=>{let s=Bt(
a,n.get(a.name)??{checks:[]});return{...a,since:s.new.length+s.fixed.length>0?s:void 0}});return{...e,since:de(r),comparedWith:t.createdAt,repositories:r}}function de(e){let t=n=>e.reduce((r,{since:a})=>r+(a?.[n].length??0),0);return{new:t("new"),fixed:t("fixed")}}function Bt(e,t){let n=({id:a})=>!t.checks.some(s=>s.id===a&&(0,w.g)(s)),r=({id:a})=>e.checks.some(s=>s.id===a&&!s.skipped&&!(0,w.g)(s));return{new:me(t,e.checks.filter(n)),fixed:me(e,t.checks.filter(r)).filter(({rule:a})=>!e.rulesOff?.
includes(a))}}function me({checks:e,baselinedFingerprints:t=[]},n){let r=new Set([...(0,d.Ka)(e).map(({fingerprint:a})=>a),...t]);return(0,d.Ka)(n).filter(({fingerprint:a})=>!r.has(a))}var ue=9999,pe=(0,l.v)((0,l.o)(),(0,l.c)(),(0,l.g)(1),(0,l.f)(ue)),S=(0,l.q)((0,l.u)()),V=(0,l.v)((0,l.u)(),(0,l.d)()),fe=(0,l.m)({rule:(0,l.u)(),severity:(0,l.u)(),path:S,line:(0,l.q)((0,l.o)()),message:S,help:S,fixable:(0,l.q)((0,l.k)()),fingerprint:S}),W=(0,l.m)({...fe.entries,path:(0,l.u)(),line:(0,l.o)(),message:(0,l.u)(),
fingerprint:(0,l.u)()}),Ft=(0,l.m)({id:(0,l.u)(),status:(0,l.u)(),skipped:S,findings:(0,l.j)(fe),unlisted:(0,l.q)((0,l.o)())}),Dt=(0,l.m)({tool:(0,l.u)(),kind:(0,l.u)(),value:(0,l.u)(),path:(0,l.u)(),line:(0,l.o)()}),Pt=(0,l.m)({criteria:(0,l.j)((0,l.m)({id:(0,l.u)(),name:(0,l.u)(),score:(0,l.n)((0,l.r)([0,1,2,3])),reason:(0,l.u)(),evidence:(0,l.j)((0,l.u)()),next:(0,l.n)((0,l.u)())}))}),he=(0,l.m)({schemaVersion:(0,l.l)(1),createdAt:(0,l.q)(V),targets:(0,l.q)((0,l.j)((0,l.u)())),policy:S,comparedWith:(0,l.q)(
V),shard:(0,l.q)((0,l.p)({index:pe,total:pe})),origin:(0,l.q)((0,l.p)({job:(0,l.u)(),startedAt:V})),missingShards:(0,l.q)((0,l.j)((0,l.v)((0,l.u)(),(0,l.i)(/^\d{1,4}\/\d{1,4}$/)))),repositories:(0,l.j)((0,l.m)({name:(0,l.u)(),status:(0,l.r)(["OK","FAIL","FIXED","SKIPPED","ERROR"]),note:S,fixRequestUrl:S,commit:S,checks:(0,l.j)(Ft),baselined:(0,l.q)((0,l.o)()),baselinedFingerprints:(0,l.q)((0,l.j)((0,l.u)())),rulesOff:(0,l.q)((0,l.j)((0,l.u)())),access:(0,l.q)((0,l.j)(Dt)),bytesAtStart:(0,l.q)((0,l.s)(
(0,l.u)(),(0,l.o)())),since:(0,l.q)((0,l.p)({new:(0,l.j)(W),fixed:(0,l.j)(W)})),readiness:(0,l.q)(Pt)}))}),Ut=(0,l.p)({repositories:(0,l.j)((0,l.p)({checks:(0,l.j)((0,l.p)({findings:(0,l.j)(W)}))}))}),Vt=(0,d.Q)({bom:!0,utf16le:!0,needsValue:!0});function Wt(e,t,n){return i.h.fromThrowable(()=>zt(e,t).map(r=>({file:r,content:(0,I.readFileSync)((0,O.resolve)(e,r))})),r=>({kind:"cannot-read",path:t,cause:r}))().andThen(r=>r.length===0?(0,i.j)({kind:"bad-report",path:t,problem:"it holds no report.j\
son"}):i.h.combine(r.map(({file:a,content:s})=>Kt(s,n).mapErr(({line:o,problem:c})=>({kind:"bad-report",path:`${a}:${o}`,problem:`it is not the JSON of an audit (${c})`})))))}function Kt(e,t){return Vt(e).andThen(({value:n,locate:r})=>{let a=(t?[he,Ut]:[he]).flatMap(c=>(0,l.w)(c,n,{abortEarly:!0}).issues??[]).at(0);if(!a)return(0,i.i)(n);let s=a.path?.map(({key:c})=>c)??[],o=(0,d.y)(s.join("."),100)||"its top level";return(0,i.j)({...r(s),problem:`${o} is ${a.input===void 0?"missing":"not valid"}`})})}
function zt(e,t){let n=(0,O.resolve)(e,t);return(0,I.statSync)(n).isDirectory()?(0,I.readdirSync)(n,{recursive:!0,encoding:"utf8"}).filter(r=>(0,O.basename)(r)==="report.json").map(r=>(0,O.join)(t,r)).sort():[t]}function qt(e,{index:t,total:n}){return parseInt((0,i.z)(e).slice(0,8),16)%n===t-1}function ge(e,t,n){return i.h.combine(t.map(r=>Wt(e,r,n))).andThen(r=>{let a=r.flat(),s=a.flatMap(Xt),o=[...new Set(s.map(({total:p})=>p))];if(o.length>1){let p=`the shards are of runs split ${o.join(" and\
 ")} ways`;return(0,i.j)({kind:"bad-report",path:t.join(", "),problem:p})}let c=new Set(s.map(({index:p})=>p)),m=$e(o.at(0)??0).filter(({index:p})=>!c.has(p)).map(be),u=new Map(a.flatMap(({repositories:p})=>p).map(p=>[p.name,p])),h=(0,w.c)([...u.values()]),g=a.every(({since:p})=>p),$=A(a.flatMap(p=>p.targets??[]));return(0,i.i)({schemaVersion:1,createdAt:A(a.map(({createdAt:p,origin:y})=>p??y?.startedAt)).at(0),targets:$.length>0?$:void 0,policy:A(a.map(({policy:p})=>p)).join(", ")||void 0,origin:Gt(
a),missingShards:m.length>0?m:void 0,repositories:g?h:h.map(p=>({...p,since:void 0})),...g&&{since:de(h),comparedWith:A(a.map(({comparedWith:p})=>p)).at(0)}})})}function Gt(e){let t=A(e.map(({origin:r})=>r?.job)),n=A(e.map(({origin:r})=>r?.startedAt)).at(0);return n?{job:t.length===1?t[0]:(0,i.z)(t),startedAt:n}:void 0}function A(e){return[...new Set(e.filter(t=>t!==void 0))].sort()}function Xt({shard:e,missingShards:t=[]}){let n=Number(t.at(0)?.split("/")[1]??0);return e?[e]:$e(n).filter(r=>!t.
includes(be(r)))}function $e(e){return Array.from({length:e},(t,n)=>({index:n+1,total:e}))}function be({index:e,total:t}){return`${e}/${t}`}var Jt={github:{variable:"GITHUB_TOKEN",ofTheOther:/^gl\w+-/},gitlab:{variable:"GITLAB_TOKEN",ofTheOther:/^(?:gh[a-z]|github_pat)_/}};function K(e,t,n){let{variable:r,ofTheOther:a}=Jt[e],[s,o]=[t.HARNESS_DOCTOR_TOKEN,t[r]].map((m="")=>m.trim()),c=a.test(s)?"":s;return n?o||c:c||o}var j={github:{owner:"github-org",api:"GITHUB_API_URL",server:"GITHUB_SERVER_UR\
L",cloud:"https://api.github.com"},gitlab:{owner:"gitlab-group",api:"CI_API_V4_URL",server:"CI_SERVER_URL",cloud:"https://gitlab.com/api/v4"}},z=["github","gitlab"];function Zt(e,t,n){return(0,i.k)(async function*(){let r=z.filter(c=>e[j[c].owner]),a=(r.length>0?r:Yt(e,n.env)).map(c=>en(c,e,n,r.length>1)),s=[];for(let c of a){let m=e[j[c.connection.kind].owner],u=m?yield*(0,b.a)(c.connection,m):[];if(m&&u.length===0){let g=`${m} lists no repository. Check that the token may see them`;return(0,i.j)(
{kind:"bad-target",problem:g})}let h=r.length>1?`${c.connection.kind}:`:"";for(let g of u)s.push({...g,name:h+g.name,server:c})}let o=[...t.map(c=>tn(c,a)),...s];return(0,i.i)([...new Map(o.map(c=>[c.name,c])).values()].sort((c,m)=>(0,d.A)(c.name,m.name)))})}function Qt(e,t){let n=z.flatMap(r=>e[j[r].owner]??[]);return[...new Set([...n,...t].map(r=>(0,i.B)(we(r))))].sort()}function we(e){return e.replace(/\/\/[^/:]*:[^/]*@|(?<=https?:)\/\/[^/]*@/,"//")}function Yt({"api-url":e},t){return e?[e.includes(
"/api/v4")?"gitlab":"github"]:z.filter(n=>t[j[n].api]).slice(0,1)}function en(e,{"api-url":t},{env:n,stderr:r},a){let s=j[e],o=(t??n[s.api]??s.cloud).replace(/\/$/,"");return{url:(t?void 0:n[s.server])??o.replace(/\/api\/v\d$/,"").replace(/\/\/api\.(?=github\.com|.*\.ghe\.com)/,"//"),connection:{kind:e,apiUrl:o,token:K(e,n,a),env:n,log:r}}}function tn(e,t){let n=t.find(({url:a})=>e.startsWith(`${a}/`));if(!n)return{name:we(e),project:"",url:e};let r=e.slice(n.url.length+1).replace(/(?:\.git)?\/?$/,
"");return{name:r,project:r,url:`${n.url}/${r}.git`,server:n}}var nn=100;function _({checks:e}){return[...(0,i.P)((0,d.Ka)(e),({rule:t,severity:n})=>`${n} ${t}`).values()].map(t=>({rule:t[0].rule,severity:t[0].severity,findings:t})).sort((t,n)=>(0,d.A)(t.severity,n.severity)||n.findings.length-t.findings.length||(0,d.A)(t.rule,n.rule))}function ye({repositories:e}){let t=e.flatMap(n=>(0,i.O)(_(n),({rule:r})=>r));return[...(0,i.P)(t,({rule:n})=>n)].map(([n,r])=>({rule:n,repositories:r.length,withErrors:r.
filter(({severity:a})=>a==="error").length})).sort((n,r)=>r.repositories-n.repositories||(0,d.A)(n.rule,r.rule))}function q({missingShards:e}){return e?[`This report is not whole. Missing shards: ${e.slice(0,nn).join(", ")}.`]:[]}function G({repositories:e}){let t=e.flatMap(({checks:n})=>n.filter(r=>r.skipped));return(0,i.O)(t,({id:n})=>n).map(({id:n,skipped:r})=>`An audit cannot run \`${n}\`, so leave it to each repository's own job. ${String(r)}`)}var rn=[["Unrestricted settings",({unrestricted:e})=>e],
["MCP servers",({kind:e})=>e==="mcp-server"],["Hooks",({kind:e})=>e==="hook"]];function ve({repositories:e}){return rn.map(([t,n])=>{let r=e.flatMap(({name:s,access:o=[]})=>o.filter(n).map(({value:c})=>({name:s,value:c}))),a=[...(0,i.P)(r,({value:s})=>s)].map(([s,o])=>({value:s,repositories:[...new Set(o.map(({name:c})=>c))].sort()})).sort((s,o)=>o.repositories.length-s.repositories.length||(0,d.A)(s.value,o.value));return{title:t,items:a}}).filter(({items:t})=>t.length>0)}function ke({repositories:e}){
let t=(n,r)=>r.bytes-n.bytes||(0,d.A)(n.name,r.name);return e.flatMap(({name:n,bytesAtStart:r={}})=>Object.entries(r).map(([a,s])=>({name:n,tool:a,bytes:s})).sort(t).slice(0,1)).filter(({bytes:n})=>n>0).sort(t)}var xe=5,an=10;function Se({policy:e,since:t,comparedWith:n},{code:r}){let a=n?`the audit of ${n.slice(0,10)}`:"the earlier audit";return[...e?[`Policy: ${r(e)}.`]:[],...t?[`Since ${a}: ${(0,d.w)(t.new,"new finding")}, ${t.fixed} fixed.`]:[]]}function Ee({repositories:e},{code:t,sentence:n}){
return[["new","New findings"],["fixed","Fixed findings"]].map(([r,a])=>({title:a,lines:e.flatMap(({name:s,since:o})=>(o?.[r]??[]).map(({path:c,line:m,rule:u,message:h})=>`${t(s)}: ${t(`${c}:${m}`)} ${t(u)}: ${n(h)}`))}))}function Re(e,{code:t}){let n=r=>{let a=r.length-xe;return r.slice(0,xe).map(t).join(", ")+(a>0?` and ${a} more`:"")};return[...ve(e).map(({title:r,items:a})=>({title:r,lines:a.map(({value:s,repositories:o})=>`${t(s)} (in ${n(o)})`)})),{title:"Most bytes at start",lines:ke(e).slice(
0,an).map(({name:r,tool:a,bytes:s})=>`${t(r)}: ${(0,d.w)(s,"byte")} for ${t(a)}`)}]}var N="?";function B({repositories:e}){return(0,i.O)(e.flatMap(({readiness:t})=>t?.criteria??[]),({id:t})=>t)}function Oe({criteria:e},{id:t}){return e.find(n=>n.id===t)?.score??N}function X({criteria:e,first:t}){let n=e.find(({id:r})=>r===t);return n?.next?`${n.name}: ${n.next}`:void 0}function J(e,t){let n=`from 0 (${M.b[0]}) to 3 (${M.b[3]}) with ${N} for not judged`,r=e.map(({name:a})=>t(a)).join(", ");return e.
length>0?[`Readiness, ${n}, in this order: ${r}.`]:[]}var sn=10,on=40,Te=6;function Ae(e,t){let n=({rule:s,findings:{length:o}})=>t(s)+(o>1?` (${o})`:""),r=(0,i.P)(e.slice(0,Te),({severity:s})=>s==="error"?"errors":"warnings"),a=e.length-Te;return[...[...r].map(([s,o])=>`${s}: ${o.map(n).join(", ")}`),...a>0?[`and ${a} more`]:[]].join("; ")}function Me({repositories:e}){let t=e.toSorted((n,r)=>r.checks.length-n.checks.length);return[...new Set(t.flatMap(({checks:n})=>n.map(({id:r})=>r)))].filter(
n=>/^[a-z]{1,20}$/.test(n)).slice(0,on)}function Le(e,t){return["Repository","Status",...e,...t.length>0?["readiness"]:[]]}function Ie({checks:e},t){let n=r=>{if(!r)return"-";if(r.skipped)return"skipped";let[a,s]=[(0,d.Ma)([r],"error"),(0,d.Ma)([r],"warning")];if(a+s===0)return"OK";let o=a>0?(0,d.w)(a,"error"):(0,d.w)(s,"warning");return(0,w.g)(r)?`at least ${o}`:o};return t.map(r=>n(e.find(a=>a.id===r)))}function je({readiness:e},t,n){return t.length===0?[]:[e?n(t.map(r=>Oe(e,r)).join(" ")):"-"]}
function Ce(e){return ye(e).slice(0,sn).map(({rule:t,repositories:n})=>[t,(0,d.w)(n,"repository","repositories")])}function He(e){let t=["ERROR","FAIL","OK","SKIPPED"].map(n=>`${(0,w.e)(e,n)} ${n}`);return`${(0,d.w)(e.repositories.length,"repository","repositories")}, ${t.join(", ")}`}var ln=2e3,Z={code:i.s,sentence:i.w},Q={...L.c,ERROR:"\u{1F4A5}",SKIPPED:"\u2796"};function Y(e,t=L.a){let n=Ce(e).map(([p,y])=>`- ${(0,i.s)(p)}: ${y}`),r=[`## ${Q[(0,w.d)(e)]} harness-doctor audit: ${He(e)}`,...Se(
e,Z),...[...q(e),...G(e)].map(p=>`> ${(0,i.w)(p)}`),...n.length>0?[`### Commonest faults

${n.join(`
`)}`]:[]],a=J(B(e),i.w),s=t-ln-Buffer.byteLength([...r,...a].join(`

`));function o(p,y,v,x=un){let k=(0,L.l)(y,mt=>mt,s*v),[T,H]=[k.join(`
`),y.length-k.length];s-=Buffer.byteLength(T);let dt=H>0?`Cut to fit: ${x(H)}. \`report.html\` and the JSON report have them all.`:"";return y.length>0?[`### ${p}`,T,dt]:[]}let c=({title:p,lines:y})=>o(p,y.map(v=>`- ${v}`),.1,v=>`${v} more`),m=Ee(e,Z).flatMap(c),u=Re(e,Z).flatMap(c),h=o("Faults by repository",e.repositories.flatMap(cn),.8),g=o("First steps to readiness",e.repositories.flatMap(dn),.5),$=o("Repositories, worst first",mn(e),1,p=>(0,d.w)(p,"more row"));return`${[...r,...m,...h,...u,
...$,...a,...g].filter(Boolean).join(`

`)}
`}function cn(e){let t=[e.status==="ERROR"&&e.note&&(0,i.w)(e.note),Ae(_(e),i.s)].filter(Boolean).join(" "),n=e.status==="OK"?"\u26A0\uFE0F":Q[e.status];return t?[`- ${n} ${(0,i.s)(e.name)}: ${t}${_e(e)}`]:[]}function dn({name:e,readiness:t}){let n=t&&X(t);return n?[`- ${(0,i.s)(e)}: ${(0,i.w)(n)}`]:[]}function mn(e){let[t,n]=[Me(e),B(e)],r=[...Le(t,n),"Note"],a=e.repositories.map(s=>[(0,i.s)(s.name),`${Q[s.status]} ${s.status}`,...Ie(s,t),...je(s,n,o=>(0,i.s)(o.replaceAll(" ","\xA0"))),(0,i.w)(
s.note??"")+_e(s)]);return[r,r.map(()=>"---"),...a].map(s=>`| ${s.map(i.x).join(" | ")} |`)}function _e(e){let t=(0,w.f)(e);return t?` ([open it](${t}))`:""}function un(e){return(0,d.w)(e,"more repository","more repositories")}var Ne=`// Sorts and filters what the page already holds. It runs in the browser, and makes no markup.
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
`,Be=`:root {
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
`,F=class{constructor(e){this.markup=e}markup};function f(e,...t){let n=e.map(r=>r.replace(/\n +/g,`
`));return new F(n.map((r,a)=>r+Fe(t[a])).join(""))}function Fe(e){return e===!1||e===void 0?"":Array.isArray(e)?e.map(Fe).join(""):e instanceof F?e.markup:(0,i.r)(String(e))}function E(e="",t="`"){return e.split(/`([^`]+)`/).map((n,r)=>r%2?f`<code>${t}${n}${t}</code>`:n)}function De(e){return e.split(/(?<=[/._])/).map((t,n)=>f`${n>0&&f`<wbr />`}${t}`)}var ee=8;function pn(e,t){let n=e[0].repositories,r=e.map(s=>fn(s,n,t.find(({id:o})=>o===s.rule))),a=r.slice(ee);return f`<section class="chart">
    <h2>Commonest faults</h2>
    <p class="hint">
      Repositories in which a rule gives <span class="key error">errors</span> or
      <span class="key warning">only warnings</span>.
    </p>
    <ol>
      ${r.slice(0,ee)}
    </ol>
    ${a.length>0&&f`<details>
        <summary>${(0,d.w)(a.length,"more rule")}</summary>
        <ol start="${ee+1}">
          ${a}
        </ol>
      </details>`}
  </section>`}function fn({rule:e,repositories:t,withErrors:n},r,a){let s=m=>`${(100*m/r).toFixed(1)}%`,o=a?.finds.split(/(?<=\.) (?=[A-Z`])/)[0],c=`${n} with errors, ${t-n} with only warnings`;return f`<li>
    <button type="button" value="${e}" disabled>${e}</button>
    <b>${t}</b>
    <svg role="img">
      <title>${c}</title>
      <rect class="warning" width="${s(t)}" height="100%" />
      <rect class="error" width="${s(n)}" height="100%" />
    </svg>
    <p>${E(o,"")}</p>
  </li>`}function hn(e){let t=ke(e),n=[...ve(e).map(({title:r,items:a})=>{let s=new Set(a.flatMap(({repositories:o})=>o));return Ue(`${r} (${a.length})`,`in ${We(s.size)}`,a.map(gn))}),...t.slice(0,1).map(({bytes:r})=>Ue("Bytes at start",`up to ${r.toLocaleString("en")}`,t.map($n)))];return n.length>0&&f`<section class="inventory">
      <h2>What agents may run and load</h2>
      ${n}
    </section>`}function Pe(e){return String(new URLSearchParams({open:(0,i.n)(e)}))}function Ue(e,t,n){return f`<details>
    <summary><b>${e}</b> <span class="hint">${t}</span></summary>
    <ol>
      ${n}
    </ol>
  </details>`}function gn({value:e,repositories:t}){return f`<li>
    <details>
      <summary>
        <code>${e}</code> <span class="hint">${We(t.length)}</span>
      </summary>
      <p>${t.map(Ve)}</p>
    </details>
  </li>`}function $n({name:e,tool:t,bytes:n}){return f`<li>
    <b class="bytes">${n.toLocaleString("en")}</b> ${Ve(e)} <span class="hint">${t}</span>
  </li>`}function Ve(e){return f`<a href="#${Pe(e)}">${De(e)}</a> `}function We(e){return(0,d.w)(e,"repository","repositories")}function te(e){return e==="ERROR"?"NOT AUDITED":e}function ne(e,t,n){return t.some(r=>(0,w.g)(r)&&r.findings.some(n))?`${e}+`:`${e}`}function Ke(e){return e.replace(/T(\d\d:\d\d):[\d.]+Z$/," $1 UTC")}var bn=[0,1,null,2,3];function wn(e,t){let n=t.map(s=>ze(Oe(e,s),s.name)),r=X(e),a=r&&f`<span class="hint"><b>First step</b> ${E(r)}</span>`;return f`<span class="readiness">${n} ${a}</span>`}
function yn({criteria:e}){let t=e.map(({score:n})=>bn.indexOf(n));return e.some(({score:n})=>n!==null)?t.sort((n,r)=>n-r).join(""):""}function vn({criteria:e}){return f`<details>
    <summary>Readiness</summary>
    <dl class="criteria">${e.map(kn)}</dl>
  </details>`}function kn({name:e,score:t,reason:n,evidence:r,next:a}){return f`<dt>
      ${ze(t??N,e)} ${e}: ${t===null?"not judged":M.b[t]}
    </dt>
    <dd>
      <p>${E(n)} ${r.map(s=>f`<code class="place">${s}</code> `)}</p>
      ${a!==null&&f`<p class="hint">Next: ${E(a)}</p>`}
    </dd>`}function ze(e,t){let n=`${t}: ${e===N?"not judged":`${e} of 3`}`;return f`<b class="score" role="img" data-score="${e}" title="${n}">${e}</b>`}var xn=10;function Sn(e,t){let{name:n,status:r,checks:a,note:s,readiness:o,commit:c,baselined:m=0}=e,u=_(e),h=[s,m>0&&`Its baseline leaves out ${(0,d.w)(m,"finding")}.`].map($=>$&&f`<span class="note">${E($)}</span> `),g=(0,w.f)(e);return f`<li
    id="${Pe(n)}"
    data-name="${n}"
    data-status="${r}"
    data-rank="${w.b.indexOf(r)}"
    data-errors="${a.length>0&&(0,d.Ma)(a,"error")}"
    data-warnings="${a.length>0&&(0,d.Ma)(a,"warning")}"
    data-readiness="${o&&yn(o)}"
  >
    <details>
      <summary>
        <span class="name">${De(n)}</span>
        <span class="status ${r}">${te(r)}</span>
        ${qe(a,"error")} ${qe(a,"warning")}
        <span class="faults">${En(e)} ${u.map($=>Rn($,a))} ${h}</span>
        ${o&&wn(o,t)}
      </summary>
      <div class="inside">
        ${g&&f`<p><a href="${g}">Open the fix-up request</a></p>`}
        ${u.map($=>On($,e))} ${Tn(e)}
        <p class="checks">${An(e)} ${c&&f`Commit <code>${c}</code>.`}</p>
        ${o&&vn(o)}
      </div>
    </details>
  </li>`}function qe(e,t){let n=(0,d.Ma)(e,t),r=n===1?t:`${t}s`,a=ne(n,e,s=>s.severity===t);return f`<span class="amount ${t}">${n>0&&f`${a} <i>${r}</i>`}</span>`}function En({since:e}){return["new","fixed"].map(t=>e&&e[t].length>0&&f`<span class="tag ${t}">${e[t].length} ${t}</span> `)}function Ge({rule:e,findings:t},n){return ne(t.length,n,r=>r.rule===e)}function Rn(e,t){let n=Ge(e,t);return f`<span class="tag ${e.severity}">${e.rule}${n!=="1"&&` (${n})`}</span> `}function On(e,{checks:t,since:n}){
let{rule:r,severity:a,findings:s}=e,o=new Set(n?.new.map(({fingerprint:u})=>u)),c=s.map(u=>Je(u,o.has(u.fingerprint)&&"new")),m=Ge(e,t);return Xe(r,a,`${m} ${m==="1"?a:`${a}s`}`,c)}function Tn({since:e}){return[...(0,i.P)(e?.fixed??[],({rule:t})=>t)].map(([t,n])=>Xe(t,"fixed",(0,d.w)(n.length,"fixed finding"),n.map(r=>Je(r,"fixed"))))}function Xe(e,t,n,r){return f`<details class="${t}" data-rule="${e}" ${r.length<=xn&&"open"}>
    <summary><code>${e}</code> ${n}</summary>
    <ul>
      ${r}
    </ul>
  </details>`}function Je({path:e,line:t,message:n,help:r,fixable:a},s){let o=s!=="fixed";return f`<li ${s&&f`data-change="${s}"`}>
    <code class="place">${e}:${t}</code> ${s&&f`<span class="tag ${s}">${s}</span>`}
    ${o&&a&&f`<span class="tag OK">repairable</span>`}
    <p class="message">${E(n)}</p>
    ${o&&f`<p class="hint">${E(r)}</p>`}
  </li>`}function An({checks:e}){let t=(n,r)=>r.length>0&&`${n}: ${r.map(({id:a})=>a).join(", ")}. `;return e.length===0?"No check ran.":[t("Nothing found by",e.filter(({findings:n,skipped:r})=>n.length===0&&!r)),t("Skipped",e.filter(({skipped:n})=>n))]}function Mn(e,t){let n=B(e),r=w.b.filter(s=>(0,w.e)(e,s)>0),a=t.map(({rule:s})=>s).sort(d.A);return f`<section id="repositories" class="${n.length>0&&"with-readiness"}">
    <h2>Repositories</h2>
    ${J(n,s=>s).map(s=>f`<p class="hint">${s}</p>`)}
    <form role="search" autocomplete="off" hidden>
      <label>Search <input type="search" name="words" placeholder="Name, path or message" /></label>
      ${re("Status","status",r,te)} ${re("Rule","rule",a,String)}
      ${e.since&&re("Change","change",["new","fixed"],String)}
      <button type="reset">Clear</button>
      <button type="button" id="unfold">Open all</button>
      <output></output>
    </form>
    ${Ln(n)}
    <ol>
      ${e.repositories.map(s=>Sn(s,n))}
    </ol>
    <p id="no-match" hidden>
      No repository matches. Search looks in names, notes, rules, paths and messages.
    </p>
  </section>`}function re(e,t,n,r){return f`<label for="${t}">
    ${e}
    <select id="${t}" name="${t}">
      <option value="">Any</option>
      ${n.map(a=>f`<option value="${a}">${r(a)}</option>`)}
    </select>
  </label>`}function Ln(e){let t=(n,r)=>f`<button type="button" class="by-${n}" value="${n}" disabled>${r}</button>`;return f`<div class="columns" role="group" aria-label="Sort by">
    ${t("name","Repository")} ${t("rank","Status")} ${t("errors","Errors")}
    ${t("warnings","Warnings")}
    <span>Faults</span>
    ${e.length>0&&t("readiness","Readiness")}
  </div>`}function In(e){let{repositories:t,since:n,comparedWith:r}=e,a=t.flatMap(m=>m.checks),s=(0,d.Ka)(a),o=m=>ne(s.filter(m).length,a,m),c=w.b.filter(m=>m!=="FIXED");return f`<div class="totals">
    ${ae((0,d.w)(t.length,"repository","repositories"),c.map(m=>[te(m),(0,w.e)(e,m),m]))}
    ${ae(`${o(()=>!0)} ${s.length===1?"finding":"findings"}`,[["Errors",o(({severity:m})=>m==="error"),"error"],["Warnings",o(({severity:m})=>m==="warning"),"warning"],["Repairable",o(({fixable:m})=>m),"OK"]])}
    ${n&&ae(`Since ${r?Ke(r):"the earlier report"}`,[["New findings",n.new,"new"],["Fixed findings",n.fixed,"fixed"]])}
  </div>`}function ae(e,t){let n=([r,a,s])=>f`<div class="${String(a)==="0"?"none":s}">
      <dt>${r}</dt>
      <dd>${a}</dd>
    </div>`;return f`<section>
    <h2>${e}</h2>
    <dl>${t.map(n)}</dl>
  </section>`}var Ze=5;async function jn(e){let t=ye(e),n=d.xa.flatMap(a=>a.rules),r=Hn(e);return f`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${await Cn()}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        <title>${Qe(e)}: ${r}</title>
        ${new F(`<style>${Be}</style>`)}
      </head>
      <body>
        <header>
          <p>${Qe(e)}</p>
          <h1>${r}</h1>
          ${_n(e)}
        </header>
        <main>
          ${q(e).map(a=>f`<p class="alert">${a}</p>`)} ${In(e)}
          ${G(e).map(a=>f`<p class="hint">${E(a,"")}</p>`)}
          ${t.length>0&&pn(t,n)} ${hn(e)} ${Mn(e,t)}
        </main>
        <footer>
          Written by harness-doctor ${at.a}. <code>report.json</code> holds the same as data.
        </footer>
        ${new F(`<script type="module">${Ne}<\/script>`)}
      </body>
    </html> `.markup}async function Cn(){let e=async t=>`'sha256-${Buffer.from(await crypto.subtle.digest("SHA-256",Buffer.from(t))).toString("base64")}'`;return["default-src 'none'",`script-src ${await e(Ne)}`,`style-src ${await e(Be)}`,"base-uri 'none'","form-action 'none'"].join("; ")}function Hn(e){let[t,n]=[(0,w.e)(e,"FAIL"),(0,w.e)(e,"ERROR")],r=e.repositories.length-n-(0,w.e)(e,"SKIPPED");if(r===0)return n>0?`${(0,d.w)(n,"repository","repositories")} could not be audited`:"No repository w\
as audited";let a=t>0?`${t} of ${(0,d.w)(r,"repository","repositories")} ${t===1?"fails":"fail"}`:(0,d.w)(r,"repository passes","repositories pass");return n>0?`${a}; ${n} more could not be audited`:a}function Qe({targets:e=[],shard:t}){let n=e.length-Ze,r=(0,d.x)([...e.slice(0,Ze),...n>0?[`${n} more`]:[]]);return`harness-doctor audit${r&&` of ${r}`}${t?`, shard ${t.index}/${t.total}`:""}`}function _n({createdAt:e,policy:t}){let n=t?f`under the policy <code>${t}</code>`:"without an organisation'\
s policy";return e&&f`<p>Started ${Ke(e)}, ${n}.</p>`}var se={code:i.n,sentence:i.n};function Nn(e){let{repositories:t}=e,[n,r]=[Me(e),B(e)],a=Bn([[...Le(n,r),""],...t.map(o=>[(0,i.n)(o.name),o.status,...Ie(o,n),...je(o,r,c=>c),(0,i.n)(o.note??"")])]),s=(o,c)=>Ye({title:o,lines:c.flatMap(([m,u])=>u?(0,i.n)(`${m}: ${u}`):[])});return[a,s("Faults by repository",t.map(o=>[o.name,Ae(_(o),c=>c)])),[...J(r,i.n),...s("First steps to readiness",t.map(({name:o,readiness:c})=>[o,c&&X(c)]))],...[...Ee(e,se),
...Re(e,se)].map(Ye),G(e).map(i.n),[`${He(e)}.`,...Se(e,se),...q(e).map(i.n),...s("Commonest faults",Ce(e))]].flatMap(o=>o.length>0?`${o.join(`
`)}
`:[]).join(`
`)}function Ye({title:e,lines:t}){return t.length>0?[`${e}:`,...t.map(n=>`  ${n}`)]:[]}function Bn(e){let t=e[0].map((n,r)=>e.reduce((a,s)=>Math.max(a,s[r].length),0));return e.map(n=>n.map((r,a)=>a<n.length-1?r.padEnd(t[a]):r).join("  ").trimEnd())}var Fn={text:Nn,json:i.q,markdown:Y},et="10";function ct({options:e,operands:t},n,r=()=>(0,i.i)()){return(0,i.k)(async function*(){let a=Dn(e,t);if(a)return(0,i.j)({kind:"usage",problem:a});let s=Fn[yield*(0,rt.e)("audit",e,["text","json","markdown"])],
o=e.since===void 0?void 0:yield*ge(n.cwd,[e.since],!0),c=e.merge?yield*ge(n.cwd,t,o!==void 0):yield*Pn(e,t,n),{origin:m}=c,u={...o?Nt(c,o):c,origin:c.shard&&m};n.stdout(s(u)),u.missingShards&&n.stderr(`Missing shards: ${(0,i.n)(u.missingShards.join(", "))}. Run those jobs again.
`);let h=Y(u);if(yield*r(u,h),e["report-dir"]){let g=(0,st.resolve)(n.cwd,e["report-dir"]);yield*(0,R.c)(n.cwd,g,"report.json",(0,i.q)(u)),yield*(0,R.c)(n.cwd,g,"summary.md",h),yield*(0,R.c)(n.cwd,g,"report.html",await jn(u))}return e.issue&&(yield*Un(u,m,e,n)),(0,i.i)({ERROR:2,FAIL:e["fail-on"]==="never"?0:1,OK:0}[(0,w.d)(u)])})}function Dn(e,t){let{shard:n,issue:r,merge:a,"github-org":s,"gitlab-group":o,"max-requests":c=et}=e;return[[a&&(t.length===0||(s??o??n??e["fix-request"])),"--merge take\
s the reports to join, and checks nothing itself"],[!s&&!o&&t.length===0,"audit needs --github-org, --gitlab-group, a URL or a path"],[s&&o&&e["api-url"],"--api-url is for one forge; for two, set GITHUB_API_URL and CI_API_V4_URL"],[n&&!tt(n),`--shard takes a share such as 2/8; not "${String(n)}"`],[n&&r,"One shard cannot keep the issue; give --issue to the job that runs --merge"],[!/^\d+$/.test(c),`--max-requests takes a whole number; not "${c}"`]].find(([m])=>m)?.[1]}function tt(e=""){let[t,n]=e.
split("/").map(Number);return/^\d+\/\d+$/.test(e)&&t>=1&&t<=n&&n<=ue?{index:t,total:n}:void 0}function Pn(e,t,n){return(0,i.k)(async function*(){let r={job:(0,i.z)([(0,b.c)(e),t.toSorted()]),startedAt:new Date().toISOString()},a=(0,i.ca)(n.env);if(!a)return(0,i.j)({kind:"needs-git",reason:"audit needs it"});let s=yield*(0,d._a)(e,n),o=tt(e.shard),c=(yield*Zt(e,t,n)).filter(({name:g})=>!o||qt(g,o)),m={manual:n.env.HARNESS_DOCTOR_MANUAL??n.manual},u=e["fix-request"]?bt(e,Number(e["max-requests"]??
et),m,n.stderr):void 0,h=yield*Ct(c,{program:a,source:s,failOn:e["fail-on"]??"error",scoresReadiness:e.readiness,keepRequest:u},n);return(0,i.i)({schemaVersion:1,createdAt:r.startedAt,targets:Qt(e,t),policy:s.organisation?.file,shard:o,origin:r,repositories:(0,w.c)(h)})})}function Un(e,t,n,r){let{env:a,stderr:s}=r,o=a.GITHUB_REPOSITORY?(0,R.a)(r,K("github",a,"gitlab-group"in n)):(0,i.i)((0,R.b)(r,K("gitlab",a,"github-org"in n))),c=e.repositories.filter(({status:h})=>h==="FAIL"||h==="ERROR"),m={topic:"\
audit",job:t?(0,i.z)([(0,b.c)(n),t.job]):(0,b.c)(n),formerJob:(0,b.c)(n),at:t&&Date.parse(t.startedAt),text:Y(e,b.h),findings:(0,i.z)([e.missingShards,c.map(({name:h,checks:g})=>[h,(0,b.i)(g)])]),isWell:(0,w.d)(e)==="OK",labels:(0,b.b)(n)},u=(0,b.d)("Repositories whose agent instruction files need attention",n);return o.asyncAndThen(h=>(0,b.f)(h,n,s)).andThen(h=>(0,b.q)(()=>(0,b.l)(h.issues(u),m))).map(h=>{s((0,nt.h)((0,b.g)(n,h)))})}
