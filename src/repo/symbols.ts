// Finds the symbols that source files defined and that no file holds now, in a fixed number of git calls.
import { errAsync, ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { groupBy } from '../common/lists';
import { once } from '../common/memo';
import { namesDefinedIn } from '../syntax/definitions';
import { Deferred } from './deferred';
import { type Git, inputLines, outputLines } from './git';

/** A definition that was taken out of a file. */
export interface LostDefinition {
  name: string;
  path: string;
  /** Its short id and its date. Nothing for the change under review. */
  commit?: string;
}

/** A symbol's lost definitions, newest first. None if a file still holds it, or git cannot tell. */
export type GoneSymbols = Deferred<readonly LostDefinition[]>;

const SOURCES =
  'c cc cjs cpp cs cts dart ex exs go h hpp java js jsx kt kts lua mjs mts php py rb rs scala sh svelte swift ts tsx vue zig'
    .split(' ')
    .map((extension) => `*.${extension}`);
/** Instructions, docs and changelogs keep a name after the code has lost it. */
const PROSE = [
  '*.md',
  '*.mdx',
  '*.mdc',
  '*.rst',
  '*.adoc',
  '.*rules',
  'CHANGELOG',
  'CHANGES',
  'CHANGELOG.txt',
  'CHANGES.txt',
].map((glob) => `:(exclude,glob)**/${glob}`);
const PATCH = ['--unified=0', '--no-renames', '--no-prefix', '--no-color', '--no-ext-diff', '--no-textconv'];
/** A partial clone would fetch each blob by itself. */
const OFFLINE = { env: { GIT_NO_LAZY_FETCH: '1' }, maxBytes: 256 * 1024 * 1024 };
/** PCRE compiles no more than 64 KiB. */
const MAX_PATTERN_LENGTH = 16_000;
/** Keeps an argument within what Windows passes. */
const MAX_NAMES = 300;
/** git compares each source file of each commit. */
const MAX_COMMITS = 2000;
const MAX_LINE_LENGTH = 400;
const NONE: readonly LostDefinition[] = [];

/** What went between a base and `tip`: a commit, `INDEX`, or else the work tree. */
export function symbolsGoneSince(git: Git, base: string, tip?: string): GoneSymbols {
  const lost = once(() =>
    git(
      ['-c', 'core.quotePath=false', 'diff', ...PATCH, base, ...(tip ? [tip] : []), '--', ...SOURCES],
      OFFLINE,
    ).map(definitionsIn),
  );
  return Object.assign(goneAmong(git, tip, lost), { onWanted: lost });
}

/** What went in the commits up to `tip`, and is not in `tree`: a commit, `INDEX`, or else the work tree. */
export function symbolsGoneBefore(git: Git, tip: string, tree?: string): GoneSymbols {
  return goneAmong(git, tree, (names) =>
    safeTry(async function* () {
      const held = yield* search(git, tree, names);
      const absent = names.filter((name) => !held.has(name)).slice(0, MAX_NAMES);
      if (absent.length === 0) return ok([]);
      const commits = yield* git(['rev-list', '--first-parent', `--max-count=${MAX_COMMITS}`, tip, '--']);
      const flags = [
        '--stdin',
        '--no-walk=unsorted',
        '--first-parent',
        '-m',
        '--diff-filter=DM',
        '--no-show-signature',
        '--format=%x01%h of %cs',
      ];
      const log = ['-c', 'core.quotePath=false', 'log', ...flags, ...PATCH, `-G${absent.join('|')}`];
      const patches = yield* git([...log, '--', ...SOURCES], { ...OFFLINE, input: commits.toString() });
      return ok(definitionsIn(patches).filter(({ name }) => !held.has(name)));
    }),
  );
}

function goneAmong(
  git: Git,
  tree: string | undefined,
  lostOf: (names: string[]) => ResultAsync<LostDefinition[], Failure>,
): GoneSymbols {
  return new Deferred(NONE, (names) =>
    safeTry(async function* () {
      const lost = groupBy(yield* lostOf(names), ({ name }) => name);
      const suspects = names.filter((name) => lost.has(name));
      if (suspects.length === 0 || (!tree && (await isSparse(git)))) return ok(names.map(() => NONE));
      const held = yield* search(git, tree, suspects.flatMap(tracesOf));
      return ok(
        names.map((name) =>
          tracesOf(name).some((trace) => held.has(trace)) ? NONE : (lost.get(name) ?? NONE),
        ),
      );
    }).orElse(() => ok(names.map(() => NONE))),
  );
}

/** git does not search the files that a sparse checkout leaves out. */
function isSparse(git: Git): Promise<boolean> {
  return git(['config', '--type=bool', '--default=false', 'core.sparseCheckout'])
    .map((value) => value.includes('true'))
    .unwrapOr(true);
}

/** The name, and the parts from which code may put it together: `APP_` and `_URL` for `APP_URL`. */
function tracesOf(name: string): string[] {
  const joints = Array.from(name.matchAll(/(?<=[^_])_/g), ({ index }) => index);
  const tails = name === name.toUpperCase() ? joints.map((index) => name.slice(index)) : [];
  return [name, ...joints.map((index) => name.slice(0, index + 1)), ...tails];
}

/** Those of the words that stand in a file that is no prose, among others that start alike. */
function search(git: Git, tree: string | undefined, words: string[]): ResultAsync<Set<string>, Failure> {
  const flags = [
    '-ohI',
    '--no-color',
    '--no-line-number',
    '--no-column',
    '--no-recurse-submodules',
    '-f',
    '-',
  ];
  return git(['grep', '--perl-regexp', ...flags, tree ?? '--untracked', '--', ...PROSE], {
    ...OFFLINE,
    input: inputLines([patternFor(words)]),
  })
    .map(outputLines)
    .orElse((failure) => (isWithoutMatch(failure) ? okAsync([]) : errAsync(failure)))
    .map((found) => new Set(found));
}

/** git is many times slower with several patterns than with one, so a long one keeps only the start of each word. */
function patternFor(words: string[], length = 64): string {
  const starts = groupBy(new Set(words.map((word) => word.slice(0, length))), (start) => start[0]);
  const choices = Array.from(
    starts,
    ([first, all]) => `${first}(?:${all.map((start) => start.slice(1)).join('|')})`,
  );
  const pattern = `\\b(?:${choices.join('|')})\\w*`;
  return pattern.length > MAX_PATTERN_LENGTH ? patternFor(words, Math.floor(length * 0.75)) : pattern;
}

function isWithoutMatch(failure: Failure): boolean {
  return 'detail' in failure && failure.detail === 'it ended with 1';
}

function definitionsIn(patches: Buffer): LostDefinition[] {
  let [path, commit]: [string, string?] = [''];
  return outputLines(patches).flatMap((line) => {
    if (line.startsWith('\u0001')) commit = line.slice(1);
    else if (line.startsWith('--- ')) path = line.slice(4).trimEnd();
    else if (line.startsWith('-') && line.length <= MAX_LINE_LENGTH)
      return namesDefinedIn(line.slice(1).trimEnd()).map((name) => ({ name, path, commit }));
    return [];
  });
}
