import fs from 'node:fs';
import { join } from 'node:path';
import { findGit } from '../../src/repo/git';
import { doctor } from '../support/doctor';
import { filesAt, lines, pair, scratch, skill, teamRepo } from '../support/repo';

const times = (amount: number, filesOf: (index: number) => object) =>
  Object.assign({}, ...Array.from({ length: amount }, (_, index) => filesOf(index)));

/** So many folders, skills, references, permission rules and commits, and a fault in each. */
function repositoryOf(size: number) {
  const briefing = (index: number) =>
    `${lines('Style', 20)}Run \`npm run build-${index}\`, and see \`src/old-${index}.ts\` for \`loadPart${index}\`.\n`;
  const allowing = (program: string) => ({
    '.claude/settings.json': JSON.stringify({
      permissions: { allow: Object.keys(times(size, (index) => ({ [`Bash(${program}${index} *)`]: 0 }))) },
    }),
  });
  const work = teamRepo({
    ...allowing('make'),
    ...times(size, (index) => ({
      ...pair(briefing(index), `part${index}/`),
      [`part${index}/package.json`]: `{\n"scripts": {\n"build-${index}": "make"\n}\n}\n`,
      [`part${index}/src/old-${index}.ts`]: `export function loadPart${index}() {}\n`,
      [`.claude/skills/task-${index}/SKILL.md`]: skill(`name: task-${index}`, '[Notes](notes.md)\n'),
      ...filesAt([`.claude/skills/task-${index}/notes.md`]),
    })),
  });
  for (let index = 0; index < size; index++)
    work.commit({
      ...allowing('npm'),
      [`part${index}/AGENTS.md`]: `${briefing(index)}One more rule.\n`,
      [`part${index}/package.json`]: '{}\n',
      [`part${index}/src/old-${index}.ts`]: undefined,
      [`.claude/skills/task-${index}/notes.md`]: undefined,
    });
  return work;
}

async function processesOf(size: number, args: string) {
  const folder = scratch();
  const script = `#!/bin/sh\necho >> '${folder}/calls'\nexec '${findGit(process.env)}' "$@"\n`;
  fs.writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
  const words = args.replace('FIRST', `HEAD~${size}`).split(' ');
  const { stdout, stderr } = await doctor(repositoryOf(size), words, { PATH: folder });
  expect([stderr, stdout]).toEqual(['', expect.stringContaining(`part${size - 1}/`)]);
  return fs.readFileSync(join(folder, 'calls')).length;
}

(process.platform === 'win32' ? test.skip : test).each([
  '--preset strict --fix --dry-run',
  '--preset team',
  '--history',
  '--base FIRST --repairs all --format markdown',
  '--staged --base FIRST',
  'context --base FIRST --format json',
])('%s starts as many git processes for ten times the repository', async (args) => {
  expect(await processesOf(20, args)).toBe(await processesOf(2, args));
});
