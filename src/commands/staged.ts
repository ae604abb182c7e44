import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type Outcome, runDoctor, type RunOptions } from '../doctor/run';
import { withFilteredFromDisk } from '../repo/filters';
import { gitFor } from '../repo/objects';
import type { Repository } from '../repo/repository';
import { count } from '../syntax/words';

/** `--staged`. Repairs go to the work tree, so the index fails until a person has staged them. */
export function runOnIndex(repository: Repository, run: RunOptions): ResultAsync<Outcome, Failure> {
  return safeTry(async function* () {
    const git = yield* gitFor('--staged', repository);
    const unfiltered = withFilteredFromDisk(repository, git);
    const onIndex: RunOptions = { ...run, files: 'staged' };
    if (run.fix !== 'apply') return runDoctor(unfiltered, onIndex);

    const { length } = (yield* runDoctor(repository, { ...run, files: 'tracked' })).changes;
    const outcome = yield* runDoctor(unfiltered, { ...onIndex, fix: 'skip' });
    const note = `Repaired ${count(length, 'file')} in the work tree. Stage ${length === 1 ? 'it' : 'them'}, and commit again.`;
    return ok(length > 0 ? { ...outcome, notes: [...outcome.notes, note] } : outcome);
  });
}
