import fs from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { installedBundle, run } from '../support/bundle';
import { doctor, NO_GIT, places, said } from '../support/doctor';
import {
  CONFIG,
  emptyRepo,
  Repo,
  RULES,
  scratch,
  soundRepo,
  TEAM,
  teamRepo,
  withFilter,
} from '../support/repo';

const STAGED = ['--staged'];
const NAMING = { 'AGENTS.md': 'Start in `src/main.ts`.\n', 'src/main.ts': 'export {};\n' };
const DEAD = 'See [the guide](gone.md).\n';

test('a staged rename of a file that the instructions name fails, and one that is not staged passes', async () => {
  const work = teamRepo(NAMING).write({ 'src/main.ts': undefined, 'src/app.ts': NAMING['src/main.ts'] });
  expect((await doctor(work, STAGED)).code).toBe(0);
  work.git('add', '--all');
  expect(await said(work, STAGED)).toEqual([expect.stringMatching(/^stale\/path .*renamed to src\/app\.ts/)]);
  expect((await doctor(work, STAGED)).code).toBe(1);
});

test.each([
  ['untracked', []],
  ['only announced with `git add -N`', ['--intent-to-add', 'draft']],
])('a draft that is %s stops nothing', async (_, added) => {
  const work = soundRepo().write({ 'draft/AGENTS.md': RULES, 'draft/notes.md': 'Later.\n' });
  work.git('add', ...added);
  expect(await places(work)).toEqual(['parity/missing draft/AGENTS.md:1']);
  expect(await places(work, STAGED)).toEqual([]);
});

test('a link to a file that the commit will lack is dead', async () => {
  const work = teamRepo().write({ 'AGENTS.md': DEAD, 'gone.md': 'A guide.\n' });
  work.git('add', 'AGENTS.md');
  expect(await places(work, STAGED)).toEqual(['links/dead AGENTS.md:1']);
});

test.each([
  [DEAD, RULES, ['links/dead AGENTS.md:1']],
  ['Be brief.\n', DEAD, []],
])('of a partly staged file only the staged text counts: %j', async (staged, onDisk, expected) => {
  const work = teamRepo().write({ 'AGENTS.md': staged });
  work.git('add', 'AGENTS.md');
  expect(await places(work.write({ 'AGENTS.md': onDisk, [CONFIG]: 'broken: [' }), STAGED)).toEqual(expected);
});

test('a symbol is looked for in the index', async () => {
  const code = { 'src/a.ts': 'export function loadAllUsers() {}\n' };
  const work = teamRepo({ 'AGENTS.md': 'Call `loadAllUsers()`.\n', ...code });
  work.git('rm', '--quiet', '--cached', 'src/a.ts');
  expect(await places(work, STAGED, { GIT_LITERAL_PATHSPECS: '1' })).toEqual(['stale/symbol AGENTS.md:1']);
  work.git('commit', '--quiet', '--message', 'Remove');
  expect(await places(work, [...STAGED, '--history'])).toEqual(['stale/history AGENTS.md:1']);
  expect(await places(work, ['--history'])).toEqual([]);
});

test('an error of HEAD still fails, unless HEAD is named as the base', async () => {
  const work = teamRepo({ 'AGENTS.md': DEAD });
  expect((await doctor(work, STAGED)).code).toBe(1);
  expect((await doctor(work, [...STAGED, '--base', 'HEAD'])).code).toBe(0);
});

test('the first commit is checked without a base', async () => {
  const work = emptyRepo().write({ ...TEAM, 'AGENTS.md': DEAD });
  work.git('add', '--all');
  expect(await places(work, STAGED)).toEqual(['links/dead AGENTS.md:1']);
});

test('a merge is judged once its conflicts are settled', async () => {
  const work = teamRepo({ ...NAMING, 'notes.txt': 'a\n' });
  work.git('switch', '--quiet', '--create', 'side');
  work.git('mv', 'src/main.ts', 'src/app.ts');
  work.commit({ 'notes.txt': 'b\n' }).git('switch', '--quiet', 'main');
  expect(() => work.commit({ 'notes.txt': 'c\n' }).git('merge', 'side')).toThrow();
  expect(await doctor(work, STAGED)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('notes.txt has a merge conflict'),
  });
  work.write({ 'notes.txt': 'd\n' }).git('add', 'notes.txt');
  expect(await places(work, STAGED)).toEqual(['stale/path AGENTS.md:1']);
});

