import { ok, okAsync, safeTry } from 'neverthrow';
import type { Commit, Forge, Post, Reply, Request } from '../forge/forge';
import { digest } from '../text/hash';
import { describe } from './description';
import { type Done, type Errand, markerOf } from './errand';
import { holds, marked, replaced } from './marker';
import { intentDigest } from './proposal';
import { isSealed, makes, sealedMessage, TITLE } from './seal';
import { withdraw } from './withdraw';

/** Looks at the forge, and brings the branch and the request in line with the proposal. Safe to repeat. */
export function keepFixRequest(forge: Forge, errand: Errand): Reply<Done> {
  const { target, branch, proposal, isAudit } = errand;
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
    if (tip && !(yield* isUntouched(forge, tip, requests, target))) {
      return ok({
        note: `Left ${branch} and its request as they are: someone else has changed the branch.`,
        url: open?.url,
      });
    }
    if (proposal.changes.length === 0) return withdraw(forge, errand, open, tip);

    const reason = open ? undefined : yield* whyNotOpen(forge, errand, requests, tip);
    return reason ? ok({ note: `Opened no request: ${reason}.` }) : offer(forge, errand, open, tip);
  });
}

function isUntouched(forge: Forge, tip: Commit, requests: Request[], target: string): Reply<boolean> {
  // A merged branch holds nothing that could be lost, whoever added to it.
  const isKnown = requests.some((request) => {
    const marker = markerOf(request);
    return marker && (marker.commit === tip.sha || (request.state === 'merged' && request.sha === tip.sha));
  });
  // No request names the commit when a run died before it wrote the description.
  return isKnown ? okAsync(true) : isSealed(forge, tip, target);
}

function whyNotOpen(
  forge: Forge,
  errand: Errand,
  requests: Request[],
  tip?: Commit,
): Reply<string | undefined> {
  const { target, head, proposal } = errand;
  const intent = intentDigest(proposal.changes);
  // A person may have written over the description, and the marker with it.
  const makesSameRepair = (request: Request): boolean => {
    const marker = markerOf(request);
    if (!marker) return request.sha === tip?.sha && makes(tip, proposal.changes);
    return marker.intent === intent || (errand.isAudit && marker.overruled === intent);
  };
  const earlier = requests.filter((request) => request.target === target && makesSameRepair(request));
  return safeTry(async function* () {
    const refused = earlier.find(({ state }) => state === 'closed');
    if (refused) return ok(`${refused.url} made the same repair and was closed`);
    if (earlier.length > 0 && (yield* forge.tip(target))?.sha !== head)
      return ok(`${target} has moved, and may have the repair by now`);
    // When a branch is merged, the forge moves the open requests that target it along.
    const moved = (yield* forge.openRequestsInto(target, 'all')).find(
      (request) => request.source !== errand.branch && markerOf(request)?.intent === intent,
    );
    if (moved) return ok(`${moved.url} makes the same repair`);
    return ok(errand.mayOpen() ? undefined : 'this run has opened as many as it may');
  });
}

function offer(forge: Forge, errand: Errand, open?: Request, tip?: Commit): Reply<Done> {
  const { target, branch, labels, links, head, proposal } = errand;
  const { changes } = proposal;
  return safeTry(async function* () {
    const isCurrent =
      tip &&
      makes(tip, changes) &&
      (tip.parents[0] === head || (open && (yield* forge.merges(open.id, tip.parents[0]))));
    const commit = isCurrent
      ? tip.sha
      : yield* forge.commit({
          branch,
          replaces: tip?.sha,
          parent: head,
          message: sealedMessage(target, head, changes),
          files: changes.map(({ path, content, old }) => ({ path, content, oldMode: old?.mode })),
        });

    const text = describe(proposal, links);
    const maker = errand.isAudit ? { by: 'audit' } : {};
    const blockWith = (given: string[]): string =>
      marked('request', text, {
        text: digest([text, given]),
        commit,
        intent: intentDigest(changes),
        ...maker,
      });
    // GitHub labels a request in a second call. The marker counts the labels only once that is through.
    const request: Post =
      open ?? (yield* forge.openRequest({ source: branch, target, title: TITLE, body: blockWith([]) }));
    const isStale = !holds(request.body, blockWith(labels));
    if (isStale)
      yield* forge.editRequest(request.id, {
        body: replaced(request.body, 'request', blockWith(labels)),
        labels,
      });

    const verb = open ? (isStale ? 'Updated' : 'Nothing to change in') : 'Opened';
    return ok({ note: `${verb} the fix-up request ${request.url}`, url: request.url });
  });
}
