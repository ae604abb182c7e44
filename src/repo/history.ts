import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { groupBy } from '../common/lists';
import { folderOf, nameOf } from '../syntax/paths';
import { changedFilesIn, renamesAmong } from './changed-files';
import { catchUpAll, Deferred } from './deferred';
import { type Git, INDEX, inputLines, outputLines, pathspecsFor } from './git';
import { type GoneSymbols, symbolsGoneBefore } from './symbols';

export interface Removal {
  /** Its short id and its date. */
  commit: string;
  /** The files at or below the path that it took away. */
  files: string[];
  /** How many commits took away a file at the path. */
  times: number;
}

/** What a commit's own line of commits once held. Questions are batched, as for a snapshot. */
export interface History {
  /** The last commit that took away a file, or files in a folder. */
  removalOf: (path: string) => Removal | undefined;
  /** The files and folders of this name that were ever taken away. */
  removedNamed: (name: string) => readonly string[];
  /** The files that a removal's commit renamed, from the old path to the new one. */
  renamesAt: (removal: Removal) => ReadonlyMap<string, string>;
  /** Each line that was taken out of a file, newest first, with its commit. */
  removedLines: (path: string) => [line: string, commit: string][];
  symbols: GoneSymbols;
  catchUp: () => ResultAsync<boolean, Failure>;
}

const LOG = [
  '-c',
  'core.quotePath=false',
  'log',
  '--stdin',
  '--first-parent',
  '-m',
  '--no-ext-diff',
  '--no-textconv',
  '--no-show-signature',
  '--no-color',
  '--format=%x01%h of %cs',
];

/** git reads them a line each, and refuses one outside the tree. */
const NO_PATHSPEC = /\p{Cc}|^\.\.|^\/|^$/u;
/** One file's part of a commit: its old path, and its hunks. */
const PATCH = /^--- ([^\t\n]+)\t?\n\+\+\+ ([^]*?)(?=^diff |$(?![^]))/gm;

const NO_REMOVALS = removalsIn([]);

/** `commits` come newest first, each with the files that it deleted. */
function removalsIn(commits: [commit: string, names: string][]): {
  byPath: Map<string, Removal>;
  byName: Map<string, string[]>;
} {
  const byPath = new Map<string, Removal>();
  for (const [commit, names] of commits)
    for (const file of names.split('\0'))
      for (let path = file; path !== ''; path = folderOf(path)) {
        const removal = byPath.get(path) ?? { commit, files: [], times: 0 };
        if (path === file) removal.times++;
        if (removal.commit !== commit) break;
        removal.files.push(file);
        byPath.set(path, removal);
      }
  return { byPath, byName: groupBy(byPath.keys(), nameOf) };
}

/** `tree` is what is being checked: a commit, `INDEX`, or else the work tree. */
export function historyOf(git: Git, tree?: string): History {
  const tip = tree && tree !== INDEX ? tree : 'HEAD';
  const log = (flags: string[], lines: string[]): ResultAsync<[commit: string, changes: string][], Failure> =>
    git([...LOG, ...flags], { input: inputLines(lines) }).map((output) =>
      output
        .toString()
        .split('\u0001')
        .slice(1)
        .map((entry) => entry.split(/[\0\n]+([^]*)/, 2) as [string, string]),
    );

  const removals = new Deferred(NO_REMOVALS, () =>
    log(['-z', '--name-only', '--no-renames', '--diff-filter=D'], [tip]).map((commits) => [
      removalsIn(commits),
    ]),
  );

  const renames = new Deferred<ReadonlyMap<string, string>>(new Map(), (commits) => {
    const search = (similarity: string): ReturnType<typeof log> =>
      log(
        [
          '-z',
          '--no-walk',
          '--name-status',
          `--find-renames=${similarity}`,
          '--no-rename-empty',
          '--diff-filter=R',
        ],
        commits.map((commit) => commit.split(' ')[0]),
      );
    // Where the clone lacks a blob, git still finds the files that moved unchanged.
    return search('50%')
      .orElse(() => search('100%'))
      .map((found) => new Map(found))
      .map((names) => commits.map((commit) => renamesAmong(changedFilesIn(names.get(commit) ?? ''))));
  });

  const lines = new Deferred<[string, string][]>([], (paths) =>
    log(['--unified=0', '--no-renames', '--no-prefix'], [tip, '--', ...pathspecsFor(paths)]).map(
      (commits) => {
        const removed = commits.flatMap(([commit, patches]) =>
          Array.from(patches.matchAll(PATCH), ([, path, hunks]) =>
            (hunks.match(/(?<=^-).*/gm) ?? []).map((line) => ({ path, line, commit })),
          ).flat(),
        );
        const byPath = groupBy(removed, ({ path }) => path);
        return paths.map((path) => (byPath.get(path) ?? []).map(({ line, commit }) => [line, commit]));
      },
    ),
  );

  const symbols = symbolsGoneBefore(git, tip, tree);

  return {
    symbols,
    removalOf: (path) => removals.get(tip).byPath.get(path),
    removedNamed: (name) => removals.get(tip).byName.get(name) ?? [],
    renamesAt: ({ commit }) => renames.get(commit),
    removedLines: (path) => (NO_PATHSPEC.test(path) ? [] : lines.get(path)),
    catchUp: () => catchUpAll([removals, renames, symbols, lines]),
  };
}

/** How many commits a shallow clone has, and the date of its oldest. Nothing for a full one. */
export function shallowReach(git: Git): ResultAsync<{ commits: number; since: string } | undefined, Failure> {
  return safeTry(async function* () {
    const isShallow = (yield* git(['rev-parse', '--is-shallow-repository', 'HEAD'])).includes('true');
    const dates = isShallow
      ? outputLines(yield* git(['log', '--first-parent', '--no-show-signature', '--format=%cs']))
      : [];
    return ok(isShallow ? { commits: dates.length, since: dates[dates.length - 1] } : undefined);
  });
}
