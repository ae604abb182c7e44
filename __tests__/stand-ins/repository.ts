// A real bare repository. What is simple goes straight to its files, because starting git
// costs more than all the rest of an API call. Merges, diffs and odd names are left to git.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Commit,
  EMPTY_TREE,
  type Entry,
  type Files,
  type GitObject,
  isSha,
  MAINTAINER,
  Objects,
  writeFile,
} from './objects';

export type Change = { status: string; from: Omit<Entry, 'type'>; to: Omit<Entry, 'type'> };

/** Built from nothing, so that neither the machine nor a test's variables reach the server's git. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: MAINTAINER.name,
  GIT_AUTHOR_EMAIL: MAINTAINER.email,
  GIT_COMMITTER_NAME: MAINTAINER.name,
  GIT_COMMITTER_EMAIL: MAINTAINER.email,
};

export const isValidPath = (path: string) =>
  path.split('/').every((part) => !['', '.', '..', '.git'].includes(part));

/** Sure to be a valid name of a branch, and to hold none of git's syntax for revisions. */
const isPlainName = (name: string) => /^\w[\w-]*(\/\w[\w-]*)*$/.test(name);

const readIfFile = (path: string) =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path, 'utf8') : undefined;

export class Repository {
  readonly objects: Objects;
  private readonly answers = new Map<string, string | undefined>();

  constructor(
    readonly dir: string,
    defaultBranch: string,
    from?: string,
  ) {
    if (from) this.git(['clone', '--bare', '--template=', from, dir]);
    else this.git(['init', '--bare', '--template=']);
    writeFile(join(dir, 'HEAD'), `ref: refs/heads/${defaultBranch}\n`);
    appendFileSync(join(dir, 'config'), '[receive]\n\tautoGc = false\n');
    this.objects = new Objects(dir, (sha) => this.readPacked(sha));
  }

  private spawn(args: string[], input?: string) {
    return spawnSync('git', args, { input, env: { ...GIT_ENV, GIT_DIR: this.dir }, maxBuffer: 2 ** 30 });
  }

