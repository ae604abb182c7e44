import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import { parseAllDocuments } from 'yaml';
import { startForge } from '../stand-ins';
import { basicPassword, serveFetch } from '../stand-ins/smart-http';
import { run } from '../support/bundle';
import { posixTest } from '../support/platform';
import { emptyRepo, Repo, repo, scratch, soundRepo } from '../support/repo';

const TOKEN = 'token-of-the-job';

/** Runs the component's script on an image that has Node and no git. */
function runJob(
  url: string,
  token: string,
  ref: string,
  cwd = scratch(),
  project = 'tools/harness-doctor',
  suggest = false,
) {
  const [, job] = parseAllDocuments(fs.readFileSync('templates/harness-doctor.yml', 'utf8'));
  const { script: steps } = job.toJS()['$[[ inputs.job-name ]]'];
  const script = steps
    .join('\n')
    .replace('$[[ inputs.command ]]', 'ci')
    .replace('$[[ inputs.suggest ]]', String(suggest))
    .replace('$[[ inputs.args ]]', '');
  const bin = scratch();
  fs.symlinkSync(process.execPath, join(bin, 'node'));
  fs.symlinkSync(execFileSync('sh', ['-c', 'command -v mktemp']).toString().trim(), join(bin, 'mktemp'));
  return run('/bin/sh', ['-ec', script], cwd, {
    PATH: bin,
    TMPDIR: scratch(),
    CI_SERVER_URL: url,
    CI_JOB_TOKEN: token,
    CI_API_V4_URL: `${url}/api/v4`,
    HARNESS_DOCTOR_PROJECT: project,
    HARNESS_DOCTOR_REF: ref,
  });
}

posixTest(
  'the job runs the doctor with no call of the API, which old versions refuse to its token',
  async () => {
    const release = emptyRepo();
    fs.cpSync('dist', release.path('dist'), { recursive: true });
    const forge = await startForge('gitlab');
    forge.addProject('tools/harness-doctor', { from: release.commit().root });
    const tree = soundRepo({ 'CLAUDE.md': undefined });
    const { code, stderr } = await runJob(forge.url, forge.tokens.job, 'main', tree.root);
    await forge.close();
    expect([code, stderr, forge.calls]).toEqual([1, '', []]);
    expect(tree.read('harness-doctor-report/summary.md')).toContain(
      '/tools/harness-doctor/-/blob/main/docs/checks.md#paritymissing',
    );
  },
);

posixTest('a project that is given by its id is read through the files API', async () => {
  const release = repo({ 'dist/files.json': '["cli.js"]', 'dist/cli.js': 'console.log("Ran.")' });
  const forge = await startForge('gitlab');
  const { id } = forge.addProject('tools/harness-doctor', { from: release.root });
  const { code, stdout } = await runJob(forge.url, forge.tokens.job, 'main', scratch(), String(id));
  await forge.close();
  expect([code, stdout]).toEqual([0, 'Ran.\n']);
});

posixTest.each([
  [true, 'ci,--suggest\n'],
  [false, 'ci\n'],
])('the input suggest: %s gives the arguments %j', async (suggest, expected) => {
  const release = repo({ 'dist/cli.js': 'console.log(process.argv.slice(2).join())' });
  const forge = await startForge('gitlab');
  const { path } = forge.addProject('tools/harness-doctor', { from: release.root });
  const { stdout } = await runJob(forge.url, forge.tokens.job, 'main', scratch(), path, suggest);
  await forge.close();
  expect(stdout.replace(/^Using .*\n/, '')).toBe(expected);
});

posixTest.each(['path', 'id'])('the policy of a project that is given by its %s applies', async (kind) => {
  const release = emptyRepo();
  fs.cpSync('dist', release.path('dist'), { recursive: true });
  release.commit({ 'harness-doctor.policy.yml': 'enforce: { gitignore: { entries: [a.key] } }' });
  const forge = await startForge('gitlab');
  const { id } = forge.addProject('tools/harness-doctor', { from: release.root });
  const project = kind === 'id' ? String(id) : undefined;
  const { code, stdout } = await runJob(forge.url, forge.tokens.job, 'main', soundRepo().root, project);
  await forge.close();
  expect([code, stdout]).toEqual([1, expect.stringContaining('Missing: a.key')]);
});

posixTest.each([
  ['path', 'v1', 'v1'],
  ['path', 'v0', 'main'],
  ['id', 'v1', 'v1'],
  ['id', 'v0', 'main'],
])('the default ref, in a project given by its %s with the tag %s, runs %s', async (kind, tag, expected) => {
  const cli = (name: string) => `console.log('Ran ${name}', process.env.HARNESS_DOCTOR_MANUAL)`;
  const release = repo({ 'dist/files.json': '["cli.js"]', 'dist/cli.js': cli('v1') });
  const tagged = release.head();
  const forge = await startForge('gitlab');
  const from = release.commit({ 'dist/cli.js': cli('main') }).root;
  const { id, path, repository } = forge.addProject('tools/harness-doctor', { from });
  new Repo(repository.dir).git('tag', tag, tagged);
  const project = kind === 'id' ? String(id) : path;
  const { code, stdout } = await runJob(forge.url, forge.tokens.job, 'v1', scratch(), project);
  await forge.close();
  expect([code, stdout]).toEqual([0, expect.stringMatching(`Ran ${expected} .*/blob/${expected}/docs`)]);
  expect(stdout.includes('has no tag v1')).toBe(expected === 'main');
});

