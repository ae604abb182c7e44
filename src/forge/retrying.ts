import { errAsync, ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { pause } from '../common/pause';
import { count } from '../syntax/words';

/** Without it, a job that waits out a limit looks as if it hung. */
export function waitNotice(seconds: number, status: number): string {
  const cause =
    status >= 500 ? `, as the forge is busy or down (HTTP ${status})` : " for the forge's rate limit";
  return `Waiting ${count(Math.ceil(seconds), 'second')}${cause}.\n`;
}

/** Starts the task again after each pause, for as long as its failure may pass. */
export function retrying<Value>(
  task: () => ResultAsync<Value, Failure>,
  pauses: readonly number[],
  beforePause?: (milliseconds: number, status: number) => void,
): ResultAsync<Value, Failure> {
  return task().orElse((failure) => {
    if (pauses.length === 0 || failure.kind !== 'forge' || !failure.mayRetry) return errAsync(failure);
    beforePause?.(pauses[0], failure.status);
    return ResultAsync.fromSafePromise(pause(pauses[0])).andThen(() =>
      retrying(task, pauses.slice(1), beforePause),
    );
  });
}
