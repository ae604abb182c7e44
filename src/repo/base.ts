import { err, ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type ChangedFile, changedFilesIn } from './changed-files';
import { type Git, INDEX, outputLines } from './git';
import { gitFor, type Objects } from './objects';
import { deepen, obtain, tipOf } from './remote';

/** The commit that a change is compared with, or one from which to find it. */
export interface Base {
  commit: string;
  /** What a person called it. The clone has such a base. */
  ref?: string;
  /** `commit` is the name of a branch of `origin`. */
  isBranch?: boolean;
  /** The change is up for review, and not pushed already. */
  isRequest?: boolean;
  isMergeBase?: boolean;
  /** The request's head, if HEAD may be the forge's test merge of it. */
  mergedWith?: string;
}

const DEPTHS = [50, 1000];

/** The base that a person names. */
export function baseNamed(repository: Objects, ref: string): ResultAsync<Base, Failure> {
  return gitFor('--base', repository).asyncAndThen((git) =>
    git(['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`])
      .map((output) => ({ commit: outputLines(output)[0], ref, isRequest: true }))
      .mapErr((): Failure => ({ kind: 'unknown-base', ref })),
  );
}

/** The base of changes that are not committed yet. There is none before the first commit. */
export function headAsBase(git: Git): ResultAsync<Base | undefined, Failure> {
  return git(['rev-list', '--ignore-missing', '--max-count=1', 'HEAD', '--']).map((output) =>
    outputLines(output)
      .map((commit) => ({ commit, ref: 'HEAD', isMergeBase: true }))
      .at(0),
  );
}

export function mergeBase(repository: Objects, base: Base, tip = 'HEAD'): ResultAsync<string, Failure> {
  const { git, store } = repository;
  const { isBranch, isMergeBase, mergedWith } = base;
  return safeTry(async function* () {
    const commit = isBranch ? yield* tipOf(repository, base.commit) : base.commit;
    // A test merge sits on the target's head, which may be newer than the event says.
    const [first, second] = isMergeBase ? [commit] : yield* store.parentsOf(tip);
    const known = first === commit || (mergedWith && second === mergedWith) ? first : undefined;
    if (!base.ref) yield* obtain(repository, known ?? commit);
    if (known) return ok(known);
    if (!git) return err<never, Failure>({ kind: 'needs-git', reason: 'only git can find a merge base' });
    return commonAncestor(repository, git, [commit, tip]);
  });
}

/** Fetches more history where a shallow clone has too little. */
export function commonAncestor(repository: Objects, git: Git, tips: string[]): ResultAsync<string, Failure> {
  return safeTry(async function* () {
    let found = await git(['merge-base', ...tips]);
    for (const depth of DEPTHS) {
      if (found.isOk()) break;
      yield* deepen(repository, tips, depth);
      found = await git(['merge-base', ...tips]);
    }
    return found
      .map((output) => outputLines(output)[0])
      .mapErr((): Failure => ({
        kind: 'git-failed',
        command: 'merge-base',
        detail: 'the history at hand has no common commit',
      }));
  });
}

/** How `tip`, or else the index, differs from the commit. Only git finds these. */
export function changedSince(
  { git }: Objects,
  commit: string,
  tip = INDEX,
): ResultAsync<ChangedFile[], Failure> {
  if (!git) return okAsync([]);
  const find = (similarity: string): ResultAsync<Buffer, Failure> => {
    const flags = [
      `--find-renames=${similarity}`,
      '--no-rename-empty',
      '--diff-filter=DMR',
      '--name-status',
      '-z',
    ];
    return git(
      tip === INDEX ? ['diff-index', INDEX, ...flags, commit] : ['diff-tree', '-r', ...flags, commit, tip],
    );
  };
  // A partial clone may lack the contents to compare. Exact renames need only their ids.
  return find('50%')
    .orElse(() => find('100%'))
    .map((output) => changedFilesIn(output.toString()));
}
