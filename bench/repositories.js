import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

const FILES_PER_PACKAGE = 500;
const LINES = 60;
const IGNORES = 'AGENTS.local.md\nCLAUDE.local.md\n.ai/*\n.claude/settings.local.json\n';

const COMMIT = 'commit refs/heads/main\ncommitter bench <bench@example.test> 0 +0000\ndata 0\n';

const sourcePath = (file) => `src/part${file % 10}/module${file}.ts`;

const inline = (path, text) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
const times = (amount, make) => Array.from({ length: amount }, (_, index) => make(index)).join('');

/** Sound under both presets: for every 500 files, a pair of 60-line instruction files with a link a line. */
export function repositoryOf(files, folder) {
  return committed(join(folder, `${files}-files`), files / FILES_PER_PACKAGE, (index) => {
    const at = `packages/package${index}`;
    const text = times(
      LINES,
      (line) => `- Before step ${line} in package ${index}, read [module ${line}](${sourcePath(line)}).\n`,
    );
    const sources = times(FILES_PER_PACKAGE - 2, (file) => `M 100644 :1 ${at}/${sourcePath(file)}\n`);
    return inline(`${at}/AGENTS.md`, text) + inline(`${at}/CLAUDE.md`, text) + sources;
  });
}

/** A collection: each skill has 6 KB of prose and code, two pages and a script. One in twenty has a dead link. */
export function collectionOf(skills, folder) {
  return committed(join(folder, `${skills}-skills`), skills, (index) => {
    const at = `.claude/skills/task-${index}`;
    const page = times(
      30,
      (step) =>
        `## Step ${step} of task ${index}\n\nRead \`src/part${step}.ts\` and the [manual](https://example.test/${step}), then check the result **twice** before you go on.\n\n\`\`\`sh\nnpm run step-${step}\n\`\`\`\n\n`,
    );
    const head = `---\nname: task-${index}\ndescription: Does task ${index}. Use it when asked for that task.\n---\n`;
    const links = `See [usage](references/usage.md) and [details](references/${index % 20 ? 'details' : 'gone'}.md).\n\n`;
    return [
      index === 0 ? inline('AGENTS.md', 'Keep each skill short.\n') : '',
      inline(`${at}/SKILL.md`, head + links + page),
      inline(`${at}/references/usage.md`, page),
      inline(`${at}/references/details.md`, page),
      inline(
        `${at}/scripts/run.py`,
        times(60, (line) => `print("step ${line} of task ${index}")\n`),
      ),
    ].join('');
  });
}

/**
 * So many folders, skills, permission rules and commits, and ten times as many references. Each commit takes
 * away a file, a script and a symbol that the instructions name, and leaves one pair of them drifted.
 */
export function everythingOf(size, folder) {
  const briefing = (index) =>
    times(
      10,
      (step) =>
        `- In part ${index}, step ${step}: read \`src/step${step}.ts\` and [its notes](notes.md), then use \`/task-${index}\` or \`/chore-${index}-${step}\`.\n`,
    ) + `\nRun \`npm run build-${index}\`, and see \`src/old-${index}.ts\` for \`loadPart${index}\`.\n`;
  const settings = (program) => {
    const rules = (list) => Array.from({ length: size }, (_, index) => `Bash(${program} ${list}-${index} *)`);
    return inline(
      '.claude/settings.json',
      JSON.stringify({ permissions: { allow: rules('run'), deny: rules('drop') } }, null, 2),
    );
  };
  const first = (index) =>
    [
      index === 0
        ? settings('make') + inline('AGENTS.md', 'Be brief.\n') + inline('CLAUDE.md', '@AGENTS.md\n')
        : '',
      inline(`part${index}/AGENTS.md`, briefing(index)),
      inline(`part${index}/CLAUDE.md`, briefing(index)),
      inline(`part${index}/package.json`, `{\n"scripts": {\n"build-${index}": "make"\n}\n}\n`),
      inline(`part${index}/src/old-${index}.ts`, `export function loadPart${index}() {}\n`),
      times(10, (step) => `M 100644 :1 part${index}/src/step${step}.ts\n`),
      `M 100644 :1 part${index}/notes.md\n`,
      inline(
        `.claude/skills/task-${index}/SKILL.md`,
        `---\nname: task-${index}\ndescription: Does task ${index}.\n---\nRead \`part${index}/notes.md\` and \`docs/task-${index}.md\`.\n`,
      ),
    ].join('');
  const later = (index) =>
    COMMIT +
    (index === 0 ? settings('npm') : '') +
    inline(`part${index}/AGENTS.md`, `${briefing(index)}One more rule.\n`) +
    inline(`part${index}/package.json`, '{}\n') +
    `D part${index}/src/old-${index}.ts\n`;
  return committed(join(folder, `${size}-of-each`), size, first, times(size, later));
}

/** `part` gives commands for git's fast-import, in which `:1` is an empty file. Later commits follow. */
function committed(root, parts, part, later = COMMIT + inline('notes.txt', 'A change.\n')) {
  if (existsSync(join(root, '.git', 'index'))) return root;
  mkdirSync(root, { recursive: true });
  const git = (args, input) => execFileSync('git', args, { cwd: root, input });
  const head = `blob\nmark :1\ndata 0\n\n${COMMIT}`;
  git(['init', '--quiet', '--initial-branch=main']);
  git(['fast-import', '--quiet'], head + inline('.gitignore', IGNORES) + times(parts, part) + later);
  git(['reset', '--quiet', '--hard']);
  // git reads each file again that is as new as the index, until the index is written in a later second.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  git(['update-index', '--refresh']);
  return root;
}
