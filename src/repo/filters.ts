// A filter, as of git-crypt or LFS, stores a file in another form than the one that the tools read.
import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { once } from '../common/memo';
import type { Git } from './git';
import type { Repository } from './repository';
import type { Store } from './stores/store';
import { snapshotOfWorkTree } from './work-tree';

/** Reads the blobs of the index's filtered files from the work tree. Running the filter could start a download. */
export function withFilteredFromDisk(repository: Repository, git: Git): Repository {
  const { store } = repository;
  const filtered = once(() => filteredPaths(git));
  const workTree = once(() => snapshotOfWorkTree(repository, false));
  const readBlobs: Store['readBlobs'] = (oids) =>
    safeTry(async function* () {
      const stored = store.readBlobs(oids);
      const [paths, blobs] = [yield* filtered(), yield* stored];
      for (const [index, oid] of oids.entries()) {
        const path = paths.get(oid);
        if (!path) continue;
        const { entry, read } = yield* workTree();
        const found = entry(path);
        if (found?.kind === 'file' && !found.isOutsideCheckout) blobs[index] = read(path);
      }
      return ok(blobs);
    });
  return { ...repository, store: { ...store, readBlobs } };
}

/** By the id of their blob. */
function filteredPaths(git: Git): ResultAsync<Map<string, string>, Failure> {
  return git(['ls-files', '-z', '--stage', '--', ':(exclude,attr:!filter)', ':(exclude,attr:-filter)']).map(
    (output) =>
      new Map(
        Array.from(output.toString().matchAll(/ (\w{40,64}) 0\t([^\0]+)/g), ([, oid, path]) => [oid, path]),
      ),
  );
}
