import { type Dirent, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { errAsync, ok, ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import { memo } from '../memo';
import { blobId } from '../text/hash';
import { lastAgreed } from './agreement';
import { snapshotOfListing } from './commit';
import { LINK_MODE, type Listing, NO_PATHS } from './listing';
import { folderOf, nameOf } from './paths';
import type { Repository } from './repository';
import { type Entry, MAX_FILE_BYTES, type Snapshot } from './snapshot';

/** In CI, untracked files are the leavings of other steps, so `withDrafts` is off there. */
export function snapshotOfWorkTree(
  repository: Repository,
  withDrafts: boolean,
): ResultAsync<Snapshot, Failure> {
  const { root, store } = repository;
  // Before the first commit, or offline, there is no history. A merge is then refused, and says so.
  const history = (pairs: string[][]): ReturnType<typeof lastAgreed> =>
    lastAgreed(repository, 'HEAD', pairs).orElse(() => ok([]));
  return ResultAsync.combine([store.listIndex(), store.listUntracked()]).map(([tracked, untracked]) => ({
    ...overDisk(root, snapshotOfListing(store, tracked, history), untracked),
    drafts: withDrafts ? untracked : NO_PATHS,
  }));
}

/** The disk decides what exists. The index fills in what a sparse checkout leaves out. */
function overDisk(root: string, index: Snapshot, untracked: Listing): Snapshot {
  let failure: Failure | undefined;

  function attempt<Value>(path: string, read: (absolute: string) => Value): Value | undefined {
    try {
      return read(join(root, path));
    } catch (cause) {
      failure ??= { kind: 'cannot-read', path, cause };
      return undefined;
    }
  }

  // A folder's own list has the exact letter case, also where the file system ignores it.
  const list = memo((folder: string): Map<string, Dirent> => {
    // A name that is not UTF-8 cannot be opened again; parity says so.
    const isFolder = folder === '' || (onDisk(folder)?.isDirectory() && !folder.includes('\uFFFD'));
    const entries = isFolder ? attempt(folder, (at) => readdirSync(at, { withFileTypes: true })) : [];
    return new Map(entries?.map((entry) => [entry.name, entry]));
  });
  const onDisk = (path: string): Dirent | undefined => list(folderOf(path)).get(nameOf(path));

  const readDisk = memo((path: string) =>
    attempt(path, (at) => {
      const stats = lstatSync(at);
      if (stats.isSymbolicLink()) return readlinkSync(at, 'buffer');
      return stats.size > MAX_FILE_BYTES ? undefined : readFileSync(at);
    }),
  );

  /** Without symlink support, git checks a link out as a file that holds the target's name. */
  function standsForLink(path: string): boolean {
    const recorded = index.tracked.get(path);
    const content = recorded?.mode === LINK_MODE && readDisk(path);
    return !!content && blobId(content, recorded.oid) === recorded.oid;
  }

  function isSkipped(path: string): boolean {
    const paths = index.entry(path)?.kind === 'folder' ? index.tracked.startingWith(`${path}/`) : [path];
    return paths.some((each) => index.tracked.get(each)?.isSkipped);
  }

  const entry = memo((path: string): Entry | undefined => {
    const known = index.entry(path);
    if (path === '' || known?.kind === 'submodule') return known;
    const found = onDisk(path);
    if (!found) return known && isSkipped(path) ? { ...known, isOutsideCheckout: true } : undefined;
    if (known)
      return {
        kind: known.kind === 'link' && found.isFile() && standsForLink(path) ? 'link' : kindOf(found),
        status: 'tracked',
      };
    return {
      kind: kindOf(found),
      status: untracked.has(path) || untracked.hasFolder(path) ? 'untracked' : 'ignored',
    };
  });

  return {
    ...index,
    entry,
    children: memo((folder) => [...new Set([...index.children(folder), ...list(folder).keys()])].sort()),
    read: (path) => (entry(path)?.isOutsideCheckout ? index.read(path) : readDisk(path)),
    catchUp: () => (failure ? errAsync(failure) : index.catchUp()),
  };
}

function kindOf(found: Dirent): Entry['kind'] {
  if (found.isSymbolicLink()) return 'link';
  if (found.isDirectory()) return 'folder';
  return found.isFile() ? 'file' : 'special';
}
