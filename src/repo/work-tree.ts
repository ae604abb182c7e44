import { errAsync, ok, ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { memo, once } from '../common/memo';
import { pause } from '../common/pause';
import { withLf } from '../syntax/decode';
import { blobId } from '../syntax/hash';
import { folderOf, nameOf } from '../syntax/paths';
import { snapshotOfListing } from './commit';
import { convertedLineEndings, ignoresCase, readsModes } from './conversions';
import { catchUpAll, Deferred } from './deferred';
import { type Disk, diskAt } from './disk';
import { lastAgreed } from './last-agreed';
import { EXECUTABLE_MODE, FILE_MODE, LINK_MODE, type Listing, NO_PATHS } from './listing';
import type { Repository } from './repository';
import type { Entry, RuleKind, Snapshot } from './snapshot';

/** Most walks end this soon after the index is listed. A file that is found later makes the checks run again. */
const WALK_WAIT_MILLISECONDS = 3;

/** In CI, untracked files are the leavings of other steps, so `withUntracked` is off there. */
export function snapshotOfWorkTree(
  repository: Repository,
  withUntracked: boolean,
): ResultAsync<Snapshot, Failure> {
  const { root, store } = repository;
  // Offline, a shallow clone gets no more history. A merge is then refused, and says so.
  const history = (pairs: string[][]): ReturnType<typeof lastAgreed> =>
    lastAgreed(repository, 'HEAD', pairs).orElse(() => ok([]));
  // The walk for untracked files is the slowest step. The checks run beside it, and CI rarely needs it at all.
  const walk = withUntracked ? store.listUntracked() : undefined;
  const ended = new Map<string, Listing>();
  const walked = new Deferred(
    NO_PATHS,
    () => (walk ?? store.listUntracked()).map((listing) => [listing]),
    ended,
  );
  const untracked = (): Listing => walked.get('');
  const conversions = new Deferred<boolean | undefined>(false, (paths) =>
    convertedLineEndings(repository, paths),
  );
  const rules = new Deferred<Buffer[]>([], (kinds) =>
    ResultAsync.combine((kinds as RuleKind[]).map(repository.localRules)),
  );

  return store.listIndex().map(async (tracked) => {
    if (walk)
      await Promise.race([walk.map((listing) => ended.set('', listing)), pause(WALK_WAIT_MILLISECONDS)]);
    const [index, disk] = [snapshotOfListing(store, tracked, history), diskAt(root)];
    return {
      ...overDisk({ ...index, readsModes: once(() => readsModes(repository)) }, disk, untracked),
      ignoresCase: once(() => ignoresCase(repository)),
      convertsLineEndings: (path) => conversions.get(path) ?? isRecordedWithLf(index, disk, path),
      localRules: (kind) => rules.get(kind),
      untracked: withUntracked ? untracked : index.untracked,
      catchUp: () => {
        const failure = disk.failure();
        return failure ? errAsync(failure) : catchUpAll([walked, conversions, rules, index]);
      },
    };
  });
}

function isRecordedWithLf({ tracked }: Snapshot, disk: Disk, path: string): boolean {
  const oid = String(tracked.get(path)?.oid);
  return blobId(withLf(disk.read(path) as Buffer), oid) === oid;
}

/** The disk decides what exists. The index fills in what a sparse checkout leaves out. */
function overDisk(index: Snapshot, disk: Disk, untracked: () => Listing): Snapshot {
  // A name that is not UTF-8 cannot be opened again; parity says so.
  const isFolder = memo(
    (path: string): boolean => path === '' || (kindOnDisk(path) === 'folder' && !path.includes('\uFFFD')),
  );
  const namesIn = (folder: string): Set<string> => (isFolder(folder) ? disk.namesIn(folder) : new Set());

  // Where the file system ignores letter case, only the index or the folder's own list has the exact name.
  function kindOnDisk(path: string): Entry['kind'] | undefined {
    const folder = folderOf(path);
    const mayExist = isFolder(folder) && (index.entry(path) ?? disk.namesIn(folder).has(nameOf(path)));
    return mayExist ? disk.kindOf(path) : undefined;
  }

  /** Without symlink support, git checks a link out as a file that holds the target's name. */
  function standsForLink(path: string): boolean {
    const [content, oid] = [disk.read(path), String(index.tracked.get(path)?.oid)];
    return !!content && blobId(content, oid) === oid;
  }

  function isSkipped(path: string): boolean {
    const paths = index.entry(path)?.kind === 'folder' ? index.tracked.startingWith(`${path}/`) : [path];
    return paths.some((each) => index.tracked.get(each)?.isSkipped);
  }

  const trackedEntry = memo((path: string): Entry | undefined => {
    const known = index.entry(path);
    if (!known || path === '' || known.kind === 'submodule') return known;
    const kind = kindOnDisk(path);
    if (!kind) return isSkipped(path) ? { ...known, isOutsideCheckout: true } : undefined;
    if (known.kind === 'link' && kind === 'file' && standsForLink(path))
      return { ...known, isCheckedOutAsFile: true };
    return kind === known.kind ? known : { ...known, kind };
  });

  function untrackedEntry(path: string): Entry | undefined {
    const kind = kindOnDisk(path);
    return (
      kind && { kind, status: untracked().has(path) || untracked().hasFolder(path) ? 'untracked' : 'ignored' }
    );
  }

  const entry = (path: string): Entry | undefined => trackedEntry(path) ?? untrackedEntry(path);

  function modeOf(path: string): string | undefined {
    const { kind, isOutsideCheckout } = entry(path) ?? {};
    if (kind !== 'file') return kind === 'link' ? LINK_MODE : undefined;
    const isExecutable =
      index.readsModes() && !isOutsideCheckout
        ? disk.isExecutable(path)
        : index.modeOf(path) === EXECUTABLE_MODE;
    return isExecutable ? EXECUTABLE_MODE : FILE_MODE;
  }

  return {
    ...index,
    entry,
    modeOf,
    children: memo((folder) => [...new Set([...index.children(folder), ...namesIn(folder)])].sort()),
    read: (path) => (trackedEntry(path)?.isOutsideCheckout ? index.read(path) : disk.read(path)),
  };
}
