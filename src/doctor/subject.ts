import { okAsync, type ResultAsync } from 'neverthrow';
import type { Subject } from '../checks/check';
import type { Failure } from '../failure';
import { type Choice, loadPolicy } from '../policy/load';
import type { Policy } from '../policy/policy';
import { snapshotOfCommit } from '../repo/commit';
import type { Objects } from '../repo/repository';

/** A commit, under the given policy or else the one that it holds itself. */
export function subjectAt(
  repository: Objects,
  commit: string,
  choice: Choice,
  given?: Policy,
): ResultAsync<Subject, Failure> {
  return snapshotOfCommit(repository, commit).andThen((snapshot) =>
    (given ? okAsync(given) : loadPolicy(snapshot, choice)).map((policy) => ({ snapshot, policy })),
  );
}
