import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { main } from '../../src/commands/main';
import { installedBundle } from '../support/bundle';
import { NO_GIT, recordingHost } from '../support/doctor';
import {
  CONFIG,
  emptyRepo,
  ENV,
  scratch,
  soundRepo,
  STUB,
  TEAM,
  teamRepo,
  withFilter,
} from '../support/repo';

const NAMING = { 'AGENTS.md': 'Start in `src/main.ts`.\n', 'src/main.ts': 'export {};\n' };
const DEAD = 'See [the guide](gone.md).\n';
const SILENT = { code: 0, stdout: '', stderr: '' };

async function stop(place, event: unknown = { hook_event_name: 'Stop' }, args: string[] = [], env = {}) {
  const { host, output } = recordingHost(place, env);
  const stdin = async () => (typeof event === 'string' ? event : JSON.stringify(event));
  return { code: await main(['--agent-hook', ...args], { ...host, stdin }), ...output };
}

const renamed = () =>
  teamRepo(NAMING).write({ 'src/main.ts': undefined, 'src/app.ts': NAMING['src/main.ts'] });

test('the agent is told the errors that it caused, and no others', async () => {
  const work = teamRepo({ ...NAMING, 'api/AGENTS.md': DEAD });
  work.write({ 'src/main.ts': undefined, 'src/app.ts': NAMING['src/main.ts'] });
  const { code, stdout, stderr } = await stop(work);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr.trimEnd().split('\n')).toEqual([
    expect.stringContaining('cause 1 error'),
    expect.stringMatching(/renamed to src\/app\.ts.*AGENTS\.md:1.*\[stale\/path\]/),
  ]);
});

test.each([
  ['an untracked file', () => soundRepo().write({ 'api/AGENTS.md': 'Be brief.\n' })],
  ['a file before the first commit', () => emptyRepo().write({ ...TEAM, 'AGENTS.md': DEAD })],
])('an error in %s is new', async (_, make) => {
  const work = make();
  work.git('config', 'status.showUntrackedFiles', 'no');
  expect((await stop(work)).code).toBe(2);
});

test.each([
  ['nothing changed', {}],
  ['a change that breaks nothing', { 'notes.txt': 'a' }],
  ['a change that only warns', { '.claude/settings.json': '{"permissions": {"allow": ["Bash"]}}' }],
])('it says nothing about old errors after %s', async (_, changes) => {
  expect(await stop(teamRepo({ 'AGENTS.md': DEAD }).write(changes))).toEqual(SILENT);
});

test.each([
  ['an import', STUB],
  ['a copy', DEAD],
])('it says nothing about an old error in a folder that moved without git, beside %s', async (_, mirror) => {
  const pairIn = (name: string) => ({ [`${name}/AGENTS.md`]: DEAD, [`${name}/CLAUDE.md`]: mirror });
  const folder = (name: string) => ({ ...pairIn(`${name}/a`), ...pairIn(`${name}/b`) });
  const work = teamRepo(folder('api')).write({ api: undefined, ...folder('svc') });
  expect(await stop(work)).toEqual(SILENT);
  expect((await stop(work.write(folder('api')))).code).toBe(2);
});

test('it says nothing about an old error in a file that a filter stores in another form', async () => {
  const work = withFilter(teamRepo()).commit({ 'AGENTS.md': DEAD });
  expect(await stop(work.write({ 'notes.txt': 'a' }))).toEqual(SILENT);
});

test('a personal file counts only once it is added, whether or not git ignores it', async () => {
  const work = teamRepo({ '.gitignore': '', 'CLAUDE.md': STUB }).write({ 'CLAUDE.local.md': DEAD });
  expect(await stop(work)).toEqual(SILENT);
  expect((await stop(work.write({ 'api/CLAUDE.md': DEAD }))).stderr).toMatch(
    /cause 1 error.*\n.*api\/CLAUDE/,
  );
  work.git('add', 'CLAUDE.local.md');
  expect((await stop(work)).stderr).toContain('CLAUDE.local.md');
});

test('it does not refresh the index', async () => {
  const work = teamRepo({
    'AGENTS.md': 'Call `loadAllUsers()`.\n',
    'a.ts': 'function loadAllUsers() {}\n',
    'b.ts': 'b',
  });
  fs.utimesSync(work.write({ 'a.ts': '' }).path('b.ts'), 1, 1);
  const index = fs.readFileSync(work.path('.git/index'));
  await stop(work);
  expect(fs.readFileSync(work.path('.git/index'))).toEqual(index);
});

test('with --format json the errors also go to stdout, for tools that read only that', async () => {
  const { code, stdout, stderr } = await stop(renamed(), {}, ['--format', 'json']);
  expect([code, JSON.parse(stdout)]).toEqual([2, { decision: 'block', reason: stderr }]);
  expect(await stop(teamRepo(), {}, ['--format', 'json'])).toEqual(SILENT);
});

test('the second stop is let through', async () => {
  expect(await stop(renamed(), { stop_hook_active: true })).toEqual(SILENT);
  expect((await stop(renamed(), { stop_hook_active: false })).code).toBe(2);
});

test('it works where the event says, and says nothing outside a repository', async () => {
  const [outside, work] = [{ root: scratch() }, renamed()];
  expect(await stop(outside, '')).toEqual(SILENT);
  expect((await stop(outside, { cwd: work.path('src') })).code).toBe(2);
  expect((await stop(outside, { cwd: outside.root }, ['-C', work.root])).code).toBe(2);
});

test('with a base it also judges what the agent has committed', async () => {
  const work = renamed().commit();
  expect(await stop(work)).toEqual(SILENT);
  expect((await stop(work, {}, ['--base', 'HEAD^'])).code).toBe(2);
});

test.each([
  ['a broken config', { [CONFIG]: 'preset: [' }, {}, [], {}, CONFIG],
  ['an event that is no JSON', {}, 'stop', [], {}, 'the event on stdin'],
  ['an event that is no object', {}, 'null', [], {}, 'the event on stdin'],
  ['an unknown base', {}, {}, ['--base', 'nowhere'], {}, 'nowhere'],
  ['a flag that writes', {}, {}, ['--fix'], {}, '--agent-hook cannot be used with --fix'],
  ['another format', {}, {}, ['--format', 'sarif'], {}, '--agent-hook prints text or json'],
  ['no git', {}, {}, [], NO_GIT, 'no git on PATH'],
])('%s gives exit code 1, which blocks nothing', async (_, files, event, args, env, words) => {
  expect(await stop(renamed().write(files), event, args, env)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('the bundle reads the event from its stdin', () => {
  const [{ cli }, cwd] = [installedBundle(), renamed().root];
  const codeFor = (input: string) =>
    spawnSync('node', [cli, '--agent-hook'], { cwd, env: ENV, input }).status;
  expect(['{}', '{"stop_hook_active": true}'].map(codeFor)).toEqual([2, 0]);
});
