// A real bare repository. Branch tips and new blobs go straight to its files, because
// starting git costs more than all the rest of an API call.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync } from 'node:zlib';

export type Signature = { name: string; email: string; date?: string };
export type Entry = { path: string; mode: string; type: string; sha: string };
export type Files = Map<string, { mode: string; sha: string }>;
export type Change = { status: string; from: Omit<Entry, 'type'>; to: Omit<Entry, 'type'> };
export interface Commit {
  sha: string;
  tree: string;
  parents: string[];
  author: Signature;
  committer: Signature;
  message: string;
}

export const MAINTAINER = { name: 'maintainer', email: 'maintainer@example.test' };
const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';

const signedAs = (role: 'AUTHOR' | 'COMMITTER', { name, email, date }: Signature) => ({
  [`GIT_${role}_NAME`]: name,
  [`GIT_${role}_EMAIL`]: email,
  [`GIT_${role}_DATE`]: date,
});

/** Built from nothing, so that neither the machine nor a test's variables reach the server's git. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  ...signedAs('AUTHOR', MAINTAINER),
  ...signedAs('COMMITTER', MAINTAINER),
};

export const isValidPath = (path: string) =>
  path.split('/').every((part) => !['', '.', '..', '.git'].includes(part));

const readIfFile = (path: string) =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path, 'utf8') : undefined;

function write(path: string, content: string | Buffer) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export class Repository {
  private readonly merges = new Map<string, string | undefined>();

  constructor(
    readonly dir: string,
    defaultBranch: string,
    from?: string,
  ) {
    if (from) this.git(['clone', '--bare', '--template=', from, dir]);
    else this.git(['init', '--bare', '--template=']);
    write(join(dir, 'HEAD'), `ref: refs/heads/${defaultBranch}\n`);
  }

  private spawn(args: string[], input?: string, env?: object) {
    return spawnSync('git', args, {
      input,
      env: { ...GIT_ENV, GIT_DIR: this.dir, ...env },
      maxBuffer: 2 ** 30,
    });
  }

  /** Git's output without the last newline. Throws if git fails. */
  git(args: string[], input?: string, env?: object): string {
    const { status, stdout, stderr, error } = this.spawn(args, input, env);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${error ?? stderr}`);
    return stdout.toString().replace(/\n$/, '');
  }

  /** For questions that git answers with "no" by failing. */
  private ask(args: string[], input?: string, env?: object): string | undefined {
    const { status, stdout } = this.spawn(args, input, env);
    return status === 0 ? stdout.toString() : undefined;
  }

  tip(branch: string): string | undefined {
    if (!isValidPath(branch)) return undefined;
    const ref = `refs/heads/${branch}`;
    const packed = () => readIfFile(join(this.dir, 'packed-refs'))?.split('\n');
    return (readIfFile(join(this.dir, ref)) ?? packed()?.find((line) => line.slice(41) === ref))?.slice(
      0,
      40,
    );
  }

  /** False if the commit is unknown, or the name is invalid or collides with another branch's. */
  setTip(branch: string, sha: string): boolean {
    return this.ask(['update-ref', `refs/heads/${branch}`, sha]) !== undefined;
  }

  contains(commit: string, ancestor: string): boolean {
    return this.ask(['merge-base', '--is-ancestor', ancestor, commit]) !== undefined;
  }

  /** The tree that merging gives, or nothing on a conflict. */
  merge(ours: string, theirs: string): string | undefined {
    const key = ours + theirs;
    if (!this.merges.has(key))
      this.merges.set(key, this.ask(['merge-tree', '--write-tree', ours, theirs])?.trim());
    return this.merges.get(key);
  }

  readBlob(sha: string): Buffer {
    return this.spawn(['cat-file', 'blob', sha]).stdout;
  }

  writeBlob(content: Buffer): string {
    const object = Buffer.concat([Buffer.from(`blob ${content.length}\0`), content]);
    const sha = createHash('sha1').update(object).digest('hex');
    const path = join(this.dir, 'objects', sha.slice(0, 2), sha.slice(2));
    if (!existsSync(path)) write(path, deflateSync(object));
    return sha;
  }

  readTree(treeish: string, flags: string[] = [], paths: string[] = []): Entry[] | undefined {
    const listing = this.ask(['ls-tree', '-z', ...flags, '--', treeish, ...paths]);
    const lines = listing?.split('\0').slice(0, -1);
    return lines?.map((line) => {
      const [mode, type, sha] = line.split(/\s/, 3);
      return { path: line.slice(line.indexOf('\t') + 1), mode, type, sha };
    });
  }

  readFiles(treeish = EMPTY_TREE): Files | undefined {
    const entries = this.readTree(treeish, ['-r']);
    return entries && new Map(entries.map((entry) => [entry.path, entry]));
  }

  /** Nothing if a blob is missing. */
  writeTree(files: Files): string | undefined {
    const env = { GIT_INDEX_FILE: join(this.dir, 'scratch-index') };
    const lines = [...files].map(([path, { mode, sha }]) => `${mode} ${sha}\t${path}\0`);
    rmSync(env.GIT_INDEX_FILE, { force: true });
    this.git(['update-index', '-z', '--index-info'], lines.join(''), env);
    return this.ask(['write-tree'], '', env)?.trim();
  }

  readCommit(revision: string): Commit | undefined {
    const format = ['%H', '%T', '%P', '%an', '%ae', '%aI', '%cn', '%ce', '%cI', '%B'].join('%x00');
    const text = this.ask(['log', '-1', `--format=format:${format}`, '--end-of-options', revision, '--']);
    if (!text) return undefined;
    const [sha, tree, parents, ...rest] = text.split('\0');
    const signature = ([name, email, date]: string[]) => ({ name, email, date });
    return {
      sha,
      tree,
      parents: parents ? parents.split(' ') : [],
      author: signature(rest),
      committer: signature(rest.slice(3)),
      message: rest[6],
    };
  }

  /** Nothing if the tree or a parent is missing. */
  writeCommit({ tree, parents, author, committer, message }: Omit<Commit, 'sha'>): Commit | undefined {
    const env = { ...signedAs('AUTHOR', author), ...signedAs('COMMITTER', committer) };
    const sha = this.ask(['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])], message, env);
    return sha ? this.readCommit(sha.trim()) : undefined;
  }

  /** Against the first parent and with renames detected, as both forges show a commit. */
  changes({ sha, parents }: Commit): Change[] {
    const raw = this.git(['diff-tree', '-r', '-z', '-M', parents[0] ?? EMPTY_TREE, sha]);
    const record = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|(\w))\0([^\0]+)\0/g;
    return [...raw.matchAll(record)].map(([, oldMode, mode, oldSha, sha, oldPath, status = 'R', path]) => ({
      status,
      from: { path: oldPath ?? path, mode: oldMode, sha: oldSha },
      to: { path, mode, sha },
    }));
  }
}
