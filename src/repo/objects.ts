import { err, ok, type Result } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Env } from '../common/host';
import type { Git } from './git';
import type { Store } from './stores/store';

/** A repository's commits, with or without a work tree. */
export interface Objects {
  store: Store;
  /** Missing where git is not installed. */
  git?: Git;
  /** The variables with which to fetch from `origin`. Outside CI there are none, and no history is fetched. */
  credentials?: Env;
}

/** For a flag that cannot do without git. */
export function gitFor(flag: string, { git }: Objects): Result<Git, Failure> {
  return git ? ok(git) : err({ kind: 'needs-git', reason: `${flag} needs it` });
}
