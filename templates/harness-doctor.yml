spec:
  inputs:
    project:
      description: The full path of the project on this instance that holds harness-doctor. Leave it empty if the image has the command.
      default: ''
    ref:
      description: The tag, branch or commit of that project whose code runs. Repeat the one after the `@`, which pins only this YAML. In a project without the tag `v1`, that stands for `main`.
      default: v1
    command:
      description: The command to run.
      options: [ci, audit]
      default: ci
    args:
      description: Its flags, such as `--only-new --comment`.
      default: ''
    suggest:
      description: Offer the repairs on lines of the merge request as suggestions, as `--suggest` does. Most need `--repairs all`.
      type: boolean
      default: false
    pipelines:
      description: The kind of pipeline in which your own jobs check a change. With either, `--only-new` lets scheduled and manual pipelines pass on old faults.
      options: ['', branch, merge-request]
      default: ''
    image:
      description: Any image with Node 20.19 or later.
      default: node:24
    stage:
      default: test
    job-name:
      default: harness-doctor
---
'$[[ inputs.job-name ]]':
  stage: $[[ inputs.stage ]]
  image: $[[ inputs.image ]]
  needs: []
  # The project's own set-up is for its build. Nothing of the checked repository runs here.
  inherit:
    default: [tags]
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event" && "$[[ inputs.pipelines ]]" != "branch"
    - if: $CI_PIPELINE_SOURCE == "schedule" && "$[[ inputs.pipelines ]]" != "branch"
    - if: $CI_COMMIT_BRANCH && $CI_PIPELINE_SOURCE != "external_pull_request_event" && "$[[ inputs.pipelines ]]" == "branch"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    HARNESS_DOCTOR_PROJECT: $[[ inputs.project ]]
    HARNESS_DOCTOR_REF: $[[ inputs.ref ]]
    HARNESS_DOCTOR_PIPELINES: $[[ inputs.pipelines ]]
  script:
    - export NODE_EXTRA_CA_CERTS="${NODE_EXTRA_CA_CERTS:-${CI_SERVER_TLS_CA_FILE:-}}"
    # Only this YAML reaches the job, so it downloads the bundle and the policy from the project, with the job's token.
    # Old versions of GitLab take that token for git and not for the files API, and the image may have no git.
    # So the script makes the two HTTP requests of a shallow fetch itself.
    - |
      if [ -n "$HARNESS_DOCTOR_PROJECT" ]; then
        bundle="$(mktemp -d)"
        NODE_USE_ENV_PROXY=1 node --input-type=module - "$bundle" <<'SCRIPT'
      import { createHash } from 'node:crypto';
      import { mkdirSync, writeFileSync } from 'node:fs';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { inflateSync } from 'node:zlib';

      const { CI_API_V4_URL, CI_SERVER_URL, CI_JOB_TOKEN, HARNESS_DOCTOR_PROJECT: project } = process.env;
      let ref = process.env.HARNESS_DOCTOR_REF;
      const isId = /^\d+$/.test(project);
      const POLICY = 'harness-doctor.policy.yml';
      const TRIES = 4;
      const NO_REF = 'It has no such tag, branch or commit. Check the input ref.';
      const ACCESS = 'this project must be on its job token allowlist, and whoever starts the pipeline must be allowed to read it.';
      const REMEDIES = {
        401: 'GitLab did not accept the job token.',
        403: `To get access, ${ACCESS}`,
        404: `Check that the input project is its full path. If it is, ${ACCESS}`,
      };
      const sha1 = (...parts) => createHash('sha1').update(Buffer.concat(parts)).digest('hex');

      mkdirSync(`${process.argv[2]}/dist`);
      const save = (path, bytes) => writeFileSync(`${process.argv[2]}/${path}`, bytes);

      function fail(cause) {
        console.error(`Cannot download harness-doctor from ${project} at ${ref}. ${cause}`);
        process.exit(2);
      }

      // A fork or an import may have no tags, and an include without `ref` has to work there too.
      async function settleRef(exists) {
        if (ref === 'v1' && !(await exists())) {
          console.log(`${project} has no tag ${ref}, so the job takes main.`);
          ref = 'main';
        }
        save('ref', `${ref}\n`);
      }

      // Tries again if the server is busy, the connection fails, or `read` throws.
      async function request(url, read, { body, isOptional } = {}) {
        for (let tries = 1; ; tries++) {
          let pause = 2 ** (tries - 1);
          try {
            const reply = await fetch(url, {
              method: body ? 'POST' : 'GET',
              body,
              headers: {
                ...(isId ? { 'job-token': CI_JOB_TOKEN } : { authorization: `Basic ${btoa(`gitlab-ci-token:${CI_JOB_TOKEN}`)}` }),
                ...(body && { 'content-type': 'application/x-git-upload-pack-request' }),
              },
              redirect: 'manual',
              signal: AbortSignal.timeout(120_000),
            });
            const { status, headers } = reply;
            const bytes = Buffer.from(await reply.arrayBuffer());
            if (reply.ok) return read(bytes);
            if (status === 404 && isOptional) return undefined;
            if (status < 400) fail(`HTTP ${status}. It has moved: put its new path in the input project.`);
            if (status < 500 && status !== 408 && status !== 429) {
              const said = headers.get('content-type')?.startsWith('text/plain') && /^[ -~]{1,300}/.exec(bytes);
              fail([`HTTP ${status}.`, said?.[0], REMEDIES[status]].filter(Boolean).join(' '));
            }
            if (/^\d+$/.test(headers.get('retry-after'))) pause = Math.min(headers.get('retry-after'), 60);
            throw new Error(`HTTP ${status}`);
          } catch (error) {
            const cause = error.cause?.message || error.cause?.code || error.message;
            if (tries === TRIES) fail(`${cause}, after ${TRIES} tries. Check ${CI_SERVER_URL} and the runner's way to it.`);
            await sleep(pause * 1000);
          }
        }
      }

      function refsIn(bytes) {
        if (!bytes.includes('# service=git-upload-pack')) fail("The reply is not git's. A proxy may have answered.");
        const lines = bytes.toString().matchAll(/([\da-f]{40}) (HEAD|refs\/(?:heads|tags)\/[^\0\n]+)/g);
        return new Map(Array.from(lines, ([, id, name]) => [name, id]));
      }

      // The format is in `git help gitformat-pack`. A delta names its base by id, and comes after it.
      function objectsIn(bytes) {
        const start = bytes.indexOf('PACK');
        if (start < 0 && bytes.includes('not our ref')) fail(NO_REF);
        const pack = bytes.subarray(start, -20);
        if (sha1(pack) !== bytes.subarray(-20).toString('hex')) throw new Error('The reply was incomplete');
        const objects = new Map();
        for (let at = 12; at < pack.length; ) {
          const kind = [, 'commit', 'tree', 'blob', 'tag'][(pack[at] >> 4) & 7];
          while (pack[at++] & 128);
          const base = kind ? undefined : objects.get(pack.toString('hex', at, (at += 20)));
          const { buffer, engine } = inflateSync(pack.subarray(at), { info: true });
          at += engine.bytesWritten;
          const [type, data] = base ? [base.type, withDelta(base.data, buffer)] : [kind, buffer];
          objects.set(sha1(Buffer.from(`${type} ${data.length}\0`), data), { type, data });
        }
        return objects;
      }

      function withDelta(base, delta) {
        const parts = [];
        let at = 0;
        // Each set bit stands for one byte of a little-endian number.
        const number = (bits) => [0, 1, 2, 3].reduce((sum, n) => sum + ((bits >> n) & 1 ? delta[at++] * 256 ** n : 0), 0);
        for (let sizes = 0; sizes < 2; sizes++) while (delta[at++] & 128);
        while (at < delta.length) {
          const step = delta[at++];
          if (step & 128) {
            const from = number(step & 15);
            parts.push(base.subarray(from, from + (number((step >> 4) & 7) || 65536)));
          } else parts.push(delta.subarray(at, (at += step)));
        }
        return Buffer.concat(parts);
      }

      function entriesOf(tree) {
        const entries = tree?.data.toString('latin1').matchAll(/\d+ ([^\0]+)\0([^]{20})/g) ?? [];
        return new Map(Array.from(entries, ([, name, id]) => [name, objects.get(Buffer.from(id, 'latin1').toString('hex'))]));
      }

      // git knows a project only by its path. With an id, the files API has to serve, one request a file.
      if (isId) {
        const api = `${CI_API_V4_URL}/projects/${project}/repository/files`;
        const file = (path, options) =>
          request(`${api}/${encodeURIComponent(path)}/raw?ref=${encodeURIComponent(ref)}`, (bytes) => bytes, options);
        await settleRef(() => file('dist/files.json', { isOptional: true }));
        for (const name of JSON.parse(await file('dist/files.json'))) save(`dist/${name}`, await file(`dist/${name}`));
        const policy = await file(POLICY, { isOptional: true });
        if (policy) save(POLICY, policy);
        process.exit(0);
      }

      const git = `${CI_SERVER_URL}/${project}.git`;
      const refs = await request(`${git}/info/refs?service=git-upload-pack`, refsIn);
      const fullName = () =>
        ['', 'refs/tags/', 'refs/heads/'].flatMap((prefix) => [`${prefix}${ref}^{}`, prefix + ref]).find((name) => refs.has(name));
      await settleRef(fullName);
      const wanted = refs.get(fullName()) ?? ref.toLowerCase();
      if (refs.size === 0 || !/^[\da-f]{7,40}$/.test(wanted)) fail(NO_REF);
      // A server takes no short id, so that needs the whole history.
      const lines =
        wanted.length === 40 ? [`want ${wanted} shallow`, 'deepen 1'] : [...new Set(refs.values())].map((id) => `want ${id}`);
      const packet = (line) => `${(line.length + 5).toString(16).padStart(4, '0')}${line}\n`;
      const body = `${lines.map(packet).join('')}0000${packet('done')}`;
      const objects = await request(`${git}/git-upload-pack`, objectsIn, { body });

      const [id, commit] = [...objects].find(([id, { type }]) => type === 'commit' && id.startsWith(wanted)) ?? fail(NO_REF);
      const root = entriesOf(objects.get(commit.data.toString('latin1', 5, 45)));
      const files = entriesOf(root.get('dist'));
      if (!files.has('cli.js')) fail('It has no dist/cli.js. Check the inputs project and ref.');
      for (const [name, { data }] of files) save(`dist/${name}`, data);
      if (root.has(POLICY)) save(POLICY, root.get(POLICY).data);
      console.log(`Using ${project} at ${ref} (${id.slice(0, 8)}).`);
      SCRIPT
        read -r ref < "$bundle/ref"
        export HARNESS_DOCTOR_MANUAL="$CI_SERVER_URL/$HARNESS_DOCTOR_PROJECT/-/blob/$ref/docs/checks.md"
        doctor() { node "$bundle/dist/cli.js" "$@"; }
      else
        doctor() { harness-doctor "$@"; }
      fi
    - doctor $[[ inputs.command ]] $(test "$[[ inputs.suggest ]]" != true || echo --suggest) $[[ inputs.args ]]
  artifacts:
    when: always
    expose_as: harness-doctor summary
    paths:
      - harness-doctor-report/
    reports:
      codequality: harness-doctor-report/codequality.json
      junit: harness-doctor-report/junit.xml
