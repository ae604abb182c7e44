// Only git's history proves a rename, and a later run has another base than the one that saw it, or none.
// So a request and its commit name the proofs that they rest on, and every run tries those too.
import { ok, okAsync, type ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { baseTreeAt } from '../doctor/base-tree';
import type { RunContext } from '../doctor/run-context';
import { mergeBase } from '../repo/base';
import { historyOf } from '../repo/history';
import type { Objects } from '../repo/objects';
import { isShallow, obtain } from '../repo/remote';

export interface Proof extends Pick<RunContext, 'baseTree' | 'history'> {
  /** The id of a commit to compare with, or `history`. */
  name: string;
}

const HISTORY = 'history';

/** People can edit what names them, and a name goes to git. */
export function proofsIn(text = ''): string[] {
  return text.split(/[_ ]/).filter((name) => name === HISTORY || /^[\da-f]{40,64}$/.test(name));
}

/** The proofs for `head` that a job's own check has found. */
export function proofsOfJob(
  repository: Objects,
  { baseTree, policy }: RunContext,
  head: string,
): ResultAsync<string[], never> {
  const history = policy.history ? [HISTORY] : [];
  if (policy.repairs !== 'all' || !baseTree?.renames.size) return okAsync(history);
  // The job may have checked a test merge, whose base has commits that the branch lacks.
  return mergeBase(repository, { commit: baseTree.commit }, head)
    .map((base) => [base, ...history])
    .orElse(() => ok(history));
}

/** Those that this run can have. */
export async function openProofs(repository: Objects, names: string[], head: string): Promise<Proof[]> {
  const proofs: Proof[] = [];
  for (const name of new Set(names)) {
    const opened = await openProof(repository, name, head);
    if (opened.isOk() && opened.value) proofs.push(opened.value);
  }
  return proofs;
}

export function withProofs(runContext: RunContext, proofs: Proof[]): RunContext {
  return proofs.reduce<RunContext>((sum, proof) => ({ ...sum, ...proof }), runContext);
}

function openProof(repository: Objects, name: string, head: string): ResultAsync<Proof | undefined, Failure> {
  const { git } = repository;
  if (!git) return okAsync(undefined);
  // What a shallow clone knows of the history differs from run to run.
  if (name === HISTORY)
    return isShallow(git).map((shallow) => (shallow ? undefined : { name, history: historyOf(git, head) }));
  return obtain(repository, name)
    .andThen(() => baseTreeAt(repository, name, head))
    .map((baseTree) => ({ name, baseTree }));
}
