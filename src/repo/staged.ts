import { err, ok, ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { snapshotOfListing } from './commit';
import { lastAgreed } from './last-agreed';
import { gitFor, type Objects } from './objects';
import type { Snapshot } from './snapshot';

/** What the next commit would hold. */
export function snapshotOfIndex(repository: Objects): ResultAsync<Snapshot, Failure> {
  const { store } = repository;
  return safeTry(async function* () {
    const git = yield* gitFor('--staged', repository);
    // `git add -N` lists a file in the index, which the commit then leaves out. git calls it added in the work tree.
    const [index, states] = yield* ResultAsync.combine([
      store.listIndex(),
      git(['diff-files', '-z', '--name-status', '--diff-filter=AU', '--ignore-submodules']),
    ]);
    const entries = [...states.toString().matchAll(/([AU])\0([^\0]+)\0/g)];
    const conflict = entries.find(([, state]) => state === 'U');
    if (conflict) return err<never, Failure>({ kind: 'unmerged', path: conflict[2] });
    const staged = index.without(entries.map(([, , path]) => path));
    return ok(snapshotOfListing(store, staged, (pairs) => lastAgreed(repository, 'HEAD', pairs)));
  });
}
