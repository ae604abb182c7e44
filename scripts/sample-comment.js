// Writes the README's sample of the comment from a real run of the code in src/.
// `node scripts/sample-comment.js FILE` writes that README elsewhere.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromSource } from './from-source.js';

const HISTORY = `git init -q && git config user.name maintainer && git config user.email maintainer@example.test
  mkdir docs .claude && echo '# Testing' > docs/testing.md && echo @AGENTS.md > CLAUDE.md
  printf 'preset: team\\nrepairs: all\\n' > .harness-doctor.yml
  printf '*.local.md\\n.claude/settings.local.json\\n' > .gitignore
  printf '# Rules\\n\\nRead \`docs/testing.md\` first.\\nSee [the style guide](docs/style.md).\\n' > AGENTS.md
  git add . && git commit -qm Start
  git mv docs/testing.md docs/tests.md
  echo '{ "permissions": { "allow": ["Bash(git push *)"] } }' > .claude/settings.json
  git add . && git commit -qm Change`;
// No forge takes part, so the links lead to the manual.
const LINKS = { manual: 'docs/checks.md' };
const FIX_REQUEST = 'docs/bot.md#the-fix-up-request';
const SAMPLE = /(?<=<!-- prettier-ignore-start -->\n)[^]*(?=<!-- prettier-ignore-end -->)/;

const { commentText, openRepository, runDoctor, runOptionsOf } = await fromSource(`
  export { commentText } from './src/bot/comment-or-issue';
  export { runOptionsOf } from './src/commands/check';
  export { runDoctor } from './src/doctor/run';
  export { openRepository } from './src/repo/repository';`);

const quoted = (await comment()).replace(/^.*\n/gm, (line) => (line === '\n' ? '>\n' : `> ${line}`));
writeFileSync(
  process.argv[2] ?? 'README.md',
  readFileSync('README.md', 'utf8').replace(SAMPLE, () => quoted),
);

async function comment() {
  const cwd = mkdtempSync(join(tmpdir(), 'comment-'));
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  execFileSync('bash', ['-ec', HISTORY], { cwd, env });
  const result = await openRepository(cwd, env, false)
    .andThen((repository) =>
      runOptionsOf({ base: 'HEAD^' }, repository, { cwd, env }).andThen((run) => runDoctor(repository, run)),
    )
    .andThen((outcome) => commentText(outcome, LINKS, FIX_REQUEST));
  rmSync(cwd, { recursive: true });
  if (result.isErr()) throw new Error(JSON.stringify(result.error));
  return result.value;
}
