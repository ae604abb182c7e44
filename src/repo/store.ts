import type { ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import type { Listing } from './listing';

/** What the doctor reads from a repository: with git, or with isomorphic-git where there is none. */
export interface Store {
  listIndex: () => ResultAsync<Listing, Failure>;
  /** Without what git ignores. */
  listUntracked: () => ResultAsync<Listing, Failure>;
  listCommit: (commit: string) => ResultAsync<Listing, Failure>;
  /** Nothing stands for a blob over the size limit. */
  readBlobs: (oids: string[]) => ResultAsync<(Buffer | undefined)[], Failure>;
}
