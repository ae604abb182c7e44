import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

const FILES_PER_PACKAGE = 500;
const LINES = 60;
const IGNORES = 'AGENTS.local.md\nCLAUDE.local.md\n.ai/*\n.claude/settings.local.json\n';

const sourcePath = (file) => `src/part${file % 10}/module${file}.ts`;

/** Sound under both presets: for every 500 files, a pair of 60-line instruction files with a link a line. */
export function repositoryOf(files, folder) {
  const root = join(folder, String(files));
  if (existsSync(join(root, '.git', 'index'))) return root;

  const inline = (path, text) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const commit = [
    'blob\nmark :1\ndata 0\n\ncommit refs/heads/main\ncommitter bench <bench@example.test> 0 +0000\ndata 0\n',
    inline('.gitignore', IGNORES),
  ];
  for (let index = 0; index < files / FILES_PER_PACKAGE; index++) {
    const at = `packages/package${index}`;
    const lines = Array.from(
      { length: LINES },
      (_, line) => `- Before step ${line} in package ${index}, read [module ${line}](${sourcePath(line)}).\n`,
    );
    commit.push(inline(`${at}/AGENTS.md`, lines.join('')), inline(`${at}/CLAUDE.md`, lines.join('')));
    for (let file = 0; file < FILES_PER_PACKAGE - 2; file++)
      commit.push(`M 100644 :1 ${at}/${sourcePath(file)}\n`);
  }

  mkdirSync(root, { recursive: true });
  const git = (args, input) => execFileSync('git', args, { cwd: root, input });
  git(['init', '--quiet', '--initial-branch=main']);
  git(['fast-import', '--quiet'], commit.join(''));
  git(['reset', '--quiet', '--hard']);
  return root;
}
