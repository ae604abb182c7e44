// Where git proves that a path went. A near match never counts.
import { groupBy } from '../common/lists';
import { memo, weakMemo } from '../common/memo';
import { Harness } from '../harness/harness';
import type { History } from '../repo/history';
import type { Snapshot } from '../repo/snapshot';
import { blobId } from '../syntax/hash';
import { folderOf, isInside, nameOf, tidy } from '../syntax/paths';
import type { BaseTree, Evidence } from './evidence';

const MAX_RENAMES = 10;
/** Each is read. */
const MAX_UNTRACKED = 1000;

/** Where a path went. Only a certain successor may be written in its place. */
export interface Destination {
  path: string;
  isCertain: boolean;
}

const oldPathsOf = weakMemo(({ renames }: BaseTree) => new Map([...renames].map(([from, to]) => [to, from])));

export function oldPathOf(baseTree: BaseTree | undefined, path: string): string {
  return (baseTree && oldPathsOf(baseTree).get(path)) ?? path;
}

/** Where a folder around a file was at the base. It may have moved with the file. */
export function oldFolderOf(baseTree: BaseTree | undefined, file: string, folder: string): string {
  const [old, tail] = [oldPathOf(baseTree, file), file.slice(folder.length)];
  if (folder === folderOf(file)) return folderOf(old);
  return folder !== '' && isInside(folder, file) && old.endsWith(tail) ? old.slice(0, -tail.length) : folder;
}

export function movedSinceBase(
  evidence: Evidence,
  { snapshot, renames }: BaseTree,
  path: string,
): Destination | undefined {
  // It is the file with the reference that has moved.
  if (evidence.harness.entry(path)) return { path, isCertain: true };
  const files = snapshot.tracked.startingWith(`${path}/`);
  const to =
    destinationOf(renames, path, files) ??
    destinationOf(unstagedMoves(evidence.harness, snapshot, [path, ...files]), path, files);
  // A folder that joined another has no name of its own any more.
  return (
    to && {
      ...to,
      isCertain: to.isCertain && !snapshot.entry(tidy(to.path)) && isOnlyCopy(evidence, tidy(to.path)),
    }
  );
}

export function movedEarlier(
  evidence: Evidence,
  history: History,
  path: string,
  hopsLeft = MAX_RENAMES,
): Destination | undefined {
  const removal = hopsLeft > 0 ? history.removalOf(path) : undefined;
  const to = removal && destinationOf(history.renamesAt(removal), path, removal.files);
  if (!to) return undefined;
  const [{ snapshot }, now] = [evidence.harness, tidy(to.path)];
  // The last file to leave a folder says little about where the others went.
  const isProof =
    to.isCertain && (removal.files.length > 1 || removal.files[0] === path) && !isInside(now, path);
  if (!snapshot.entry(now)) return isProof ? movedEarlier(evidence, history, now, hopsLeft - 1) : undefined;
  // Under another name and with mostly other files, it may have joined a folder that was there.
  const isOutnumbered = snapshot.tracked.startingWith(`${now}/`).length >= 2 * removal.files.length;
  const mayHaveJoined = isOutnumbered && nameOf(now) !== nameOf(path);
  return { ...to, isCertain: isProof && !mayHaveJoined && isOnlyCopy(evidence, now) };
}

/** A folder counts as renamed when most of its `files` moved to one place. It is certain unless it was split. */
function destinationOf(
  renames: BaseTree['renames'],
  path: string,
  files: readonly string[],
): Destination | undefined {
  const folders = files.flatMap((file) => {
    const [to, tail] = [renames.get(file), file.slice(path.length)];
    return tail !== '' && to?.endsWith(tail) ? `${to.slice(0, -tail.length)}/` : [];
  });
  const to =
    renames.get(path) ??
    [...groupBy(folders, String)].find(([, moved]) => moved.length > files.length / 2)?.[0];
  if (!to) return undefined;
  const isOnePart = folderOf(to) === path.replace(/\.\w+$/, '') && nameOf(to) !== nameOf(path);
  return {
    path: to,
    isCertain: !isOnePart && files.every((file) => (renames.get(file) ?? to).startsWith(to)),
  };
}

/** Among new files with the same content, git picks one by chance. */
function isOnlyCopy({ harness: { snapshot }, baseTree }: Evidence, path: string): boolean {
  const oid = snapshot.tracked.get(path)?.oid;
  const isRival = (other: string): boolean => other !== path && !baseTree?.snapshot.tracked.has(other);
  return snapshot.entry(path) !== undefined && !(oid && snapshot.tracked.some(oid, isRival));
}

const untrackedByContent = weakMemo(({ snapshot }: Harness) =>
  memo((idLength: number) =>
    groupBy(snapshot.untracked().startingWith('').slice(0, MAX_UNTRACKED), (path) => {
      const content = snapshot.entry(path)?.kind === 'file' && snapshot.read(path);
      return content && content.length > 0 && blobId(content, '0'.repeat(idLength));
    }),
  ),
);

/** The untracked files that have the content of a file of the base. */
function untrackedTwins(harness: Harness, base: Snapshot, file: string): string[] {
  const oid = base.tracked.get(file)?.oid;
  return (oid && untrackedByContent(harness)(oid.length).get(oid)) || [];
}

/** Where a file of the base most likely is now. Of copies that moved together, each is known by the end of its path. */
export function newPathOf(harness: Harness, { snapshot, renames }: BaseTree, path: string): string {
  const twins = renames.has(path) || harness.entry(path) ? [] : untrackedTwins(harness, snapshot, path);
  const names = path.split('/').reverse();
  const likeness = (twin: string): number =>
    twin
      .split('/')
      .reverse()
      .filter((name, index) => name === names[index]).length;
  return renames.get(path) ?? twins.toSorted((left, right) => likeness(right) - likeness(left)).at(0) ?? path;
}

/** git compares only what is staged. A file counts as moved if exactly one untracked file has its content. */
function unstagedMoves(harness: Harness, base: Snapshot, files: string[]): Map<string, string> {
  return new Map(
    files.flatMap((file): [string, string][] => {
      const twins = untrackedTwins(harness, base, file);
      return twins.length === 1 ? [[file, twins[0]]] : [];
    }),
  );
}