describe('the download', () => {
  type Fault = ((response: ServerResponse) => unknown) | undefined;
  const status =
    (code: number, body = ''): Fault =>
    (response) =>
      response.writeHead(code, { 'retry-after': '0', 'content-type': 'text/plain' }).end(body);

  /** Each version prints its name, and a digest of two files so alike that git sends one as a delta. */
  function versions() {
    const filler = Array.from({ length: 30_000 }, (_, n) => n).join('\n');
    const files = (name: string) => ({
      'dist/cli.js': `const read = (file) => require('fs').readFileSync(__dirname + file, 'utf8');
        console.log('${name}', read('/a').length, read('/a') === read('/b').replace('<${name}>', ''));`,
      'dist/a': filler,
      'dist/b': filler.replace('20000', `20000<${name}>`),
    });
    const tree = emptyRepo().commit({ 'README.md': 'No bundle yet.' });
    tree.git('branch', 'empty');
    tree.commit(files('untagged'));
    const untagged = tree.git('rev-parse', 'HEAD').trim();
    tree.commit(files('tagged'));
    tree.git('tag', '--annotate', '--message=One', 'v1');
    tree.git('tag', 'light');
    tree.commit(files('latest'));
    tree.git('branch', 'v1');
    tree.git('branch', 'topic/é');
    return { tree, untagged, says: (name: string) => `${name} ${filler.length} true\n` };
  }

  /** The faults answer the first requests, and git the others. */
  async function download(refOf: string | ((untagged: string) => string), ...faults: Fault[]) {
    const { tree, untagged, says } = versions();
    let requests = 0;
    const server = createServer((request, response) => {
      const fault = basicPassword(request) === TOKEN ? faults[requests++] : status(401);
      if (fault) fault(response);
      else void serveFetch(tree.path('.git'), request, response, () => undefined);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const outcome = await runJob(url, TOKEN, typeof refOf === 'string' ? refOf : refOf(untagged));
    server.close().closeAllConnections();
    expect(outcome.stdout + outcome.stderr).not.toContain(TOKEN);
    return { ...outcome, requests, says };
  }

  posixTest.each<[string, Parameters<typeof download>[0], string]>([
    ['a branch', 'main', 'latest'],
    ['a branch with a slash', 'topic/é', 'latest'],
    ['HEAD', 'HEAD', 'latest'],
    ['a tag', 'light', 'tagged'],
    ['an annotated tag, before a branch of its name', 'v1', 'tagged'],
    ['a commit', (id) => id, 'untagged'],
    ['a short commit id', (id) => id.slice(0, 8), 'untagged'],
  ])('gets %s in two requests', async (_, ref, version) => {
    const { code, stdout, requests, says } = await download(ref);
    expect([code, requests]).toEqual([0, 2]);
    expect(stdout).toContain(says(version));
  });

  posixTest.each<[string, Fault[]]>([
    ['a busy server', [status(429), status(502), undefined, status(503)]],
    ['a cut connection', [(response) => response.destroy()]],
    ['a pack that ends early', [undefined, status(200, '0008NAK\nPACK')]],
  ])('tries again after %s', async (_, faults) => {
    const { code, stdout, says } = await download('main', ...faults);
    expect([code, stdout]).toEqual([0, expect.stringContaining(says('latest'))]);
  });

  posixTest.each<[string, Fault[], number, RegExp]>([
    ['main', Array(9).fill(status(502)), 4, /HTTP 502.*4 tries/],
    ['main', [status(401)], 1, /HTTP 401.*job token/],
    ['main', [status(403, 'Not allowed from a to b.\n')], 1, /HTTP 403.*Not allowed from a to b.*allowlist/],
    ['main', [status(404)], 1, /HTTP 404.*input project.*allowlist/],
    ['main', [status(301)], 1, /HTTP 301.*moved/],
    ['main', [status(200, '<html>Sign in</html>')], 1, /not git's/],
    ['v9', [], 1, /no such tag, branch or commit.*input ref/],
    ['1'.repeat(40), [], 2, /no such tag, branch or commit/],
    ['1'.repeat(12), [], 2, /no such tag, branch or commit/],
    ['empty', [], 2, /no dist\/cli\.js/],
  ])('names the cause of a failure (%#)', async (ref, faults, expected, cause) => {
    const { code, stderr, requests } = await download(ref, ...faults);
    expect([code, requests, stderr]).toEqual([2, expected, expect.stringMatching(cause)]);
    expect(stderr.includes('allowlist')).toBe(cause.source.includes('allowlist'));
  });
});
