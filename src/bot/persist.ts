import { errAsync, ResultAsync } from 'neverthrow';
import type { Reply } from '../forge/forge';
import { pause } from '../forge/pause';

const PAUSES_MS = [100, 400, 1600];

/** After a write that failed or lost a race, starts the task again from what the forge now holds. */
export function persist<Value>(task: () => Reply<Value>, pauses = PAUSES_MS): Reply<Value> {
  return task().orElse((failure) =>
    failure.kind === 'forge' && failure.mayRetry && pauses.length > 0
      ? ResultAsync.fromSafePromise(pause(pauses[0])).andThen(() => persist(task, pauses.slice(1)))
      : errAsync(failure),
  );
}
