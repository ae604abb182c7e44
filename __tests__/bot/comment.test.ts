import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { json, SETTINGS } from '../support/configs';
import { type Files, scratch, TEAM } from '../support/repo';
import { type Inputs, KINDS, Site } from '../support/site';

const REQUEST = { event: 'request', branch: 'topic' } as const;
const COMMENT = { comment: 'true' };
const IMPORTING = { ...TEAM, 'CLAUDE.md': '@AGENTS.md\n' };
const OLD_LINK = { ...IMPORTING, 'AGENTS.md': '[a](old.md)\n' };
const NEW_LINK = { 'AGENTS.md': '[b](new.md)\n[a](old.md)\n' };

async function commentOn(before: Files, change: Files, inputs: Inputs = {}, env = {}) {
  const site = await Site.with('gitlab', before);
  site.push('topic', change);
  await site.run({ ...COMMENT, ...inputs }, { ...REQUEST, env });
  const [{ body }] = site.requestFrom('topic').comments;
  return body;
}

/** What a reader sees before unfolding anything, without the addresses of links. */
const inView = (body: string) =>
  body
    .replace(/<details><summary>(.*)<\/summary>[^]*?<\/details>/g, '▶ $1')
    .replace(/\[([^\]]+)\]\(\S+?\)/g, '$1')
    .split('\n')
    .filter((line) => line && !line.startsWith('<!--'));

test('the comment has widenings, new findings and the fix-up request in view, and folds the rest', async () => {
  const change = {
    'AGENTS.md': '[b](Guide.md)\n[a](old.md)\n',
    'guide.md': '',
    [SETTINGS]: json({ permissions: { allow: ['Bash(make)'] } }),
  };
  const body = await commentOn(OLD_LINK, change, {
    'only-new': 'true',
    'fix-request': 'true',
    repairs: 'all',
  });
  expect(inView(body)).toEqual([
    '## ❌ harness-doctor: 1 new error, 1 new warning, 1 old warning',
    '### What this change lets agents do',
    '| | Change | Where |',
    '| --- | --- | --- |',
    expect.stringContaining('`Bash(make)`'),
    expect.stringContaining('Merge it only if'),
    expect.stringMatching(/^- ❌ `AGENTS.md:1`: .*`Guide.md`.*<br>.*`guide.md`/),
    '🔧 The fix-up request has the repairs.',
    '▶ 1 finding that the base has too',
    '▶ What this change does to the agents',
    expect.stringMatching(/^Passed: \d+ of \d+ checks\.$/),
  ]);
  expect(body).toMatch(/base has too<\/summary>\n\n- .*`old.md`/);
});

test.each<[string, Files, Files, Inputs, string, string[]]>([
  ['without `only-new`', OLD_LINK, NEW_LINK, {}, '1 new error, 1 old error', ['AGENTS.md:1']],
  [
    'with `only-new`',
    OLD_LINK,
    NEW_LINK,
    { 'only-new': 'true' },
    '1 new error, 1 old warning',
    ['AGENTS.md:1'],
  ],
  ['when the change brings nothing', OLD_LINK, { 'a.txt': '' }, {}, 'nothing new, 1 old error', []],
  [
    'for a second link to one file',
    OLD_LINK,
    { 'AGENTS.md': '[a](old.md)\n[a](old.md)\n' },
    {},
    '1 new error, 1 old error',
    ['AGENTS.md:2'],
  ],
  [
    'in a renamed file, under `strict`',
    { 'a/AGENTS.md': 'A.\n' },
    { a: undefined, 'b/AGENTS.md': 'A.\n', 'c/AGENTS.md': 'C.\n' },
    {},
    '1 new error, 1 old error',
    ['c/AGENTS.md:1'],
  ],
])('new is told from old %s', async (_, before, change, inputs, headline, places) => {
  const [heading, ...lines] = inView(await commentOn(before, change, inputs));
  expect(heading).toBe(`## ❌ harness-doctor: ${headline}`);
  expect(lines.flatMap((line) => /^- \S+ `(.*?)`/.exec(line)?.[1] ?? [])).toEqual(places);
  expect(lines.join().includes('With <code>only-new</code>')).toBe(headline.includes('old error'));
});

