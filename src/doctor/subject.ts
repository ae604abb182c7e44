import type { ResultAsync } from 'neverthrow';
import type { Subject } from '../checks/check';
import type { Failure } from '../failure';
import { type Choice, loadPolicy } from '../policy/load';
import { snapshotOfCommit } from '../repo/commit';
import type { Objects } from '../repo/repository';

/** A commit, under the policy that it holds itself. */
export function subjectAt(
  repository: Objects,
  commit: string,
  choice: Choice,
): ResultAsync<Subject, Failure> {
  return snapshotOfCommit(repository, commit).andThen((snapshot) =>
    loadPolicy(snapshot, choice).map((policy) => ({ snapshot, policy })),
  );
}
