import { okAsync, type ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { memo, weakMemo } from '../common/memo';
import { blobId } from '../syntax/hash';
import { Deferred } from './deferred';
import { lastAgreed } from './last-agreed';
import { LINK_MODE, type Listing, NO_PATHS, SUBMODULE_MODE } from './listing';
import type { Objects } from './objects';
import type { Agreement, Entry, Snapshot } from './snapshot';
import type { Store } from './stores/store';

const KINDS: Partial<Record<string, Entry['kind']>> = { [LINK_MODE]: 'link', [SUBMODULE_MODE]: 'submodule' };

type AgreementSearch = (pairs: string[][]) => ResultAsync<Agreement[], Failure>;

/** The commits of one repository share most blobs, so each is read once, and parsed once. */
const blobsOf = weakMemo<object, Map<string, Buffer | undefined>>(() => new Map());

export function snapshotOfCommit(repository: Objects, commit: string): ResultAsync<Snapshot, Failure> {
  const { store } = repository;
  return store
    .listCommit(commit)
    .map((tracked) => snapshotOfListing(store, tracked, (pairs) => lastAgreed(repository, commit, pairs)));
}

/** The files of a commit or of the index, read from git's objects. */
export function snapshotOfListing(
  store: Pick<Store, 'readBlobs'>,
  tracked: Listing,
  history: AgreementSearch,
): Snapshot {
  const blobs = new Deferred<Buffer | undefined>(Buffer.alloc(0), store.readBlobs, blobsOf(store));
  const agreements = new Deferred<Agreement>(undefined, (keys) =>
    history(keys.map((key) => key.split('\0'))),
  );
  return {
    tracked,
    untracked: () => NO_PATHS,
    entry: memo((path): Entry | undefined => {
      const mode = tracked.get(path)?.mode;
      if (mode) return { kind: KINDS[mode] ?? 'file', status: 'tracked' };
      return path === '' || tracked.hasFolder(path) ? { kind: 'folder', status: 'tracked' } : undefined;
    }),
    children: memo((folder) => tracked.children(folder)),
    read: (path) => {
      const blob = tracked.get(path);
      return blob && blobs.get(blob.oid);
    },
    modeOf: (path) => tracked.get(path)?.mode,
    readsModes: () => true,
    ignoresCase: () => false,
    convertsLineEndings: () => false,
    localRules: () => [],
    lastAgreed: (first, second) => agreements.get(`${first}\0${second}`),
    catchUp: () => blobs.catchUp().andThen((wasBehind) => (wasBehind ? okAsync(true) : agreements.catchUp())),
  };
}

/** Takes each file that `other` has with the same content from there. It then needs no git call, and is parsed once. */
export function sharingFiles(snapshot: Snapshot, other: Snapshot): Snapshot {
  const shared = memo((path: string): Buffer | undefined => {
    const oid = snapshot.tracked.get(path)?.oid;
    if (!oid || other.tracked.get(path)?.oid !== oid) return undefined;
    const kind = other.entry(path)?.kind;
    const content = (kind === 'file' || kind === 'link') && other.read(path);
    return content && blobId(content, oid) === oid ? content : undefined;
  });
  return { ...snapshot, read: (path) => shared(path) ?? snapshot.read(path) };
}
