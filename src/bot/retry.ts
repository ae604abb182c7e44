import type { Reply } from '../forge/forge';
import { retrying } from '../forge/retrying';

const PAUSES_MS = [100, 400, 1600];

/** After a write that failed or lost a race, starts the task again from what the forge now holds. */
export function withRetries<Value>(task: () => Reply<Value>): Reply<Value> {
  return retrying(task, PAUSES_MS);
}
