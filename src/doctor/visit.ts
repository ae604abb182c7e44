import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../failure';
import type { Report } from '../finding';
import type { Policy } from '../policy/policy';
import type { Repository } from '../repo/repository';
import { snapshotOfWorkTree } from '../repo/work-tree';
import { applyPlan } from './apply';
import { examine } from './examine';
import { type Change, planRepairs } from './plan';
import { type FailOn, verdict } from './verdict';

export interface Visit {
  policy: Policy;
  failOn: FailOn;
  repairs: 'skip' | 'plan' | 'apply';
  withDrafts: boolean;
}

export interface Outcome {
  report: Report;
  /** What the repairs changed, or would change. */
  changes: Change[];
}

/** Examines a work tree and, if asked to, repairs it. */
export function visit(
  repository: Repository,
  { policy, failOn, repairs, withDrafts }: Visit,
): ResultAsync<Outcome, Failure> {
  return safeTry(async function* () {
    const snapshot = yield* snapshotOfWorkTree(repository, withDrafts);
    const diagnoses = yield* examine({ snapshot, policy });
    const plan = yield* planRepairs({ snapshot, policy }, repairs === 'skip' ? [] : diagnoses);
    const { changes } = plan;
    if (repairs !== 'apply' || changes.length === 0)
      return ok({ report: verdict(policy, failOn, diagnoses), changes });

    const { repaired } = yield* applyPlan(repository, snapshot, plan);
    // FIXED means that the check now passes, so look again instead of trusting the plan.
    const left = yield* examine({ snapshot: yield* snapshotOfWorkTree(repository, withDrafts), policy });
    return ok({ report: verdict(policy, failOn, left, repaired), changes });
  });
}
