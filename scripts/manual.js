// Writes each rule's entry in docs/checks/, their index in docs/checks.md, and the README's picture and sample.
// The examples are run with dist/.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fromSource } from './from-source.js';
import './picture.js';
import './sample-comment.js';

const MARK = '<!-- What follows is written by `npm run manual`, from the rules in src/checks. -->';
const SOUND_REPOSITORY = `git init -q && git config user.name maintainer && git config user.email maintainer@example.test
  printf '# Rules\\n\\nRun the tests.\\n' | tee AGENTS.md > CLAUDE.md
  printf 'AGENTS.local.md\\nCLAUDE.local.md\\n.ai/*\\n.claude/settings.local.json\\n' > .gitignore
  git add . && git commit -qm Start
  harness-doctor() { node "$CLI" "$@" || true; }`;
// So that an example that names a commit stays the same.
const FIXED_DATES = { GIT_AUTHOR_DATE: '2026-01-15T12:00Z', GIT_COMMITTER_DATE: '2026-01-15T12:00Z' };

const { checks, exampleOf, remedyOf } = await fromSource(`
  export { exampleOf } from './src/checks/check';
  export { remedyOf } from './src/reports/explanation';
  export { CHECKS as checks } from './src/checks';`);

for (const { id, rules } of checks) rewrite(`docs/checks/${id}.md`, rules.map(entryOf));
rewrite(
  'docs/checks.md',
  checks.flatMap(({ id, name, rules }) => [
    `## ${id}\n\n[${name}](checks/${id}.md)`,
    ...rules.map(
      (rule) => `### ${rule.id}\n\n${rule.finds} [More](checks/${id}.md#${rule.id.replace('/', '')})`,
    ),
  ]),
);

function rewrite(page, sections) {
  const [written] = readFileSync(page, 'utf8').split(MARK);
  writeFileSync(page, `${[written.trimEnd(), MARK, ...sections].join('\n\n')}\n`);
}

function entryOf(rule) {
  const { id, severity, finds, loses } = rule;
  const commands = exampleOf(rule);
  const shown = outputOf(commands).find((line) => line.endsWith(`[${id}]`));
  if (!shown) throw new Error(`The example of ${id} does not cause it`);
  return [
    `## ${id}`,
    `${severity === 'error' ? 'Error' : 'Warning'}. ${finds} ${loses}`,
    remedyOf(rule),
    ['```console', ...commands.map((command) => `$ ${command}`), shown, '```'].join('\n'),
  ].join('\n\n');
}

function outputOf(commands) {
  const cwd = mkdtempSync(join(tmpdir(), 'example-'));
  const env = { PATH: process.env.PATH, HOME: cwd, CLI: resolve('dist/cli.js'), ...FIXED_DATES };
  const output = execFileSync('bash', ['-c', [SOUND_REPOSITORY, ...commands].join('\n')], { cwd, env });
  rmSync(cwd, { recursive: true });
  return output.toString().split('\n');
}
