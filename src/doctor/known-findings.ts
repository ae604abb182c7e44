import { okAsync, type ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { demoteKnown } from './base-tree';
import { fingerprinter } from './report';
import type { Outcome } from './run';

/** The fingerprints of the findings that the base has too, if the run has a base. Only `only-new` has compared them yet. */
export function knownFindings({
  runContext,
  left,
  isAgainstBase,
}: Outcome): ResultAsync<Set<string> | undefined, Failure> {
  const { baseTree } = runContext;
  if (!baseTree) return okAsync(undefined);
  return (
    isAgainstBase
      ? okAsync(left.faults)
      : demoteKnown({ ...runContext, snapshot: left.snapshot }, baseTree, left.faults)
  ).map((faults) => {
    const fingerprints = faults.map(fingerprinter());
    return new Set(fingerprints.filter((_, index) => faults[index].isKnown).map((digest) => digest()));
  });
}
