import { ok, okAsync, ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { BaseTree } from '../evidence/evidence';
import { newPathOf } from '../evidence/renames';
import { open } from '../harness/document';
import { harnessOf } from '../harness/harness';
import { CONFIG_NAMES, type Policy } from '../policy/policy';
import { changedSince } from '../repo/base';
import { type ChangedFile, renamesAmong } from '../repo/changed-files';
import { snapshotOfCommit } from '../repo/commit';
import { settle } from '../repo/deferred';
import type { Objects } from '../repo/objects';
import type { Snapshot } from '../repo/snapshot';
import { symbolsGoneSince } from '../repo/symbols';
import { folderOf, nameOf, within } from '../syntax/paths';
import { SOURCE } from '../tools/model/tool';
import { configFrom, loadPolicy, policyFrom, type PolicySource } from './load-policy';
import { runChecks } from './run-checks';
import type { RunContext } from './run-context';
import type { RatedFault } from './severity';
import { weakenedNote } from './weakened';

/** Pages, settings, manifests, and names without an extension, such as Makefile and .gitignore. */
const OFTEN_READ = /\.(?:mdc?|jsonc?|toml)$|^\.?[^.]+$/;
const MAX_LOADED_AHEAD = 200;

interface ComparedBase extends BaseTree {
  changed: ChangedFile[];
}

/** `tip` is what is being checked: a commit, `INDEX`, or else the work tree. */
export function baseTreeAt(
  repository: Objects,
  commit: string,
  tip?: string,
): ResultAsync<ComparedBase, Failure> {
  const symbols = repository.git && symbolsGoneSince(repository.git, commit, tip);
  return ResultAsync.combine([
    snapshotOfCommit(repository, commit),
    changedSince(repository, commit, tip),
  ]).map(([snapshot, changed]) => ({ commit, snapshot, changed, renames: renamesAmong(changed), symbols }));
}

/** A file that is loaded only when a check asks makes all checks run again. A failure shows if one does ask. */
export function loadAhead({ snapshot, changed }: ComparedBase): ResultAsync<unknown, never> {
  const likely = changed.filter(({ path }) => OFTEN_READ.test(nameOf(path)));
  if (likely.length <= MAX_LOADED_AHEAD) for (const { path } of likely) snapshot.read(path);
  return snapshot.catchUp().orElse(() => ok());
}

/** Turns what the base already had into warnings. The base is judged by today's policy. */
export function demoteKnown(
  runContext: RunContext,
  baseTree: BaseTree,
  faults: RatedFault[],
): ResultAsync<RatedFault[], Failure> {
  const { snapshot, policy, history } = runContext;
  // To git, text that moves from CLAUDE.md to AGENTS.md and leaves an import behind is no rename.
  const identity = (fault: RatedFault, path: string): string =>
    JSON.stringify([
      fault.rule.id,
      policy.parity.mirrors.includes(nameOf(path)) ? within(folderOf(path), SOURCE) : path,
      fault.key,
    ]);
  // Only a check that has found something has anything to excuse.
  const found = new Set(faults.map(({ rule }) => rule));
  const checks = runContext.checks.filter(({ rules }) => rules.some((rule) => found.has(rule)));
  const oldKeys = runChecks({ snapshot: baseTree.snapshot, policy, checks, history }).andThen((old) =>
    settle([snapshot], () =>
      old.map((fault) => identity(fault, newPathOf(harnessOf(snapshot, policy), baseTree, fault.path))),
    ),
  );
  return oldKeys.map((keys) => {
    const known = new Map<string, number>();
    for (const key of keys) known.set(key, (known.get(key) ?? 0) + 1);
    return faults.map((fault) => {
      const key = identity(fault, fault.path);
      const left = known.get(key) ?? 0;
      known.set(key, left - 1);
      return left > 0
        ? { ...fault, isKnown: true, severity: 'warning', help: `The base has this too. ${fault.help}` }
        : fault;
    });
  });
}

/** What to say of a change that edits the config. The file that `--config` names may be in the repository too. */
export function notesOnConfig(
  { snapshot, policy }: RunContext,
  base: Snapshot,
  source: PolicySource,
): ResultAsync<string[], never> {
  const edited = [...CONFIG_NAMES, source.file ?? []]
    .flat()
    .find((path) => snapshot.tracked.get(path)?.oid !== base.tracked.get(path)?.oid);
  if (!edited) return okAsync([]);
  const note = `This change edits the policy in ${edited}, and is judged by the new one.`;
  return (
    policyAt(base, source)
      .map((old) => [note, weakenedNote(old, policy) ?? []].flat())
      // A config that was broken asked for nothing.
      .orElse(() => ok([note]))
  );
}

function policyAt(base: Snapshot, source: PolicySource): ResultAsync<Policy, Failure> {
  const { file } = source;
  if (!file) return loadPolicy(base, source);
  return settle([base], () => open(base, file))
    .andThen((document) => (document ? configFrom(file, document.content) : ok(source.config)))
    .map((config) => policyFrom({ ...source, config }));
}
