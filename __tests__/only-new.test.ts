import { describe, expect, test } from '@jest/globals';
import { doctor, findings, NO_GIT } from './support/doctor';
import { cloneOf, CONFIG, pair, type Repo, RULES, soundRepo, teamRepo } from './support/repo';
import { KINDS, Site, type Trigger } from './support/site';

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