test('without a base nothing is called new or old, and the skipped check and the policy are named', async () => {
  const policy = join(scratch(), 'policy.yml');
  fs.writeFileSync(policy, 'preset: team\n');
  const noBase = { CI_MERGE_REQUEST_DIFF_BASE_SHA: '', CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '' };
  expect(inView(await commentOn(OLD_LINK, NEW_LINK, { policy }, noBase))).toEqual([
    '## ❌ harness-doctor: 2 errors',
    expect.stringContaining('new.md'),
    expect.stringContaining('old.md'),
    expect.stringMatching(/^Passed: .* Skipped: Stale paths and commands\. .* Policy: `.*policy.yml`$/),
  ]);
});

test('without a fix-up request the patch is folded, as is what the run repaired', async () => {
  const change = { 'AGENTS.md': '[b](new.md)\n', '.gitignore': '' };
  expect(inView(await commentOn(IMPORTING, change, { fix: 'true' }))).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^▶ \d findings? that this run repaired$/),
      '▶ The repair that was made to 1 file',
    ]),
  );
});

test('long lists are cut, and the comment fits', async () => {
  const links = (name: string) => Array.from({ length: 300 }, (_, n) => `[a](${name}${n}.md)\n`).join('');
  const body = await commentOn(
    { ...IMPORTING, 'AGENTS.md': links('old') },
    { 'AGENTS.md': links('old') + links('new') },
  );
  expect(body.match(/Cut to fit: \d+ more findings/g)).toHaveLength(2);
  expect(Buffer.byteLength(body)).toBeLessThan(60_000);
});

test('quoted text cannot close the fold, or mention anyone', async () => {
  const before = { 'x</details>@all/AGENTS.md': 'A.\n' };
  const body = await commentOn(before, { 'a.txt': '' }, { 'fix-request': 'true' });
  expect(body).toContain('</details>@all');
  expect(body.replace(/`.*?`/g, '').match(/<\/details>|@all/g)).toEqual(['</details>']);
});

describe.each(KINDS)('on %s', (kind) => {
  test('a push that changes no finding edits nothing', async () => {
    const site = await Site.with(kind, OLD_LINK);
    site.push('topic', NEW_LINK);
    await site.run(COMMENT, REQUEST);
    site.push('topic', { 'a.txt': '' });
    expect((await site.run(COMMENT, REQUEST)).writes).toEqual([]);
  });

  // Each file is the body that the bundle of that commit posted, with these inputs.
  test.each<[string, Inputs]>([
    ['704c9b4', {}],
    ['c974665', {}],
    ['c974665-team', { preset: 'team', 'only-new': 'true' }],
  ])('the comment of release %s is edited in place', async (name, inputs) => {
    const site = await Site.with(kind, {});
    site.push('topic', { 'CLAUDE.md': undefined, 'AGENTS.md': '[a](gone.md)\n' });
    const request = site.requestFrom('topic');
    const stored = fs.readFileSync(`__tests__/bot/stored/comment-${name}.txt`, 'utf8');
    const { id } = site.project.comment(request, { author: 'bot', body: `${stored}\nA person's note.` });
    await site.run({ ...COMMENT, ...inputs }, REQUEST);
    expect(request.comments).toMatchObject([{ id, body: expect.stringMatching(/1 new error[^]*note\.$/) }]);
    expect(request.comments[0].body).not.toContain('| Check |');
  });
});

test("the README's sample is what a run gives", () => {
  const copy = join(scratch(), 'README.md');
  execFileSync(process.execPath, ['scripts/sample-comment.js', copy]);
  // If this fails, run `node scripts/sample-comment.js`.
  expect(fs.readFileSync('README.md', 'utf8')).toBe(fs.readFileSync(copy, 'utf8'));
  expect(fs.readFileSync(copy, 'utf8')).toContain('harness-doctor: 1 new error');
});
