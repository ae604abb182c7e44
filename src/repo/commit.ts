import type { ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import { memo } from '../memo';
import { Deferred } from './deferred';
import { LINK_MODE, type Listing, NO_PATHS, SUBMODULE_MODE } from './listing';
import type { Entry, Snapshot } from './snapshot';
import type { Store } from './store';

const KINDS: Partial<Record<string, Entry['kind']>> = { [LINK_MODE]: 'link', [SUBMODULE_MODE]: 'submodule' };

export function snapshotOfCommit(store: Store, commit: string): ResultAsync<Snapshot, Failure> {
  return store.listCommit(commit).map((tracked) => snapshotOfListing(store, tracked));
}

/** The files of a commit or of the index, read from git's objects. */
export function snapshotOfListing(store: Store, tracked: Listing): Snapshot {
  const blobs = new Deferred<Buffer | undefined>(Buffer.alloc(0), store.readBlobs);
  const recorded = memo((path: string) => tracked.get(path));
  return {
    tracked,
    drafts: NO_PATHS,
    entry: memo((path): Entry | undefined => {
      const mode = recorded(path)?.mode;
      if (mode) return { kind: KINDS[mode] ?? 'file', status: 'tracked' };
      return path === '' || tracked.hasFolder(path) ? { kind: 'folder', status: 'tracked' } : undefined;
    }),
    children: memo((folder) => tracked.children(folder)),
    read: (path) => {
      const blob = recorded(path);
      return blob && blobs.get(blob.oid);
    },
    catchUp: () => blobs.catchUp(),
  };
}
