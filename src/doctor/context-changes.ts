import { okAsync, type ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { changesBetween } from '../harness/changes';
import { harnessOf } from '../harness/harness';
import { settle } from '../repo/deferred';
import { TOOLS } from '../tools';
import type { Outcome } from './run';

/** Adds what the change does to each tool that the repository is or was set up for. */
export function withContextChanges(outcome: Outcome): ResultAsync<Outcome, Failure> {
  const { snapshot, policy, baseTree } = outcome.runContext;
  if (!baseTree || policy.hasFixedOutput) return okAsync(outcome);
  return settle([snapshot, baseTree.snapshot], () => {
    const [old, now] = [baseTree.snapshot, snapshot].map((tree) => harnessOf(tree, policy));
    const inUse = TOOLS.filter((tool) => old.tools().includes(tool) || now.tools().includes(tool));
    return { ...outcome, contextChanges: changesBetween(old, now, inUse) };
  });
}
