import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Subject } from '../checks/check';
import { examine } from '../doctor/examine';
import { type FailOn, verdict } from '../doctor/verdict';
import type { Failure } from '../failure';
import { type Choice, configIn } from '../policy/load';
import { policyOf } from '../policy/policy';
import { snapshotOfCommit } from '../repo/commit';
import type { Objects } from '../repo/repository';
import type { Row } from '../audit-result';

/** An audit holds the findings of all its repositories at once. */
const MAX_FINDINGS = 1000;

export interface Inspection extends Omit<Row, 'name'> {
  subject?: Subject;
}

/** Checks the default branch. Here the repository's own config wins, and the flags are the fallback. */
export function inspect(
  objects: Objects,
  { config, preset }: Choice,
  failOn: FailOn,
): ResultAsync<Inspection, Failure> {
  return safeTry(async function* () {
    const snapshot = await snapshotOfCommit(objects, 'HEAD');
    if (
      snapshot.isErr() &&
      (await objects.git?.(['rev-parse', '--revs-only', 'HEAD']))?.unwrapOr(undefined)?.length === 0
    ) {
      return ok<Inspection>({ status: 'SKIPPED', checks: [], note: 'empty' });
    }
    const own = yield* configIn(yield* snapshot);
    const subject = {
      snapshot: yield* snapshot,
      policy: policyOf(own ?? { ...config, preset: preset ?? config?.preset }),
    };
    const { status, checks } = verdict(subject.policy, failOn, yield* examine(subject));

    const isFlood = checks.some(({ findings }) => findings.length > MAX_FINDINGS);
    return ok<Inspection>({
      status,
      checks: checks.map((check) => ({ ...check, findings: check.findings.slice(0, MAX_FINDINGS) })),
      note: isFlood ? `Only the first ${MAX_FINDINGS} findings of a check are listed.` : undefined,
      subject,
    });
  });
}