  /** Git's output without the last newline. Throws if git fails. */
  git(args: string[], input?: string): string {
    const { status, stdout, stderr, error } = this.spawn(args, input);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${error ?? stderr}`);
    return stdout.toString().replace(/\n$/, '');
  }

  /** For questions that git answers with "no" by failing. */
  private ask(args: string[]): string | undefined {
    const { status, stdout } = this.spawn(args);
    return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined;
  }

  /** For questions about SHAs, whose answers never change. */
  private askOnce(args: string[]): string | undefined {
    const question = args.join(' ');
    if (!this.answers.has(question)) this.answers.set(question, this.ask(args));
    return this.answers.get(question);
  }

  private readPacked(sha: string): GitObject | undefined {
    const { stdout } = this.spawn(['cat-file', '--batch'], `${sha}\n`);
    const end = stdout.indexOf('\n');
    const [, type] = stdout.toString('latin1', 0, end).split(' ');
    return type === 'missing' ? undefined : { type, body: stdout.subarray(end + 1, -1) };
  }

  private refPath(branch: string): string {
    return join(this.dir, 'refs/heads', branch);
  }

  private packedTips(): Map<string, string> {
    const lines = (readIfFile(join(this.dir, 'packed-refs')) ?? '').matchAll(/^(\w+) refs\/heads\/(.+)/gm);
    return new Map([...lines].map(([, sha, branch]) => [branch, sha]));
  }

  tip(branch: string): string | undefined {
    if (!isValidPath(branch)) return undefined;
    return readIfFile(this.refPath(branch))?.slice(0, 40) ?? this.packedTips().get(branch);
  }

  /** False if the commit is unknown, or the name is invalid or collides with another branch's. */
  setTip(branch: string, sha: string): boolean {
    if (!this.isSafeToWrite(branch) || !this.objects.readCommit(sha))
      return this.ask(['update-ref', `refs/heads/${branch}`, sha]) !== undefined;
    writeFile(this.refPath(branch), `${sha}\n`);
    return true;
  }

  private isSafeToWrite(branch: string): boolean {
    if (this.tip(branch)) return !statSync(this.refPath(branch), { throwIfNoEntry: false })?.isDirectory();
    const above = [...branch.matchAll(/\//g)].map(({ index }) => branch.slice(0, index));
    const hasBelow =
      existsSync(this.refPath(branch)) ||
      [...this.packedTips().keys()].some((other) => other.startsWith(`${branch}/`));
    return isPlainName(branch) && !hasBelow && !above.some((name) => this.tip(name));
  }

  deleteTip(branch: string): void {
    if (this.packedTips().has(branch)) this.git(['update-ref', '-d', `refs/heads/${branch}`]);
    else if (this.tip(branch)) rmSync(this.refPath(branch));
  }

  /** The SHA that a revision names. */
  resolve(revision: string): string | undefined {
    if (isSha(revision)) return revision;
    const branch = revision.replace(/^refs\/heads\//, '');
    if (branch !== revision && isPlainName(branch)) return this.tip(branch);
    return this.tip(branch) ?? this.ask(['rev-parse', '--verify', '--end-of-options', revision]);
  }

  /** A commit and all before it. */
  private history(revision: string): Set<string> {
    const tip = this.readCommit(revision);
    const shas = new Set(tip ? [tip.sha] : []);
    for (const sha of shas)
      for (const parent of this.objects.readCommit(sha)?.parents ?? []) shas.add(parent);
    return shas;
  }

  contains(commit: string, ancestor: string): boolean {
    return this.history(commit).has(String(this.resolve(ancestor)));
  }

  /** How many commits `head` has that `base` lacks. */
  countAhead(base: string, head: string): number {
    const shared = this.history(base);
    return [...this.history(head)].filter((sha) => !shared.has(sha)).length;
  }

  mergeBase(ours: string, theirs: string): string | undefined {
    const [one, other] = [ours, theirs].map((revision) => String(this.resolve(revision)));
    return this.contains(other, one) ? one : this.askOnce(['merge-base', one, other]);
  }

  /** The tree that merging gives, or nothing on a conflict. */
  merge(ours: string, theirs: string): string | undefined {
    if (this.contains(theirs, ours)) return this.readCommit(theirs)?.tree;
    return this.askOnce(['merge-tree', '--write-tree', ours, theirs]);
  }

  readBlob(sha: string): Buffer {
    return this.objects.bodyOf('blob', sha) ?? Buffer.of();
  }

  writeBlob(content: Buffer): string {
    return this.objects.writeBlob(content);
  }

  readTree(treeish: string, isRecursive = false): Entry[] | undefined {
    const sha = String(this.resolve(treeish));
    const tree = this.objects.readCommit(sha)?.tree ?? sha;
    return this.objects.bodyOf('tree', tree) && this.objects.readTree(tree, isRecursive);
  }

  readFiles(treeish = EMPTY_TREE): Files | undefined {
    const entries = this.readTree(treeish, true)?.filter(({ type }) => type !== 'tree');
    return entries && new Map(entries.map((entry) => [entry.path, entry]));
  }

  /** Nothing if a blob is missing. */
  writeTree(files: Files): string | undefined {
    const isWhole = [...files.values()].every(
      ({ mode, sha }) => mode === '160000' || this.objects.bodyOf('blob', sha),
    );
    return isWhole ? this.objects.writeTree(files) : undefined;
  }

  readCommit(revision: string): Commit | undefined {
    return this.objects.readCommit(String(this.resolve(revision)));
  }

  /** Nothing if the tree or a parent is missing. */
  writeCommit(commit: Omit<Commit, 'sha'>): Commit | undefined {
    const { objects } = this;
    const isWhole =
      objects.bodyOf('tree', commit.tree) && commit.parents.every((it) => objects.readCommit(it));
    return isWhole ? objects.readCommit(objects.writeCommit(commit)) : undefined;
  }

  /** Against the first parent and with renames detected, as both forges show a commit. */
  changes({ tree, parents }: Commit): Change[] {
    return this.changesBetween(this.objects.readCommit(parents[0] ?? '')?.tree ?? EMPTY_TREE, tree);
  }

  /** The hunks between two blobs. Binary files have none. */
  patch(from: string, to: string, context = 3): string {
    const blobs = [from, to].map((sha) => (/^0+$/.test(sha) ? this.writeBlob(Buffer.of()) : sha));
    return /^@@[^]*/m.exec(this.askOnce(['diff', `-U${context}`, ...blobs]) ?? '')?.[0] ?? '';
  }

  changesBetween(before: string, tree: string): Change[] {
    const raw = String(this.askOnce(['diff-tree', '-r', '-z', '-M', before, tree]));
    const record = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|(\w))\0([^\0]+)\0/g;
    return [...raw.matchAll(record)].map(([, oldMode, mode, oldSha, sha, oldPath, status = 'R', path]) => ({
      status,
      from: { path: oldPath ?? path, mode: oldMode, sha: oldSha },
      to: { path, mode, sha },
    }));
  }
}
