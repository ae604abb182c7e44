import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { doctor, findings, NO_GIT } from '../support/doctor';
import { cloneOf, CONFIG, pair, type Repo, RULES, scratch, soundRepo, teamRepo } from '../support/repo';
import { KINDS, Site, type Trigger } from '../support/site';

const OLD = { ...pair(`${RULES}.ai/old.md\n`, 'pkg/'), 'lonely/AGENTS.md': 'Alone.' };
const CHANGE = {
  pkg: undefined,
  lonely: undefined,
  ...pair(`New line.\n${RULES}.ai/old.md\n`, 'moved/'),
  'also/AGENTS.md': 'Alone.',
};
const ONLY_NEW = { 'only-new': 'true' };

const severities = async (tree: Repo, ...args: string[]) =>
  (await findings(tree, args)).map(({ severity, path }) => `${severity} ${path}`);

describe('--base', () => {
  test('makes warnings of old faults, also on a moved line and in a renamed folder', async () => {
    const tree = soundRepo(OLD).commit(CHANGE);
    expect(await severities(tree, '--base', 'HEAD^')).toEqual([
      'warning also/AGENTS.md',
      'warning moved/AGENTS.md',
    ]);
    expect((await doctor(tree, ['--base', 'HEAD^'])).code).toBe(0);
  });

  test('counts a second fault of the same kind as new, also after a repair', async () => {
    const tree = soundRepo(OLD).write(pair('.ai/old.md\n.ai/old.md\n.ai/new.md', 'pkg/'));
    expect(await severities(tree, '--base', 'HEAD', '--fix')).toEqual([
      'error lonely/AGENTS.md',
      'warning pkg/AGENTS.md',
      'error pkg/AGENTS.md',
      'error pkg/AGENTS.md',
    ]);
  });

  test('knows a dead link again after a move from CLAUDE.md to AGENTS.md, however it is spelled', async () => {
    const tree = teamRepo({ 'AGENTS.md': undefined, 'CLAUDE.md': '[a](./a.md)' });
    tree.commit({ 'AGENTS.md': '[a](a.md)', 'CLAUDE.md': '@AGENTS.md' });
    expect(await severities(tree, '--base', 'HEAD^')).toEqual(['warning AGENTS.md']);
  });

  test('compares with the merge base, not with the tip', async () => {
    const tree = soundRepo();
    tree.git('branch', 'topic');
    tree.commit(OLD).git('checkout', '--quiet', 'topic');
    expect((await doctor(tree.commit({ ...OLD, other: '' }), ['--base', 'main'])).code).toBe(1);
  });

  test('without a common commit says so, and fetches nothing', async () => {
    const origin = soundRepo(OLD);
    origin.git('branch', 'old');
    const tree = cloneOf(origin.commit().commit().root, '--depth=1', '--no-single-branch');
    const { code, stderr } = await doctor(tree, ['--base', 'origin/old', '--format', 'json']);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^Note: .*every finding counts as new.*no common commit/),
    ]);
  });

  test('that names no commit, or has no git, is exit 2', async () => {
    const tree = soundRepo();
    expect(await doctor(tree, ['--base', 'typo'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('typo is not a commit'),
    });
    expect(await doctor(tree, ['--base', 'HEAD'], NO_GIT)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('install git'),
    });
  });

  test('notes a change to the file that --config names', async () => {
    const tree = soundRepo().commit({ 'ci/policy.yml': '' });
    expect((await doctor(tree, ['--base', 'HEAD^', '--config', './ci/policy.yml'])).stdout).toContain(
      'edits the policy in ci/policy.yml',
    );
  });

  test.each([
    ['severity: { parity: error }', true],
    ['severity: [', false],
  ])('compares that file with the %j of the base', async (old, isWeakened) => {
    const tree = soundRepo({ 'policy.yml': old }).commit({ 'policy.yml': 'severity: { parity: off }' });
    const { stdout } = await doctor(tree, ['--base', 'HEAD^', '--config', 'policy.yml']);
    expect(stdout).toContain('edits the policy in policy.yml');
    expect(stdout.includes('weakens parity (off)')).toBe(isWeakened);
  });
});

