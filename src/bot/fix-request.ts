import { ok, okAsync, safeTry } from 'neverthrow';
import type { Commit, Forge, Post, Reply, Request } from '../forge/forge';
import type { Links } from '../reports/links';
import { digest } from '../text/hash';
import { describe } from './description';
import { holds, marked, markerIn, replaced } from './marker';
import { intentDigest, type Proposal } from './proposal';
import { isSealed, makes, sealedMessage, TITLE } from './seal';

export const BRANCH_PREFIX = 'harness-doctor/fix/';

export interface Errand {
  target: string;
  branch: string;
  labels: string[];
  links: Links;
  /** The target's head, and its repairs. */
  head: string;
  proposal: Proposal;
  /** Asked before a new request is begun. */
  mayOpen: () => boolean;
}

export interface Done {
  note: string;
  /** The open request, if there is one. */
  url?: string;
}

/** Looks at the forge, and brings the branch and the request in line with the proposal. Safe to repeat. */
export function keepFixRequest(forge: Forge, errand: Errand): Reply<Done> {
  const { target, branch, proposal } = errand;
  return safeTry(async function* () {
    const requests = yield* forge.requestsFrom(branch);
    const tip = yield* forge.tip(branch);
    const open = requests.find(({ state }) => state === 'open');
    const own = requests.filter((request) => request.target === target && markerIn(request.body, 'request'));

    if (requests.some((request) => request.state === 'open' && !own.includes(request))) {
      return ok({
        note: `Left ${branch} as it is: it has an open request that the doctor did not make for ${target}.`,
      });
    }
    if (tip && !(yield* isUntouched(forge, tip, own, target))) {
      return ok({
        note: `Left ${branch} and its request as they are: someone else has changed the branch. Delete it to start afresh.`,
        url: open?.url,
      });
    }
    if (proposal.changes.length === 0) return withdraw(forge, errand, open, tip);

    const refused = own.find((request) => isRefusalOf(request, proposal));
    if (!open && refused)
      return ok({ note: `Opened no request: ${refused.url} made the same repair and was closed.` });
    if (!open && !errand.mayOpen())
      return ok({ note: 'Opened no request: this run has opened as many as it may.' });
    return offer(forge, errand, open, tip);
  });
}

function isUntouched(forge: Forge, tip: Commit, own: Request[], target: string): Reply<boolean> {
  // A merged branch holds nothing that could be lost, whoever added to it.
  const isKnown = own.some(
    ({ body, state, sha }) =>
      markerIn(body, 'request')?.commit === tip.sha || (state === 'merged' && sha === tip.sha),
  );
  // No request names the commit when a run died before it wrote the description.
  return isKnown ? okAsync(true) : isSealed(forge, tip, target);
}

function isRefusalOf({ state, body }: Request, { changes }: Proposal): boolean {
  return state === 'closed' && markerIn(body, 'request')?.intent === intentDigest(changes);
}

function withdraw(forge: Forge, { branch, proposal }: Errand, open?: Request, tip?: Commit): Reply<Done> {
  const reason =
    proposal.heldBack > 0 ? 'the only repairs left would copy a credential' : 'nothing is left to repair';
  return safeTry(async function* () {
    if (open) {
      // One call closes it and drops the intent, so that no later run takes this for a person's refusal.
      const block = marked('request', `Closed by harness-doctor: ${reason}.`, { commit: open.sha });
      yield* forge.editRequest(open.id, { body: replaced(open.body, 'request', block), close: true });
    }
    if (tip) yield* forge.deleteBranch(branch, tip.sha);
    return ok({ note: `${open ? `Closed ${open.url}` : 'Opened no request'}: ${reason}.` });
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
    const blockWith = (given: string[]): string =>
      marked('request', text, { text: digest([text, given]), commit, intent: intentDigest(changes) });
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
