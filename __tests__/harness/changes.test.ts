import { describe, expect, test } from '@jest/globals';
import { doctor } from '../support/doctor';
import { CONFIG, type Files, repo, skill, TEAM } from '../support/repo';
import { KINDS, Site } from '../support/site';
import { named, texts } from '../tools/tables';

async function compared(before: Files, after: Files, ...args: string[]) {
  const tree = repo(before);
  const base = tree.head();
  return (await doctor(tree.commit(after), ['context', '--base', base, ...args])).stdout;
}

describe('context --base', () => {
  test('names what stops loading, what starts and what changes in size', async () => {
    const before = { 'AGENTS.md': 'A', 'api/AGENTS.md': 'Api' };
    const after = { 'CLAUDE.md': '@AGENTS.md', 'AGENTS.md': 'A'.repeat(9001) };
    expect((await compared(before, after, '--tool', 'claude')).split('\n')).toEqual([
      'Claude Code: +9 KB at every start',
      '  gets more of AGENTS.md (+9 KB)',
      // Started in api/, it follows no import that lies outside.
      '  no longer loads AGENTS.md in api/ (-1 byte)',
      '  now loads CLAUDE.md (+10 bytes)',
      '  no longer loads api/AGENTS.md (-3 bytes)',
      '',
    ]);
    expect(
      JSON.parse(await compared(before, after, '--tool', 'claude', '--format', 'json')).changes,
    ).toMatchObject([
      { tool: 'claude', path: 'AGENTS.md', change: 'resized', bytes: 9000 },
      { tool: 'claude', path: 'AGENTS.md', change: 'removed', bytes: -1, folder: 'api' },
      { tool: 'claude', path: 'CLAUDE.md', change: 'added', bytes: 10 },
      { tool: 'claude', path: 'api/AGENTS.md', change: 'removed', bytes: -3 },
    ]);
  });

  test.each([
    ['lies in a folder', 'api/.claude/skills/tidy/SKILL.md', ''],
    ['waits for a file', '.claude/skills/tidy/SKILL.md', 'paths: api/**'],
  ])('finds a new skill that %s, where it first shows', async (_, path, fields) => {
    const before = texts('CLAUDE.md api/CLAUDE.md api/v1/CLAUDE.md web/ui/CLAUDE.md');
    const json = await compared(before, { [path]: skill(fields) }, '--tool', 'claude', '--format', 'json');
    expect(JSON.parse(json).changes).toMatchObject([{ path, change: 'added', folder: 'api' }]);
  });

  test('says so when nothing changes', async () => {
    expect(await compared(texts('AGENTS.md'), texts('x.ts'))).toMatch(/^No tool loads anything else/);
  });

  test('counts each time that a file is sent', async () => {
    const before = { 'AGENTS.md': 'A'.repeat(101), 'CLAUDE.md': '@AGENTS.md' };
    expect(await compared(before, { 'AGENTS.md': 'A' }, '--tool', 'copilot')).toContain(
      '-200 bytes at every start\n  gets less of',
    );
  });

  test('names the folder in which a file from elsewhere starts to load', async () => {
    const before = { 'app/GEMINI.md': 'G', 'apps.md': 'A' };
    expect(await compared(before, { 'app/GEMINI.md': '@../apps.md' }, '--tool', 'gemini')).toContain(
      'now loads apps.md in app/ (+1 byte)',
    );
  });

  test('sees a skill that is dropped', async () => {
    const path = '.agents/skills/s/SKILL.md';
    expect(await compared({ [path]: named('s') }, { [path]: 'S' }, '--tool', 'codex')).toContain(
      `no longer loads ${path}`,
    );
  });
});

describe.each(KINDS)('a request on %s', (kind) => {
  const HEADING = 'What this change does to the agents';
  const BASE = { ...TEAM, 'CLAUDE.md': undefined };

  async function checked(before: Files, after: Files) {
    const site = await Site.with(kind, before);
    site.push('topic', after);
    const { code, summary, reports } = await site.run(
      { comment: 'true' },
      { event: 'request', branch: 'topic' },
    );
    const comments = site.requestFrom('topic').comments.map(({ body }) => body);
    return { code, summary: summary ?? reports['summary.md'], comments };
  }

  test('has the table in its summary, which causes no comment or failure', async () => {
    const { code, summary, comments } = await checked(
      BASE,
      texts([1, 2, 3, 4, 5, 6, 7].map((n) => `p${n}/AGENTS.md`).join(' ')),
    );
    expect([code, comments]).toEqual([0, []]);
    expect(summary).toMatch(
      /\| Codex \| now loads `p1\/AGENTS.md` \(\+12 bytes\)<br>.*<br>and 1 more \| \+0 bytes \|/,
    );
  });

  test('has it in a comment that is due anyway', async () => {
    const { comments } = await checked(
      { ...BASE, ...texts('api/AGENTS.md') },
      { 'CLAUDE.md': 'Other rules.\n' },
    );
    expect(comments).toEqual([expect.stringMatching(/\| Claude Code \| .*no longer loads `api\/AGENTS.md`/)]);
  });

  test.each([
    ['when nothing changes', BASE, texts('x.ts')],
    ['under strict', { [CONFIG]: undefined }, { 'AGENTS.md': 'Other rules.\n' }],
  ])('has none %s', async (_, before, after) => {
    const { summary, comments } = await checked(before, after);
    expect([summary, ...comments].join()).not.toContain(HEADING);
  });
});
