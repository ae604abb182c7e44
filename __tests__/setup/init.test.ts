import { describe, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { doctor, said } from '../support/doctor';
import { CONFIG, emptyRepo, type Files, pair, repo, RULES } from '../support/repo';

async function init(files: Files, origin?: string, ...args: string[]) {
  const tree = repo(files);
  if (origin) tree.git('remote', 'add', 'origin', origin);
  const before = tree.contents();
  const { code, stdout } = await doctor(tree, ['init', ...args]);
  expect([code, tree.contents()]).toEqual([0, expect.objectContaining(before)]);
  return {
    tree,
    stdout,
    written: Object.keys(tree.contents())
      .filter((path) => !(path in before))
      .sort(),
  };
}

describe('init', () => {
  test('asks for all repairs under team alone', async () => {
    const configOf = async (files: Files) => parse((await init(files)).tree.read(CONFIG));
    expect(await configOf({ 'AGENTS.md': RULES })).toEqual({ preset: 'team', repairs: 'all' });
    expect(await configOf(pair(RULES))).toEqual({ preset: 'strict' });
  });

  test.each<[string, Files, string[]]>([
    ['strict, because this repository shares no', {}, ['.ai/README.md', CONFIG, 'AGENTS.md', 'CLAUDE.md']],
    ['strict, because this repository shares no', pair(RULES), [CONFIG]],
    [
      'team, because this repository has AGENTS.md or CLAUDE.md without a twin',
      { 'AGENTS.md': RULES },
      [CONFIG],
    ],
    [
      'team, because this repository has a CLAUDE.md that is not a copy',
      { 'AGENTS.md': RULES, 'CLAUDE.md': '@AGENTS.md' },
      [CONFIG],
    ],
    [
      'team, because this repository links',
      { 'AGENTS.md': RULES, 'CLAUDE.md': { link: 'AGENTS.md' } },
      [CONFIG],
    ],
    ['team, because this repository shares skills', { '.claude/settings.json': '{}' }, [CONFIG, 'AGENTS.md']],
    ['team, because', { 'CLAUDE.md': RULES }, [CONFIG, 'AGENTS.md']],
    ['team, because', { 'CLAUDE.md': '' }, [CONFIG]],
    ['team, because the config exists', { '.harness-doctor.yaml': 'preset: team' }, ['AGENTS.md']],
    ['strict, because the config exists', { [CONFIG]: '', ...pair(RULES) }, []],
  ])('picks %s (%#), and --fix then passes', async (reason, files, written) => {
    const result = await init(files);
    expect(result).toMatchObject({ written, stdout: expect.stringContaining(`Preset: ${reason}`) });
    expect((await doctor(result.tree, ['--fix'])).code).toBe(0);
  });

  test('does not take a personal file for sharing', async () => {
    expect((await init({ ...pair(RULES), 'CLAUDE.local.md': '' })).tree.read(CONFIG)).toBe(
      'preset: strict\n',
    );
  });

  test('under strict makes AGENTS.md of a lone CLAUDE.md, so that no repair replaces it', async () => {
    const { tree } = await init({ 'CLAUDE.md': RULES }, undefined, '--preset', 'strict');
    expect(tree.read('AGENTS.md')).toBe(RULES);
  });

  test('under team gives Codex the text of a lone CLAUDE.md', async () => {
    const { tree } = await init({ 'CLAUDE.md': RULES });
    expect([tree.read('AGENTS.md'), await said(tree, ['--fix'])]).toEqual([
      RULES,
      expect.not.arrayContaining([expect.stringMatching(/^parity/)]),
    ]);
  });

  test.each<Files>([
    { 'CLAUDE.md': 'Follow @docs/rules.md always.', 'docs/rules.md': RULES },
    { 'CLAUDE.md': { link: 'docs/rules.md' }, 'docs/rules.md': RULES },
    { '.claude/CLAUDE.md': RULES },
    { 'GEMINI.md': RULES },
  ])('under team writes no AGENTS.md that lacks the real instructions (%#)', async (files) => {
    const { tree, written } = await init({ ...files, [CONFIG]: 'preset: team\ntools: [claude, codex]' });
    expect(written).toEqual([]);
    if (files['CLAUDE.md']) expect((await said(tree)).join()).toContain('parity/mirror-alone');
  });

  test('under team does not publish a CLAUDE.md that git ignores', async () => {
    const tree = repo({ '.gitignore': 'CLAUDE.md' }).write({ 'CLAUDE.md': RULES });
    await doctor(tree, ['init', '--preset', 'team']);
    expect(tree.has('AGENTS.md')).toBe(false);
  });

  test('works before the first commit, and a second time writes nothing', async () => {
    const tree = emptyRepo();
    for (const args of [['init'], ['--fix']]) await doctor(tree, args);
    expect([await said(tree), (await doctor(tree, ['init'])).stdout]).toEqual([
      [],
      expect.not.stringMatching(/^Wrote \S+$/m),
    ]);
  });

  test('writes no twin in another case, and nothing under --dry-run', async () => {
    expect(await init({ 'Agents.md': RULES })).toMatchObject({
      written: ['.ai/README.md', CONFIG],
      stdout: expect.stringContaining('only in case'),
    });
    expect(await init({}, undefined, '--dry-run')).toMatchObject({
      written: [],
      stdout: expect.stringContaining('Would write AGENTS.md'),
    });
  });

  const WORKFLOW = '.github/workflows/harness-doctor.yml';

  test.each<[string, Files, string]>([
    ['git@github.com:acme/app.git', {}, WORKFLOW],
    ['https://user:secret@github.example.test/acme/gitlab-tools', { '.gitlab-ci.yml': '' }, WORKFLOW],
    ['https://code.example.test/acme/app', { '.github/CODEOWNERS': '' }, WORKFLOW],
    ['ssh://git@gitlab.example.test:2222/acme/team/app.git', {}, '.gitlab-ci.yml'],
  ])('writes the CI file for %s', async (origin, files, path) => {
    const { tree, written } = await init({ ...pair(RULES), ...files }, origin);
    expect(written.toSorted()).toEqual([path, CONFIG].sort());
    expect(JSON.stringify(parse(tree.read(path)))).toMatch(/acme\/harness-doctor[\w/-]*@v1\b.*only-new/);
  });

  test.each([
    ['strict', { contents: 'read' }, {}],
    ['team', { contents: 'read', 'pull-requests': 'write' }, { comment: true, suggest: true }],
  ])(
    'under %s the workflow has the permissions that its inputs need',
    async (preset, permissions, inputs) => {
      const { tree } = await init({}, 'git@github.com:acme/app.git', '--preset', preset);
      const workflow = parse(tree.read(WORKFLOW));
      expect([workflow.permissions, workflow.jobs.check.steps[1].with]).toEqual([
        permissions,
        { 'only-new': true, ...inputs },
      ]);
    },
  );

  const IN_REQUESTS = { '.gitlab-ci.yml': 'unit: { script: make, only: [merge_requests] }' };

  test.each<[string, Files, RegExp]>([
    [
      'team',
      IN_REQUESTS,
      /args: --only-new \$\{HARNESS_DOCTOR_TOKEN:\+--comment --suggest\}\n[^]*once it has the masked .* HARNESS_DOCTOR_TOKEN/,
    ],
    [
      'team',
      { '.gitlab-ci.yml': 'unit: { script: make }' },
      /args: --only-new\n[^]*A branch pipeline cannot comment/,
    ],
    ['strict', IN_REQUESTS, /args: --only-new\n(?![^]*comment)/],
  ])(
    'under %s the GitLab job comments and suggests only where it can (%#)',
    async (preset, files, advice) => {
      expect((await init(files, 'git@gitlab.example.test:acme/app.git', '--preset', preset)).stdout).toMatch(
        advice,
      );
    },
  );

  test("under team alone says how to add the hooks, and writes no tool's settings", async () => {
    const { stdout, written } = await init({ 'AGENTS.md': RULES, '.claude/settings.json': '{}' });
    expect(stdout).toMatch(
      /--agent-hook --format json.*test\/while-writing\.md\n.*--staged.*test\/while-writing\.md#check-each-commit\n/,
    );
    expect(written).toEqual([CONFIG]);
    expect((await init(pair(RULES))).stdout).not.toContain('hook');
  });

  test.each([
    ['git@github.com:acme/app.git', 'Settings > Actions > General > Access'],
    ['git@gitlab.example.test:acme/app.git', 'everyone who starts a pipeline'],
  ])('says what a private copy needs for %s, and one without tags', async (origin, need) => {
    const { stdout } = await init({}, origin);
    expect(stdout).toContain(need);
    expect(stdout).toContain('put `main` in place of `v1`');
  });

  test('prints what to add to a CI file that exists, and says when it knows no forge', async () => {
    expect((await init({ '.gitlab-ci.yml': 'a: b' }, 'https://code.example.test/acme/app')).stdout).toMatch(
      /add this at its end:\n\ninclude:\n {2}- component/,
    );
    expect((await init({}, 'https://code.example.test/acme/app')).stdout).toContain('Wrote no CI file');
  });
});