describe.each(KINDS)('only-new on %s', (kind) => {
  const REQUEST = { event: 'request', branch: 'topic' } as const;

  async function changed() {
    const site = await Site.with(kind, OLD);
    const before = site.tip('main');
    site.push('topic', CHANGE);
    site.push('topic', { more: '' });
    site.push('main', { other: '' });
    return { site, before };
  }

  test.each<[string, Trigger]>([
    ["a request's test merge", REQUEST],
    ["a request's head", { ...REQUEST, detached: true }],
    ['a merge queue', { event: 'queue', branch: 'topic' }],
    ['a push of several commits', { event: 'push', branch: 'topic' }],
  ])('passes old faults and fails a new one, from a depth-1 clone of %s', async (_, trigger) => {
    const { site, before } = await changed();
    expect(await site.run(ONLY_NEW, { ...trigger, before })).toMatchObject({
      code: 0,
      said: expect.stringContaining('The base has this too'),
    });
    site.push('topic', { 'new/AGENTS.md': 'New.' });
    expect((await site.run(ONLY_NEW, { ...trigger, before })).code).toBe(1);
  });

  test('says so when the base cannot be had, and counts all as new', async () => {
    const { site } = await changed();
    for (const trigger of [{ ...REQUEST, token: '' }, { ...REQUEST, env: NO_GIT }, {}]) {
      const { code, said, reports } = await site.run(ONLY_NEW, trigger);
      expect([code, said, reports['summary.md']]).toEqual([
        1,
        ...Array(2).fill(expect.stringContaining('every finding counts as new')),
      ]);
    }
  });

  test('works without git where the clone has the base', async () => {
    const site = await Site.with(kind, OLD);
    site.push('topic', { more: '' });
    const tree = site.clone('topic');
    tree.git('checkout', '--quiet', '--detach');
    expect((await site.run(ONLY_NEW, { ...REQUEST, detached: true, env: NO_GIT }, tree)).code).toBe(0);

    const before = site.tip('main');
    site.push('topic', { most: '' });
    const { said } = await site.run(
      ONLY_NEW,
      { event: 'push', branch: 'topic', before, env: NO_GIT },
      site.clone('topic'),
    );
    expect(said).toContain('only git can find a merge base');
  });

  test('the summary says when a request changes the config, also without only-new', async () => {
    const site = await Site.with(kind, {});
    site.push('topic', { [CONFIG]: 'severity: { parity: off }' });
    expect((await site.run({}, REQUEST)).reports['summary.md']).toContain(
      'This change edits the policy in `.harness-doctor.yml`',
    );
    expect((await site.run({}, { ...REQUEST, token: '' })).said).not.toContain('Note');
  });

  test('says that stale symbols need git', async () => {
    const site = await Site.with(kind, {});
    const before = site.tip('main');
    site.push('main', { more: '' });
    const trigger: Trigger = { event: 'push', branch: 'main', before, env: NO_GIT };
    const { said } = await site.run({ preset: 'team' }, trigger, site.clone('main'));
    expect(said).toContain('Nothing is checked for stale symbols');
  });

  test('a push fetches no base that nothing needs', async () => {
    const { site, before } = await changed();
    const tree = site.checkout({ branch: 'topic' });
    await site.run({}, { event: 'push', branch: 'topic', before }, tree);
    expect(() => tree.git('cat-file', '-e', String(before))).toThrow();
  });

  test('stale runs on a request without only-new, or says that it could not', async () => {
    const site = await Site.with(kind, {
      [CONFIG]: 'preset: team',
      ...pair('Run `bin/x.sh`.'),
      'bin/x.sh': 'x',
    });
    site.push('topic', { bin: undefined });
    expect(await site.run({}, REQUEST)).toMatchObject({
      code: 1,
      said: expect.stringContaining('bin/x.sh was removed'),
    });
    expect((await site.run({}, { ...REQUEST, token: '' })).said).toContain(
      'nothing is checked for stale paths',
    );
  });
});

