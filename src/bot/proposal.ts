import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { applyBaseline } from '../doctor/baseline';
import type { Report } from '../doctor/finding';
import { type Plan, planRepairs } from '../doctor/plan';
import { reportOf } from '../doctor/report';
import { widerRepairsHint } from '../doctor/run';
import { runChecks } from '../doctor/run-checks';
import type { RunContext } from '../doctor/run-context';
import type { RatedFault } from '../doctor/severity';
import { type Change, withChanges } from '../repo/edits';
import { credentialsIn } from '../syntax/credentials';
import { decode } from '../syntax/decode';
import { compare } from '../syntax/words';
import { contentDigest } from './digests';
import { type Proof, withProofs } from './proofs';

/** The repairs for one commit, and what is left after them. */
export interface Proposal extends Plan {
  left: Report;
  /** Repairs that would put a credential into the request's diff. */
  heldBack: number;
  /** Repairs below the forge's guarded folder, if there are any. */
  guarded?: { folder: string; repairs: number };
  hints: string[];
  /** The names of those that the repairs need. */
  proofs: string[];
}

/** Drops each proof that adds no repair, the last first. So runs with different bases write the same request. */
export function propose(
  runContext: RunContext,
  proofs: Proof[] = [],
  guardedFolder?: string,
): ResultAsync<Proposal, Failure> {
  const isGuarded = (fault: RatedFault): boolean =>
    guardedFolder !== undefined && writesBelow(guardedFolder, fault);
  const mayRepair = (fault: RatedFault): boolean => copiesNoCredential(fault) && !isGuarded(fault);
  return safeTry(async function* () {
    let [needed, plan] = [proofs, yield* planWith(runContext, proofs, mayRepair)];
    for (const proof of plan.changes.length > 0 ? proofs.toReversed() : []) {
      const others = needed.filter((other) => other !== proof);
      const without = yield* planWith(runContext, others, mayRepair);
      if (contentDigest(without.changes) === contentDigest(plan.changes)) [needed, plan] = [others, without];
    }
    const repaired = after(plan, runContext, needed);
    const { faults: left } = yield* applyBaseline(repaired, yield* runChecks(repaired));
    const repairs = left.filter(isGuarded).length;
    return ok({
      ...plan,
      left: reportOf(runContext, { failOn: 'error' }, left),
      heldBack: left.filter((each) => !copiesNoCredential(each)).length,
      guarded: guardedFolder && repairs > 0 ? { folder: guardedFolder, repairs } : undefined,
      hints: widerRepairsHint(runContext, left),
      proofs: needed.map(({ name }) => name),
    });
  });
}

/** A round for each proof: a base knows nothing of a file that was both added and renamed after it. */
function planWith(
  runContext: RunContext,
  proofs: Proof[],
  mayRepair: (fault: RatedFault) => boolean,
): ResultAsync<Plan, Failure> {
  return safeTry(async function* () {
    let plan: Plan = { repaired: [], changes: [], waiting: 0 };
    for (let round = 1; round <= Math.max(proofs.length, 1); round++) {
      const now = after(plan, runContext, proofs.slice(0, round));
      const next = yield* planRepairs(now, yield* runChecks(now), mayRepair);
      plan = {
        ...next,
        repaired: [...plan.repaired, ...next.repaired],
        changes: joined(plan.changes, next.changes),
      };
    }
    return ok(plan);
  });
}

function after({ changes }: Plan, runContext: RunContext, proofs: Proof[]): RunContext {
  const snapshot = changes.length > 0 ? withChanges(runContext.snapshot, changes) : runContext.snapshot;
  return withProofs({ ...runContext, snapshot }, proofs);
}

/** `later` was planned on the tree that `earlier` gives. */
function joined(earlier: Change[], later: Change[]): Change[] {
  const byPath = new Map(earlier.map((change) => [change.path, change]));
  for (const change of later) {
    const path = change.old?.path ?? change.path;
    const first = byPath.get(path) ?? change;
    byPath.delete(path);
    byPath.set(change.path, { ...first, ...change, old: first.old });
  }
  return [...byPath.values()].sort((left, right) => compare(left.path, right.path));
}

function writesBelow(folder: string, { repair }: RatedFault): boolean {
  return (repair?.edits ?? [])
    .flatMap((edit) => (edit.kind === 'move' ? [edit.path, edit.to] : [edit.path]))
    .some((path) => path.startsWith(folder));
}

function copiesNoCredential({ repair }: RatedFault): boolean {
  return !repair?.edits.some(
    (edit) => edit.kind === 'write' && credentialsIn(decode(edit.content).text).length > 0,
  );
}
