import { ok, okAsync, ResultAsync, safeTry } from 'neverthrow';
import { explain, type Failure } from '../common/failure';
import type { BaseTree } from '../evidence/evidence';
import type { ToolChanges } from '../harness/changes';
import { type Base, mergeBase } from '../repo/base';
import { sharingFiles } from '../repo/commit';
import type { Change } from '../repo/edits';
import { INDEX } from '../repo/git';
import { type History, historyOf, shallowReach } from '../repo/history';
import type { Repository } from '../repo/repository';
import type { Snapshot } from '../repo/snapshot';
import { snapshotOfIndex } from '../repo/staged';
import { snapshotOfWorkTree } from '../repo/work-tree';
import type { Confirm } from '../repo/writing/lock';
import { count, listOf } from '../syntax/words';
import { applyPlan } from './apply';
import { baseTreeAt, demoteKnown, loadAhead, notesOnConfig } from './base-tree';
import { applyBaseline, writeBaseline } from './baseline';
import type { Report } from './finding';
import { fixCommandOf } from './fix-command';
import { loadPolicy, type PolicySource } from './load-policy';
import { overruledNote } from './overruled';
import { planRepairs } from './plan';
import { presetHint } from './preset-hint';
import { type FailOn, reportOf } from './report';
import { runChecks } from './run-checks';
import { type RunContext, runContextOf } from './run-context';
import { Scope } from './scope';
import type { RatedFault } from './severity';

export interface RunOptions {
  source: PolicySource;
  failOn: FailOn;
  fix: 'skip' | 'plan' | 'apply';
  /** The work tree with or without its untracked files, or the index. */
  files: 'all' | 'tracked' | 'staged';
  base?: Base;
  onlyNew?: boolean;
  scope?: Scope;
  baseline?: 'read' | 'plan' | 'write';
}

export interface Outcome {
  report: Report;
  runContext: RunContext;
  /** The findings that are left as the checks gave them, and the tree that they speak of. */
  left: { faults: RatedFault[]; snapshot: Snapshot };
  fixCommand: string;
  /** What the change under review does to the tools. */
  contextChanges?: ToolChanges[];
  /** What the repairs changed, or would change. */
  changes: Change[];
  /** What a reader should know about the run itself. */
  notes: string[];
  /** What to try next. It is for people, and so in no format for machines. */
  hints: string[];
  /** Old faults count as warnings, so the report speaks of a change and not of the repository. */
  isAgainstBase: boolean;
}

/** Examines a work tree and, if asked to, repairs it. */
export function runDoctor(repository: Repository, run: RunOptions): ResultAsync<Outcome, Failure> {
  if (run.fix !== 'apply') return examine(repository, run);
  // The lock comes before the first read, so no plan is made from files that another run then changes.
  return ResultAsync.fromSafePromise(import('../repo/writing/lock')).andThen(({ withLock }) =>
    withLock(repository.gitDir, (confirm) => examine(repository, run, confirm)),
  );
}

/** Writes only under the lock. */
function examine(
  repository: Repository,
  run: RunOptions,
  confirmLock?: Confirm,
): ResultAsync<Outcome, Failure> {
  const { source, failOn, fix, files, onlyNew, baseline = 'read', scope = new Scope() } = run;
  return safeTry(async function* () {
    const snapshot = yield* snapshotOf(repository, files);
    const plain = runContextOf(snapshot, yield* loadPolicy(snapshot, source));
    const tree = files === 'staged' ? INDEX : undefined;
    const { baseTree, notes } = yield* lookBack(repository, plain, run, tree);
    const { history, note } = yield* openHistory(repository, plain, tree);
    const runContext = { ...plain, baseTree, history };

    let all = yield* runChecks(runContext);
    const plan = yield* planRepairs(runContext, fix === 'skip' ? [] : all, scope.mayRepair);
    const applied =
      confirmLock && plan.changes.length > 0
        ? yield* confirmLock().andThen(() => applyPlan(repository, snapshot, plan))
        : undefined;
    // FIXED means that the check now passes, so look again instead of trusting the plan.
    const now = applied ? yield* snapshotOf(repository, files) : snapshot;
    if (applied) all = yield* runChecks({ ...runContext, snapshot: now });
    if (baseTree && onlyNew) all = yield* demoteKnown({ ...runContext, snapshot: now }, baseTree, all);
    const {
      faults: marked,
      hasBaseline,
      notes: baselineNotes,
    } = yield* baseline === 'read'
      ? applyBaseline(runContext, all, scope)
      : writeBaseline(runContext, all, scope, baseline === 'write' ? repository.root : undefined);

    const faults = scope.narrow(marked);
    const base = baseTree && (run.base?.ref ?? baseTree.commit.slice(0, 12));
    const fixCommand = fixCommandOf(runContext.policy, source, base);
    const report = reportOf(runContext, { failOn, fixCommand, hasBaseline }, faults, applied?.repaired);
    return ok({
      report,
      runContext,
      left: { faults, snapshot: now },
      fixCommand: [fixCommand, ...scope.words].join(' '),
      changes: plan.changes,
      notes: [
        overruledNote({ ...runContext, snapshot: now }, all),
        notes,
        note ?? [],
        baselineNotes,
        plan.waiting > 0 ? waitingNote(plan.waiting) : [],
      ].flat(),
      hints: [
        widerRepairsHint(runContext, faults),
        scope.hintOnRest(marked),
        report.status === 'FAIL' ? presetHint(snapshot, source, all) : [],
      ].flat(),
      isAgainstBase: Boolean(baseTree && onlyNew),
    });
  });
}