describe("only-new with the GitLab component's input `pipelines`", () => {
  const IN_BRANCHES = { HARNESS_DOCTOR_PIPELINES: 'branch' };
  const MANUAL = { CI_PIPELINE_SOURCE: 'web' };
  const NEW = { 'new/AGENTS.md': 'New.' };

  test.each([
    ['first push', {}],
    ['manual pipeline', MANUAL],
  ])("judges a branch's %s by the merge base with the default branch", async (_, env) => {
    const site = await Site.with('gitlab', OLD);
    site.push('topic', CHANGE);
    site.push('topic', { more: '' });
    // Against the tip, the faults that main has since repaired would be new.
    site.push('main', { pkg: undefined, lonely: undefined });
    site.push('a/refs/heads/main', {});
    const trigger: Trigger = { event: 'push', branch: 'topic', env: { ...IN_BRANCHES, ...env } };
    expect(await site.run(ONLY_NEW, trigger)).toMatchObject({
      code: 0,
      said: expect.stringContaining('The base has this too'),
    });
    site.push('topic', NEW);
    expect((await site.run(ONLY_NEW, trigger)).code).toBe(1);
  });

  test.each([
    ['branch', 'topic', 1],
    ['branch', 'main', 0],
    ['merge-request', 'topic', 0],
    ['', 'topic', 0],
  ])('"%s": a fault from an earlier push to %s gives exit %i', async (pipelines, branch, code) => {
    const site = await Site.with('gitlab', OLD);
    site.push(branch, NEW);
    const before = site.tip(branch);
    site.push(branch, { more: '' });
    const trigger: Trigger = { event: 'push', branch, before, env: { HARNESS_DOCTOR_PIPELINES: pipelines } };
    expect((await site.run(ONLY_NEW, trigger)).code).toBe(code);
    site.push(branch, { 'newer/AGENTS.md': 'Newer.' });
    expect((await site.run(ONLY_NEW, trigger)).code).toBe(1);
  });

  test.each<[Trigger, string]>([
    [{ token: '' }, 'ls-remote'],
    [{ env: NO_GIT }, 'git'],
    [{ env: { CI_DEFAULT_BRANCH: 'trunk' } }, 'no branch trunk'],
  ])('says why the default branch cannot be had (%#)', async (trigger, reason) => {
    const site = await Site.with('gitlab', OLD);
    site.push('topic', { more: '' });
    const env = { ...IN_BRANCHES, ...trigger.env };
    expect(await site.run(ONLY_NEW, { ...trigger, event: 'push', branch: 'topic', env })).toMatchObject({
      code: 1,
      said: expect.stringMatching(`every finding counts as new.*${reason}`),
    });
  });

  test.each([
    ['branch', 0],
    ['merge-request', 0],
    ['', 1],
  ])('"%s": old faults give scheduled and manual pipelines exit %i', async (pipelines, code) => {
    const site = await Site.with('gitlab', OLD);
    site.push('stable', NEW);
    const env = { HARNESS_DOCTOR_PIPELINES: pipelines };
    for (const trigger of [{}, { branch: 'stable' }, { env: MANUAL }, { env: NO_GIT }])
      expect((await site.run(ONLY_NEW, { ...trigger, env: { ...env, ...trigger.env } })).code).toBe(code);
    expect((await site.run({}, { env })).code).toBe(1);
  });

  test('a schedule keeps the tracking issue, and fails only when told to', async () => {
    const site = await Site.with('gitlab', OLD);
    const inputs = { ...ONLY_NEW, issue: 'true' };
    expect((await site.run(inputs, { env: IN_BRANCHES })).code).toBe(0);
    expect(site.project.issues).toMatchObject([{ body: expect.stringContaining('lonely') }]);
    expect((await site.run({ ...inputs, 'fail-on': 'error' }, { env: IN_BRANCHES })).code).toBe(1);

    const before = site.tip('main');
    site.push('main', NEW);
    expect(await site.run(inputs, { event: 'push', before, env: IN_BRANCHES })).toMatchObject({
      code: 1,
      writes: [],
    });
  });

  test('a branch pipeline posts no comment, and says so', async () => {
    const site = await Site.with('gitlab', OLD);
    site.push('topic', NEW);
    site.requestFrom('topic');
    expect(
      await site.run({ ...ONLY_NEW, comment: 'true' }, { event: 'push', branch: 'topic', env: IN_BRANCHES }),
    ).toMatchObject({ writes: [], said: expect.stringContaining('Posted no comment') });
  });
});

test('a pair whose line endings differed at the base too is no new fault', async () => {
  const tree = soundRepo({ 'AGENTS.md': 'A.\n', 'CLAUDE.md': 'A.\r\n' });
  expect(await findings(tree, ['--base=HEAD'])).toMatchObject([
    { rule: 'parity/differs', severity: 'warning' },
  ]);
});

test('git reads a file of the base only if that has changed, and there is something to excuse', async () => {
  const readsBase = async (tree: Repo) => {
    const trace = join(scratch(), 'trace');
    await doctor(tree, ['--base=HEAD'], { GIT_TRACE: trace });
    return fs.readFileSync(trace, 'utf8').includes('cat-file --batch');
  };
  const edit = pair('Be brief.\n');
  const trees = [
    soundRepo().write(edit),
    soundRepo().write(edit),
    soundRepo(OLD),
    soundRepo(OLD).write(edit),
  ];
  trees[1].git('add', '--all');
  expect(await Promise.all(trees.map(readsBase))).toEqual([false, false, false, true]);
});
