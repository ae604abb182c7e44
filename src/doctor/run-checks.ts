import type { ResultAsync } from 'neverthrow';
import { type Fault, isOn } from '../checks/check';
import type { Failure } from '../common/failure';
import { groupBy } from '../common/lists';
import { harnessOf } from '../harness/harness';
import type { Policy } from '../policy/policy';
import { settle } from '../repo/deferred';
import type { Snapshot } from '../repo/snapshot';
import { lineAt, lineStartsOf } from '../syntax/decode';
import { withEnforced } from './enforce';
import type { Columns } from './finding';
import { withPermittedRepair } from './permit';
import type { RunContext } from './run-context';
import { rated, type RatedFault } from './severity';
import { isSilenced } from './silence';

/** What the policy wants reported, and what the organisation enforces. */
export function runChecks(runContext: RunContext): ResultAsync<RatedFault[], Failure> {
  const { snapshot, policy, baseTree, history } = runContext;
  return settle([snapshot, baseTree?.snapshot ?? [], baseTree?.symbols ?? [], history ?? []].flat(), () => {
    const own = faultsUnder(policy, runContext, (fault) => !isSilenced(snapshot, fault));
    const enforced = policy.organisation?.enforced;
    return enforced
      ? withEnforced(
          own,
          faultsUnder(enforced, runContext, () => true),
        )
      : own;
  });
}

function faultsUnder(
  policy: Policy,
  { snapshot, checks, baseTree, history }: RunContext,
  isWanted: (fault: Fault) => boolean,
): RatedFault[] {
  const input = {
    harness: harnessOf(snapshot, policy),
    policy,
    baseTree: baseTree && { ...baseTree, harness: harnessOf(baseTree.snapshot, policy) },
    history,
  };
  const running = checks.filter(
    ({ rules, whySkipped }) => !whySkipped?.(input) && rules.some((rule) => isOn(policy, rule)),
  );
  const wanted = withoutRepeats(running.flatMap((check) => check.run(input)))
    .flatMap((fault) => rated(fault, input) ?? [])
    .filter(isWanted);
  const places = new Set(wanted.map(({ rule, path, line }) => [rule.id, path, line].join()));
  return wanted
    .filter(({ yieldsTo, path, line }) => !places.has([yieldsTo, path, line].join()))
    .map((fault) => withPermittedRepair({ ...fault, columns: columnsOf(snapshot, fault) }, input));
}

/** Two links to one file, or one path twice on a line, would say the same thing twice. One repair mends both. */
function withoutRepeats(faults: Fault[]): Fault[] {
  const groups = groupBy(faults, ({ path, line, rule, message }) =>
    [path, line, rule.id, message].join('\0'),
  );
  return Array.from(groups.values(), (all) => {
    const [{ repair }] = all;
    return {
      ...all[0],
      repair: repair && { ...repair, edits: all.flatMap((each) => each.repair?.edits ?? []) },
    };
  });
}

function columnsOf(snapshot: Snapshot, { path, line, range }: Fault): Columns | undefined {
  const content = range && snapshot.read(path);
  if (!content || lineAt(content, range.start) !== line) return undefined;
  const [starts, endLine] = [lineStartsOf(content), lineAt(content, range.end)];
  return {
    column: range.start - starts[line - 1] + 1,
    endLine,
    endColumn: range.end - starts[endLine - 1] + 1,
  };
}