function snapshotOf(repository: Repository, files: RunOptions['files']): ResultAsync<Snapshot, Failure> {
  return files === 'staged' ? snapshotOfIndex(repository) : snapshotOfWorkTree(repository, files === 'all');
}

function waitingNote(amount: number): string {
  return `${count(amount, 'repair waits', 'repairs wait')} for others to the same files. Repair again after these.`;
}

export function widerRepairsHint({ policy }: RunContext, faults: readonly RatedFault[]): string[] {
  const amount = faults.filter(({ needsAllRepairs, isBaselined }) => needsAllRepairs && !isBaselined).length;
  return amount > 0 && !policy.hasFixedOutput
    ? [
        `${count(amount, 'more finding')} can be repaired with \`--repairs all\`, or \`repairs: all\` in the config.`,
      ]
    : [];
}

/** Gets the base, if anything needs it. A base that cannot be had is a note, not a failure. */
function lookBack(
  repository: Repository,
  runContext: RunContext,
  { base, onlyNew, source }: RunOptions,
  tree?: string,
): ResultAsync<{ baseTree?: BaseTree; notes: string[] }, never> {
  const { checks, policy } = runContext;
  const [findsStale, comparesAccess] = ['stale', 'access'].map((name) =>
    checks.some(({ id }) => id === name),
  );
  const without = (reason: string): { notes: string[] } => {
    const effects = [
      onlyNew && 'every finding counts as new',
      comparesAccess && 'wider access goes unreported',
      findsStale && 'nothing is checked for stale paths',
    ].filter((effect) => typeof effect === 'string');
    return {
      notes: effects.length > 0 ? [`The base could not be had, so ${listOf(effects)}. ${reason}`] : [],
    };
  };
  if (!base) return okAsync(onlyNew ? without('This run has none.') : { notes: [] });
  if (!onlyNew && !findsStale && !comparesAccess && !base.isRequest && policy.repairs !== 'all')
    return okAsync({ notes: [] });

  return mergeBase(repository, base)
    .andThen((commit) => baseTreeAt(repository, commit, tree))
    .andThrough((baseTree) => (findsStale || comparesAccess ? loadAhead(baseTree) : okAsync()))
    .map((baseTree) => ({ ...baseTree, snapshot: sharingFiles(baseTree.snapshot, runContext.snapshot) }))
    .andThen((baseTree) =>
      notesOnConfig(runContext, baseTree.snapshot, source).map((notes) => ({
        baseTree,
        notes: [
          notes,
          findsStale && !baseTree.symbols ? 'Nothing is checked for stale symbols: that needs git.' : [],
        ].flat(),
      })),
    )
    .orElse((failure) => ok(without(explain(failure).split('\n')[0])));
}

/** History that cannot be had is a note too. */
function openHistory(
  { git }: Repository,
  { policy }: RunContext,
  tree?: string,
): ResultAsync<{ history?: History; note?: string }, never> {
  if (!policy.history) return okAsync({});
  const without = { note: 'The history was not searched: that needs git, and a commit.' };
  if (!git) return okAsync(without);
  return shallowReach(git)
    .map((reach) => ({
      history: historyOf(git, tree),
      note:
        reach &&
        `This clone is shallow, so the history was searched only ${count(reach.commits, 'commit')} back, to ${reach.since}.`,
    }))
    .orElse(() => ok(without));
}
