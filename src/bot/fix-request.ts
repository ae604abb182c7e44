import { ok, okAsync, safeTry } from 'neverthrow';
import { explain } from '../common/failure';
import { once } from '../common/memo';
import type { Forge, Post, Reply, Request } from '../forge/forge';
import { digest } from '../syntax/hash';
import { closeRequests } from './close-requests';
import { commitMessage, makes, proofsOfCommit, TITLE } from './commit-trailer';
import { describe } from './description';
import { intentDigest } from './digests';
import { holds, marked, replaced } from './marker';
import { ownBranch, type OwnBranch } from './own-branch';
import { openProofs, proofsIn } from './proofs';
import { propose } from './proposal';
import { withRetries } from './retry';
import { type BotResult, BRANCH_PREFIX, markerOf, type ProposedTask, type RequestTask } from './task';

/** Looks at the forge, and brings the branch and the request in line with the repairs. Safe to repeat. */
export function keepFixRequest(forge: Forge, task: RequestTask): Reply<BotResult> {
  const { target, branch, repository, head, runContext, isAudit } = task;
  return safeTry(async function* () {
    const requests = yield* forge.requestsFrom(branch);
    const tip = yield* forge.tip(branch);
    const open = requests.find(({ state }) => state === 'open');

    if (
      requests.some(
        (request) => request.state === 'open' && (request.target !== target || !markerOf(request)),
      )
    ) {
      return ok({
        note: `Left ${branch} as it is: it has an open request that the doctor did not make for ${target}.`,
      });
    }
    if (isAudit && open && markerOf(open)?.by !== 'audit')
      return ok({ note: `Left ${open.url} to the repository's own job.`, url: open.url });
    const own = tip && (yield* ownBranch(forge, task, tip, requests));
    if (tip && !own) {
      return ok({
        note: `Left ${branch} and its request as they are: someone else has changed the branch, or git could not compare it.`,
        url: open?.url,
      });
    }

    const movedOver = once(() => requestsMovedOver(forge, task));
    const earlier = yield* earlierRequests(task, requests, movedOver);
    const names = [...earlier.flatMap(proofsOf), ...proofsOfCommit(own?.message), ...task.proofs];
    const proofs = await openProofs(repository, runContext.policy.repairs === 'all' ? names : [], head);
    const isLost = (name: string): boolean => !proofs.some((proof) => proof.name === name);
    const unproven = earlier.find((request) => request.state === 'open' && proofsOf(request).some(isLost));
    if (unproven) {
      const { url } = unproven;
      return ok({ note: `Left ${url} as it is: this run lacks the history that proves its renames.`, url });
    }

    const proposed = { ...task, proposal: yield* propose(runContext, proofs, forge.guardedFolder) };
    if (proposed.proposal.changes.length === 0) {
      // GitHub closes a request whose commit a rebase dropped. Its intent would pass for a person's refusal.
      const emptied = requests.find(
        (request) =>
          own?.message === '' && request.state === 'closed' && request.sha === own.tip && markerOf(request),
      );
      return closeRequests(forge, proposed, movedOver, open ?? emptied, tip);
    }
    const reason = open ? undefined : yield* whyNotOpen(forge, proposed, requests, own);
    return reason ? ok({ note: `Opened no request: ${reason}.` }) : offer(forge, proposed, open, own);
  });
}

/**
 * When a branch is merged, the forge moves the request that the bot made for it along.
 * Every healthy run looks for those, so it may cost only one call, which shows the target's 100 newest.
 */
function requestsMovedOver(forge: Forge, { target, branch }: RequestTask): Reply<Request[]> {
  return forge
    .openRequestsInto(target, 'newest')
    .map((requests) =>
      requests.filter(({ source }) => source !== branch && source.startsWith(BRANCH_PREFIX)),
    );
}

/** Those whose proofs still count. A refused one does, or its other repairs would come again without the renames. */
function earlierRequests(
  { target, runContext }: RequestTask,
  requests: Request[],
  movedOver: () => Reply<Request[]>,
): Reply<Request[]> {
  if (runContext.policy.repairs !== 'all') return okAsync([]);
  const own = requests
    .filter((request) => request.target === target)
    .filter(({ state }, index) => state === 'open' || (state === 'closed' && index === 0));
  return movedOver().map((moved) => [...own, ...moved]);
}

function proofsOf(request: Request): string[] {
  return proofsIn(markerOf(request)?.proofs);
}

function whyNotOpen(
  forge: Forge,
  task: ProposedTask,
  requests: Request[],
  own?: OwnBranch,
): Reply<string | undefined> {
  const { target, head, proposal } = task;
  const intent = intentDigest(proposal);
  // A person may have written over the description, and the marker with it.
  const makesSameRepair = (request: Request): boolean => {
    const marker = markerOf(request);
    if (!marker) return request.sha === own?.tip && makes(own.message, proposal.changes);
    return marker.intent === intent || (task.isAudit && marker.overruled === intent);
  };
  const earlier = requests.filter((request) => request.target === target && makesSameRepair(request));
  return safeTry(async function* () {
    const refused = earlier.find(({ state }) => state === 'closed');
    if (refused) return ok(`${refused.url} made the same repair and was closed`);
    if (earlier.length > 0 && (yield* forge.tip(target))?.sha !== head)
      return ok(`${target} has moved, and may have the repair by now`);
    // When a branch is merged, the forge moves the open requests that target it along.
    const moved = (yield* forge.openRequestsInto(target, 'all')).find(
      (request) => request.source !== task.branch && markerOf(request)?.intent === intent,
    );
    if (moved) return ok(`${moved.url} makes the same repair`);
    return ok(task.mayOpen() ? undefined : 'this run has opened as many as it may');
  });
}

function offer(forge: Forge, task: ProposedTask, open?: Request, own?: OwnBranch): Reply<BotResult> {
  const { target, branch, labels, links, head, proposal } = task;
  const { changes, proofs } = proposal;
  return safeTry(async function* () {
    const isCurrent =
      own &&
      makes(own.message, changes) &&
      (own.base === head || (open && (yield* forge.merges(open.id, own))));
    const commit = isCurrent
      ? own.made
      : yield* forge.commit({
          branch,
          replaces: own?.tip,
          parent: head,
          message: commitMessage(target, head, proposal),
          files: changes,
        });

    const text = describe(proposal, links);
    const maker = task.isAudit ? { by: 'audit' } : {};
    const blockWith = (given: string[]): string =>
      marked('request', text, {
        text: digest([text, given]),
        commit,
        intent: intentDigest(proposal),
        ...(proofs.length > 0 && { proofs: proofs.join('_') }),
        ...maker,
      });
    const request: Post =
      open ?? (yield* forge.openRequest({ source: branch, target, title: TITLE, body: blockWith([]) }));
    // The marker counts the labels only once they are on, so a later run tries again.
    const warning = holds(request.body, blockWith(labels)) ? undefined : yield* label(forge, request, labels);
    const block = blockWith(warning ? [] : labels);
    const isStale = !holds(request.body, block);
    if (isStale) yield* forge.editRequest(request.id, { body: replaced(request.body, 'request', block) });

    const verb = open ? (isStale ? 'Updated' : 'Nothing to change in') : 'Opened';
    return ok({ note: `${verb} the fix-up request ${request.url}`, warning, url: request.url });
  });
}

/** A label is a nicety, so a failure is only a warning. */
function label(forge: Forge, { id }: Post, labels: string[]): Reply<string | undefined> {
  return (labels.length > 0 ? withRetries(() => forge.labelRequest(id, labels)) : okAsync())
    .map(() => undefined)
    .orElse((failure) => ok(explain(failure)));
}
