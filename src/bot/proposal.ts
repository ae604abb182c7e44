import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Subject } from '../checks/check';
import { type Diagnosis, examine } from '../doctor/examine';
import { type Change, type Plan, planRepairs } from '../doctor/plan';
import { verdict } from '../doctor/verdict';
import type { Failure } from '../failure';
import type { Report } from '../finding';
import { withEdits } from '../repo/snapshot';
import { credentialsIn } from '../text/credentials';
import { decode } from '../text/decode';
import { blobId, digest } from '../text/hash';

/** The repairs for one commit, and what is left after them. */
export interface Proposal extends Plan {
  left: Report;
  /** Repairs that would put a credential into the request's diff. */
  heldBack: number;
}

export function propose(subject: Subject): ResultAsync<Proposal, Failure> {
  return safeTry(async function* () {
    const plan = yield* planRepairs(subject, yield* examine(subject), isDiscreet);
    const left = yield* examine({ ...subject, snapshot: withEdits(subject.snapshot, plan.changes) });
    return ok({
      ...plan,
      left: verdict(subject.policy, 'error', left),
      heldBack: left.filter((each) => !isDiscreet(each)).length,
    });
  });
}

function isDiscreet({ repair }: Diagnosis): boolean {
  return !repair?.edits.some(({ content }) => credentialsIn(decode(content).text).length > 0);
}

/** Changes whenever a repaired file does, before or after. */
export function contentDigest(changes: readonly Change[]): string {
  return digest(
    changes.map(({ path, old, content }) => [path, old && blobId(old.content, ''), blobId(content, '')]),
  );
}

/** Changes only with what the repair does: the same lines appended to a changed file are the same repair. */
export function intentDigest(changes: readonly Change[]): string {
  return digest(
    changes.map(({ path, old, content }) => {
      const kept =
        old && content.subarray(0, old.content.length).equals(old.content) ? old.content.length : 0;
      return [path, blobId(Buffer.from(content.subarray(kept).toString('latin1').trim(), 'latin1'), '')];
    }),
  );
}