test('--fix repairs the work tree, fails until that is staged, and leaves the index as it is', async () => {
  const work = soundRepo().write({ 'api/AGENTS.md': RULES, 'draft/AGENTS.md': RULES });
  work.git('add', 'api');
  const index = fs.readFileSync(work.path('.git/index'));
  expect(await doctor(work, [...STAGED, '--fix'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Repaired 1 file in the work tree. Stage it'),
  });
  expect(['api', 'draft'].map((folder) => work.has(`${folder}/CLAUDE.md`))).toEqual([true, false]);
  expect(fs.readFileSync(work.path('.git/index'))).toEqual(index);
  work.git('add', 'api');
  expect(await doctor(work, [...STAGED, '--fix'])).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining('Repaired'),
  });
});

test('it needs git', async () => {
  expect(await doctor(teamRepo(), STAGED, NO_GIT)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no git on PATH'),
  });
});

test('as the hook of a linked worktree, it reads the index that `git commit` made for this commit', async () => {
  const [main, linked] = [teamRepo(NAMING), new Repo(join(scratch(), 'linked'))];
  main.git('worktree', 'add', '--quiet', linked.root);
  main.write({ '.git/hooks/pre-commit': `#!/bin/sh\nexec node '${installedBundle().cli}' --staged\n` });
  fs.chmodSync(main.path('.git/hooks/pre-commit'), 0o755);
  linked.write({ 'src/main.ts': undefined, '.gitignore': `${TEAM['.gitignore']}more/\n` });
  const commit = (...words: string[]) => run('git', ['commit', '--message', 'Change', ...words], linked.root);
  expect(await commit('--all')).toMatchObject({ code: 1, stderr: expect.stringContaining('[stale/path]') });
  expect(await commit('.gitignore')).toMatchObject({ code: 0 });
});

test('a file that a filter stores in another form is read as it is checked out', async () => {
  const work = withFilter(teamRepo()).commit({ '.mcp.json': '{"mcpServers": {}}\n', 'AGENTS.md': DEAD });
  expect(await places(work, STAGED)).toEqual(['links/dead AGENTS.md:1']);
  expect((await doctor(work, [...STAGED, '--base', 'HEAD'])).code).toBe(0);
  expect(await places(work.write({ '.mcp.json': undefined }), STAGED)).toContain('mcp/invalid .mcp.json:1');
});

test('copies that differ in the index are compared with the last commit in which they agreed', async () => {
  const work = soundRepo({ [CONFIG]: 'parity: { drift: merge }\n' }).write({
    'CLAUDE.md': `${RULES}More.\n`,
  });
  work.git('add', 'CLAUDE.md');
  const { stdout } = await doctor(work, [...STAGED, '--fix', '--dry-run']);
  expect(stdout).toMatch(/\+\+\+ b\/AGENTS\.md\n[^]*\n\+More\.\n/);
});

test('with `--base HEAD`, a first commit passes unless it has an error', async () => {
  const work = emptyRepo().write({ ...TEAM, 'AGENTS.md': RULES });
  const codeOf = async () => (
    work.git('add', '--all'),
    (await doctor(work, [...STAGED, '--base', 'HEAD'])).code
  );
  expect(await codeOf()).toBe(0);
  work.write({ 'AGENTS.md': DEAD });
  expect(await codeOf()).toBe(1);
});

test("pre-commit's hook stops a staged rename, and no untracked draft", async () => {
  const [{ entry }] = parse(fs.readFileSync('.pre-commit-hooks.yaml', 'utf8'));
  const args = entry.split(' ').slice(1);
  const work = teamRepo(NAMING).write({ 'draft/AGENTS.md': DEAD });
  expect((await doctor(work, args)).code).toBe(0);
  work.git('mv', 'src/main.ts', 'src/app.ts');
  expect(await places(work, args)).toEqual(['stale/path AGENTS.md:1']);
});
