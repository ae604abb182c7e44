var f=Object.defineProperty;var A=Object.getOwnPropertyDescriptor;var C=Object.getOwnPropertyNames;var D=Object.prototype.hasOwnProperty;var S=(t,r)=>{for(var o in r)f(t,o,{get:r[o],enumerable:!0})},L=(t,r,o,s)=>{if(r&&typeof r=="object"||typeof r=="function")for(let n of C(r))!D.call(t,n)&&n!==o&&f(t,n,{get:()=>r[n],enumerable:!(s=A(r,n))||s.enumerable});return t};var R=t=>L(f({},"__esModule",{value:!0}),t);var M={};S(M,{runInit:()=>E});module.exports=R(M);var e=require("./chunk-DWBLZV2X.js"),O=require("./chunk-IYWUY3VA.js"),g=require("node:fs"),h=require("node:path"),U={"parity/missing":"has AGENTS.md or CLAUDE.md without a twin","parity/differs":"has a CLAUDE.md that is not a copy of AGENTS.md","parity/symlink":"links its instruction files","forbidden/tracked":"shares skills or settings"};function I(t){return(0,e.Ka)({snapshot:t,policy:(0,e.Na)({preset:"strict"})}).map(r=>{let o=r.filter(({path:n})=>!(0,e.S)(
e.A)(n)),s=new Set(o.flatMap(({rule:n})=>U[n]??[]));return s.size>0?{preset:"team",reason:`this repository ${[...s].join(", and ")}`}:{preset:"strict",reason:"this repository shares no tool settings, and has no CLAUDE.md that differs from AGENTS.md"}})}var y=`# Instructions for coding agents

- Read the README before you change anything.
- Follow the style of the code around your change.
- Run the tests before you commit.
`,_=`# Instructions for coding agents

Read [CLAUDE.md](CLAUDE.md).
`,j=`# .ai

Pages that AGENTS.md points to. git ignores this folder, so your own notes stay on your machine.
Share a page with \`git add --force\`.
`;function u(t,r){return{path:t,content:Buffer.from(r)}}function v(t,r){if(t.entry(e.V))return[];let o=r==="strict",s=o?[u(".ai/README.md",j)]:[];if(!t.entry("CLAUDE.md"))return[u(e.V,y),...o?[u("CLAUDE.md",y)]:[],...s];let n=(0,e.$)(t,"CLAUDE.md");return!n||(0,e.za)(n.content,"CLAUDE.md")?[]:[o?{path:e.V,content:n.content}:u(e.V,_),...s]}function N(t,r){let o=/^\[remote "origin"\][^[]*?^\s*url\s*=\s*(\S+)/m.exec(t)?.[1]??"",[,s="",n]=/^(?:[\w+]+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]([\w.-]+)\//.
exec(o)??[];if(!n)return;let a=`${n}/harness-doctor`;return/gitlab/i.test(s)||!/github/i.test(s)&&r(".gitlab-ci.yml")?{...u(".gitlab-ci.yml",T(a)),project:a}:/github/i.test(s)||r(".github")?{...u(".github/workflows/harness-doctor.yml",k(a)),project:a}:void 0}function k(t){return`name: harness-doctor
on:
  pull_request:
  merge_group:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${t}@main
        with:
          only-new: true
`}function T(t){return`include:
  - component: $CI_SERVER_FQDN/${t}/harness-doctor@main
    inputs:
      project: ${t}
      args: --only-new
# Without this, a merge request's pipeline holds the doctor alone, and passes without your other jobs.
# Leave it out if you run merge request pipelines already.
workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS
      when: never
    - when: always
`}function E({options:t},r){return(0,e.g)(async function*(){let o=yield*(0,e.hb)((0,h.resolve)(r.cwd,t.path??""),r.env,!1),s=yield*(0,e.bb)(o,!0),n=yield*(0,e.Ra)(s),a=t.preset&&{preset:t.preset,reason:"you asked for it"},{preset:c,reason:w}=n?{preset:n.preset??"strict",reason:"the config exists, and init overwrites nothing"}:a??(yield*I(s)),b=e.d.fromThrowable(()=>(0,g.readFileSync)((0,h.join)(o.commonDir,"config"),"utf8"))().unwrapOr(""),d=N(b,i=>s.entry(i)!==void 0),l=[...n?[]:[u(e.Oa[0],`pre\
set: ${c}
`)],...yield*(0,e.Ja)([s],()=>v(s,c)),...d?[d]:[]].filter(({path:i})=>!s.entry(i)),p=l.filter(({path:i})=>!(0,e.Aa)(s,i)),m=l.length===p.length?p:p.filter(({path:i})=>i!=="CLAUDE.md");t["dry-run"]||(yield*(0,e.cb)(o.root,m));let $=[`Preset: ${c}, because ${w}.`,...m.map(({path:i})=>`${t["dry-run"]?"Would write":"Wrote"} ${i}${i.startsWith(".ai/")?" (share it with `git add --force`)":""}`),...l.flatMap(({path:i})=>(0,e.Aa)(s,i)?.replace(/^/,`Did not write ${i}, because `)??[]),...x(d,s),"Next, ru\
n `harness-doctor --fix`."];return r.stdout(`${$.join(`
`)}
`),(0,e.e)(0)})}function x(t,r){if(!t)return["Wrote no CI file, because `origin` names neither GitHub nor GitLab. The README has a snippet for each."];let{path:o,content:s,project:n}=t,a=`The job expects a copy of harness-doctor at ${n}. Change that if yours is elsewhere.`;return r.entry(o)?[`${o} exists. Unless it runs the doctor already, add this:

${s.toString()}`,a]:[a]}
