import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { isSha } from '../stand-ins/objects';
import { commitWithoutGit } from './commit';

/** Text or bytes, a link, or nothing to delete the path. */
export type Files = Record<string, string | Buffer | { link: string } | undefined>;

export const isLink = (content: Files[string]): content is { link: string } =>
  typeof content === 'object' && 'link' in content;

const sandbox = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'harness-doctor-test-')));
afterAll(() => fs.rmSync(sandbox, { recursive: true, force: true }));

// Nothing here has to outlive a crash, and each commit and fetch would start one more git to tidy up.
fs.writeFileSync(join(sandbox, '.gitconfig'), '[core]\n\tfsync = none\n[maintenance]\n\tauto = false\n');

/** Keeps the settings of whoever runs the tests out of them. */
export const ENV = {
  PATH: process.env.PATH,
  SYSTEMROOT: process.env.SYSTEMROOT,
  HOME: sandbox,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'maintainer',
  GIT_AUTHOR_EMAIL: 'maintainer@example.test',
  GIT_COMMITTER_NAME: 'maintainer',
  GIT_COMMITTER_EMAIL: 'maintainer@example.test',
};

export const IGNORES = 'AGENTS.local.md\nCLAUDE.local.md\n.ai/*\n';
export const RULES = '# Rules\n\nRun the tests.\n';

export function pair(text: string | Buffer, folder = '') {
  return { [`${folder}AGENTS.md`]: text, [`${folder}CLAUDE.md`]: text };
}

export const SOUND = { ...pair(RULES), '.gitignore': IGNORES };

export function scratch() {
  return fs.mkdtempSync(join(sandbox, 'folder-'));
}

export class Repo {
  constructor(
    readonly root: string,
    /** On `main` with git's defaults, for as long as only `commit` has touched `.git`. */
    private isPlain = false,
  ) {}

  git(...args: string[]) {
    this.isPlain = false;
    return execFileSync('git', args, { cwd: this.root, env: ENV, encoding: 'utf8', stdio: 'pipe' }).trimEnd();
  }

  path(path: string) {
    return join(this.root, path);
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      if (path.split('/')[0] === '.git') this.isPlain = false;
      const at = this.path(path);
      fs.rmSync(at, { recursive: true, force: true });
      if (content === undefined) continue;
      fs.mkdirSync(dirname(at), { recursive: true });
      if (isLink(content)) fs.symlinkSync(content.link, at);
      else fs.writeFileSync(at, content);
    }
    return this;
  }

  /** Commits all of the work tree, ignored files too. */
  commit(files: Files = {}) {
    this.write(files);
    if (this.isPlain && commitWithoutGit(this.root)) return this;
    this.git('add', '--all', '--force');
    this.git('commit', '--quiet', '--allow-empty', '--message', 'Change');
    return this;
  }

  head() {
    const file = this.isPlain ? '.git/refs/heads/main' : '.git/HEAD';
    const text = fs.existsSync(this.path(file)) ? this.read(file).trim() : '';
    return isSha(text) ? text : this.git('rev-parse', 'HEAD');
  }

  read(path: string) {
    return fs.readFileSync(this.path(path), 'utf8');
  }

  has(path: string) {
    return fs.lstatSync(this.path(path), { throwIfNoEntry: false }) !== undefined;
  }

  /** Every file and link outside `.git`, to compare before and after. */
  contents(folder = ''): Record<string, string> {
    const entries = fs.readdirSync(this.path(folder), { withFileTypes: true }).flatMap((entry) => {
      const path = folder + entry.name;
      if (path === '.git') return [];
      if (entry.isDirectory()) return Object.entries(this.contents(`${path}/`));
      const at = this.path(path);
      return [[path, entry.isSymbolicLink() ? `-> ${fs.readlinkSync(at)}` : fs.readFileSync(at, 'latin1')]];
    });
    return Object.fromEntries(entries);
  }
}

function initialised(flags: string[]) {
  const made = new Repo(scratch());
  made.git('init', '--quiet', '--initial-branch=main', '--template=', ...flags);
  return made;
}

let template: Repo | undefined;

export function emptyRepo(...flags: string[]) {
  if (flags.length > 0) return initialised(flags);
  template ??= initialised([]);
  const made = new Repo(scratch(), true);
  fs.cpSync(template.path('.git'), made.path('.git'), { recursive: true });
  return made;
}

/** A repository with one commit. */
export function repo(files: Files) {
  return emptyRepo().commit(files);
}

/** The same, sound but for these files. */
export function soundRepo(files: Files = {}) {
  return repo({ ...SOUND, ...files });
}

export function cloneOf(origin: string, ...flags: string[]) {
  const clone = new Repo(scratch());
  clone.git('clone', '--quiet', '--no-local', '--template=', ...flags, origin, '.');
  return clone;
}

export function utf16(text: string, order: 'le' | 'be' = 'le') {
  const bytes = Buffer.from(`\uFEFF${text}`, 'utf16le');
  return order === 'le' ? bytes : bytes.swap16();
}

export const CONFIG = '.harness-doctor.yml';

/** Sound under `team`: AGENTS.md alone. */
export const TEAM = {
  [CONFIG]: 'preset: team\n',
  'AGENTS.md': RULES,
  '.gitignore': '*.local.md\n.claude/settings.local.json\nbuilt/\n',
};

export function teamRepo(files: Files = {}) {
  return repo({ ...TEAM, ...files });
}

export function filesAt(paths: string[]) {
  return Object.fromEntries(paths.map((path) => [path, '']));
}

export const OVER_4_MIB = Buffer.alloc(4 * 1024 * 1024 + 1, 'a');

export const STUB = '@AGENTS.md\n';

/** Distinct lines of about 50 bytes. */
export function lines(topic: string, amount: number, ending = '\n') {
  return Array.from(
    { length: amount },
    (_, n) => `${topic} rule ${n} says to keep each module small.${ending}`,
  ).join('');
}

/** A sound skill named tidy, but for these fields. Its body starts at line 5 if they add none. */
export function skill(fields = '', body = '') {
  const usual = ['name: tidy', 'description: Tidies.'].filter(
    (line) => !fields.includes(`${line.split(':')[0]}:`),
  );
  return `---\n${[...usual, fields].filter(Boolean).join('\n')}\n---\n${body}`;
}

/** Stores AGENTS.md and .mcp.json in another form than they are checked out in, as git-crypt and LFS do. */
export function withFilter(work: Repo): Repo {
  for (const way of ['clean', 'smudge']) work.git('config', `filter.rot.${way}`, "tr '{}()a-z' '}{)(n-za-m'");
  return work.write({ '.gitattributes': 'AGENTS.md filter=rot\n.mcp.json filter=rot\n' });
}
