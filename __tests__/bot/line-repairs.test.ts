import { okAsync } from 'neverthrow';
import { expect, test } from '@jest/globals';
import { lineRepairsIn } from '../../src/bot/line-repairs';
import { suggestionOf } from '../../src/bot/suggestion';
import { loadPolicy } from '../../src/doctor/load-policy';
import { planRepairs } from '../../src/doctor/plan';
import { runChecks } from '../../src/doctor/run-checks';
import { runContextOf } from '../../src/doctor/run-context';
import { suggestionIn } from '../stand-ins/review';
import { snapshotOf, valueOf } from '../support/memory';
import { CONFIG, type Files, pair, RULES, SOUND, STUB, TEAM } from '../support/repo';
import { fakeSecret } from '../support/secrets';

const LINK = '[a](docs/Guide.md)';
const STRICT = { ...SOUND, [CONFIG]: undefined };
const skill = (name: string, text = '') => `---\nname: ${name}\ndescription: Does it.\n---\n${text}`;

/** The suggested blocks if the request adds every file, and whether `--fix` would repair anything. */
async function offered(files: Files) {
  const snapshot = snapshotOf({ ...TEAM, 'CLAUDE.md': STUB, 'docs/guide.md': RULES, ...files });
  const context = runContextOf(snapshot, await valueOf(loadPolicy(snapshot, { repairs: 'all' })));
  const { changes } = await valueOf(
    runChecks(context).andThen((faults) => planRepairs(context, faults, () => true)),
  );
  const blocks = (await valueOf(lineRepairsIn(context))).flatMap((repair) => {
    const { path } = repair.file;
    const hunk = Array.from({ length: repair.end }, (_, index) => ({ path, oldPath: path, line: index + 1 }));
    const diff = { hunks: [hunk], addThreads: () => okAsync() };
    const body = suggestionOf(repair, diff, { fenceInfo: () => 'suggestion' }, 'job')?.body;
    return body === undefined ? [] : suggestionIn(body)?.content;
  });
  return { isRepaired: changes.length > 0, blocks };
}

test.each<[string, Files]>([
  ['an edit in a copy too', pair(`${LINK}\n`)],
  ['a new file', { ...STRICT, 'CLAUDE.md': undefined }],
  ['a symlink', { ...STRICT, 'CLAUDE.md': { link: 'AGENTS.md' } }],
  ['an empty file', { ...STRICT, '.gitignore': '' }],
  [
    'a move, and a line of the moved file',
    { '.claude/skills/a/skill.md': skill('a', '[a](../../../docs/Guide.md)\n') },
  ],
  [
    'a line that a move edits too',
    { '.claude/skills/a/skill.md': skill('a'), 'AGENTS.md': `${LINK} [b](.claude/skills/a/skill.md)\n` },
  ],
  [
    'a mode',
    {
      'run.sh': '#!/bin/sh\n',
      '.claude/settings.json': JSON.stringify({
        hooks: { Stop: [{ hooks: [{ type: 'command', command: '"$CLAUDE_PROJECT_DIR"/run.sh' }] }] },
      }),
    },
  ],
  [
    'a file to which a later pass adds lines',
    {
      [CONFIG]: 'preset: team\naccess: { protect: [.env] }\n',
      '.claude/settings.json': '{\n  "model": "opus",\n}\n',
    },
  ],
  ['UTF-16', { 'AGENTS.md': Buffer.from(`\uFEFF${RULES}${LINK}\n`, 'utf16le') }],
  ['a legacy code page', { 'AGENTS.md': Buffer.from(`Café\n${LINK}\n`, 'latin1') }],
  ['the line of a byte-order mark', { 'AGENTS.md': `\uFEFF${LINK}\n` }],
  ['several lines in CRLF', { ...STRICT, '.gitignore': 'built\r\n' }],
  ['a last newline to add', { ...STRICT, '.gitignore': 'built' }],
  ['a blank line at the edge', { ...STRICT, 'AGENTS.md': 'One.\n\nTwo.\n', 'CLAUDE.md': 'One.\nTwo.\n' }],
  ['a lone carriage return', { 'AGENTS.md': `One.\r${LINK}\n` }],
  ['a credential', { 'AGENTS.md': `${LINK} ${fakeSecret('ghp_')}\n` }],
  ['a password', { 'AGENTS.md': `${LINK} password: hunter22\n` }],
  [
    'a config with a place for secrets',
    { '.claude/settings.json': '{\n  "env": {\n    "A": "b",\n  }\n}\n' },
  ],
  ['a control character', { 'AGENTS.md': `${LINK} \u001B[2J\n` }],
  ['a hidden character', { 'AGENTS.md': `${LINK} a\u200Db\n` }],
  ['a closing statement', { 'AGENTS.md': `${LINK} closes #1\n` }],
  ['a marker', { 'AGENTS.md': `${LINK} <!-- harness-doctor v1 comment -->\n` }],
  ['a quick action with backticks', { 'AGENTS.md': `/close ${LINK} \`\`\`\n` }],
  ['more than a comment holds', { 'AGENTS.md': `${LINK}${' word'.repeat(12_000)}\n` }],
])('no suggestion: %s', async (_, files) => {
  expect(await offered(files)).toEqual({ isRepaired: true, blocks: [] });
});

test.each<[string, Files, string[]]>([
  [
    'a line beside one that a move edits',
    { '.claude/skills/a/skill.md': skill('a'), 'AGENTS.md': `${LINK}\n[b](.claude/skills/a/skill.md)\n` },
    ['[a](docs/guide.md)\n'],
  ],
  [
    'lines that read like their neighbours',
    { 'AGENTS.md': `${LINK}\n[a](docs/guide.md)\n${LINK}\n${LINK}\n` },
    Array(3).fill('[a](docs/guide.md)\n'),
  ],
  [
    'a line that two passes edit',
    {
      'docs/run.sh': 'true\n',
      '.claude/settings.json':
        '{"hooks":{"Stop":[{"hooks":[{"type":"command","command":"sh $CLAUDE_PROJECT_DIR/docs/Run.sh"}]}],}}\n',
    },
    ['{"hooks":{"Stop":[{"hooks":[{"type":"command","command":"sh $CLAUDE_PROJECT_DIR/docs/run.sh"}]}]}}\n'],
  ],
  [
    'a line below lines that are added',
    { [CONFIG]: 'preset: team\n', 'CLAUDE.md': `${RULES}${LINK}\n`, 'AGENTS.md': 'Other.\n' },
    ['@AGENTS.md\n\n# Rules\n', '[a](docs/guide.md)\n'],
  ],
  ['a line for the top', { ...STRICT, 'AGENTS.md': `One.\n${RULES}` }, ['One.\n# Rules\n']],
  ['a fence', { ...STRICT, 'AGENTS.md': `${RULES}\`\`\`\na\n\`\`\`\n` }, ['Run the tests.\n```\na\n```\n']],
])('a suggestion: %s', async (_, files, blocks) => {
  expect((await offered(files)).blocks).toEqual(blocks);
});
