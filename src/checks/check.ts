import type { Fault } from '../finding';
import type { Policy } from '../policy/policy';
import type { Snapshot } from '../repo/snapshot';

export interface Subject {
  snapshot: Snapshot;
  policy: Policy;
}

/** A check is pure. It returns a promise only to load a parser that most runs do not need. */
export type Check = (subject: Subject) => Fault[] | Promise<Fault[]>;
