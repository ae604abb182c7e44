import { errAsync, ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Starts the task again after each pause, for as long as its failure may pass. */
export function retrying<Value>(
  task: () => ResultAsync<Value, Failure>,
  pauses: readonly number[],
  mayPass: (failure: Failure) => boolean,
): ResultAsync<Value, Failure> {
  return task().orElse((failure) =>
    pauses.length > 0 && mayPass(failure)
      ? ResultAsync.fromSafePromise(pause(pauses[0])).andThen(() => retrying(task, pauses.slice(1), mayPass))
      : errAsync(failure),
  );
}
