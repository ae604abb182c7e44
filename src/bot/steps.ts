// Each of the bot's steps decides whether this run is one for it, and gathers what its task needs.
import { ok, okAsync, safeTry } from 'neverthrow';
import { once } from '../common/memo';
import { type Outcome, widerRepairsHint } from '../doctor/run';
import type { RunContext } from '../doctor/run-context';
import type { Event } from '../forge/event';
import type { Forge, Reply } from '../forge/forge';
import type { Objects } from '../repo/objects';
import type { Links } from '../reports/links';
import { markdownReport } from '../reports/markdown';
import { commentText, findingsDigest, keepPost, needsNoPost, type Statement } from './comment-or-issue';
import { MAX_POST_BYTES } from './description';
import { keepFixRequest } from './fix-request';
import { lineRepairsIn } from './line-repairs';
import { type BotOptions, fixBranchOf, issueTitle, jobOf, labelsOf } from './options';
import { openProofs, proofsOfJob, withProofs } from './proofs';
import { withRetries } from './retry';
import { keepSuggestions } from './suggestions';
import { type BotResult, BRANCH_PREFIX } from './task';

/** What a job hands to the bot. */
export interface BotInput {
  event: Event;
  options: BotOptions;
  repository: Objects;
  outcome: Outcome;
  links: Links;
  runContextAt: (commit: string) => Reply<RunContext>;
}

export interface Step extends BotInput {
  /** Connects only when a step has work to do. */
  withForge: (work: (forge: Forge) => Reply<BotResult>) => Reply<BotResult>;
  fixRequestUrl?: string;
}

export function fixRequest(step: Step): Reply<BotResult> {
  const { event, options, repository, outcome, links, runContextAt, withForge } = step;
  const target = event.branch;
  if (!target) return okAsync({ note: 'Opened no request: this run is not on a branch.' });
  const branch = fixBranchOf(options, target);
  if (target === branch || target.startsWith(BRANCH_PREFIX))
    return okAsync({ note: "Opened no request: this is the doctor's own branch." });

  return withForge((forge) =>
    safeTry(async function* () {
      // Not the checkout: that may be a test merge, or behind the branch by now.
      const head = (yield* forge.tip(target))?.sha;
      // A token without access is also told that there is no such branch. The list tells the two apart.
      if (!head)
        return forge.requestsFrom(branch).map(() => ({ note: `Opened no request: ${target} is gone.` }));
      const task = {
        target,
        branch,
        labels: labelsOf(options),
        repository,
        links: { manual: links.manual },
        head,
        runContext: yield* runContextAt(head),
        proofs: yield* proofsOfJob(repository, outcome.runContext, head),
        isAudit: false,
        mayOpen: () => true,
      };
      return ok(yield* withRetries(() => keepFixRequest(forge, task)));
    }),
  );
}

export function comment(step: Step): Reply<BotResult> {
  const { event, outcome, links, withForge, fixRequestUrl } = step;
  const { request } = event;
  if (!request) return okAsync({ note: 'Posted no comment: this run is not for a merge request.' });
  return withForge((forge) =>
    commentText(outcome, links, fixRequestUrl)
      .map((text) => statementOf('comment', step, text))
      .andThen((statement) =>
        withRetries(() => keepPost(forge.comments(request), statement, () => isLatest(forge, event))),
      ),
  );
}

export function suggest({
  event,
  options,
  repository,
  outcome,
  runContextAt,
  withForge,
}: Step): Reply<BotResult> {
  const { request, head } = event;
  if (!request || !head)
    return okAsync({ note: 'Posted no suggestion: this run is not for a merge request.' });
  const lineRepairs = once(() =>
    safeTry(async function* () {
      const runContext = yield* runContextAt(head);
      const names = yield* proofsOfJob(repository, outcome.runContext, head);
      return lineRepairsIn(withProofs(runContext, await openProofs(repository, names, head)));
    }),
  );
  const task = { head, job: jobOf(options), changes: outcome.changes, lineRepairs };
  const hints = widerRepairsHint(outcome.runContext, outcome.left.faults);
  return withForge((forge) =>
    withRetries(() =>
      keepSuggestions(forge.review(request), { ...task, isLatest: () => isLatest(forge, event) }),
    ).map(({ note }) => ({ note: [note, ...hints].join(' ') })),
  );
}

export function issue(step: Step): Reply<BotResult> {
  const { event, options, outcome, links, withForge } = step;
  if (!event.isMainline || outcome.isAgainstBase) {
    return okAsync({ note: 'Left the tracking issue alone: it follows full checks of the default branch.' });
  }
  // Links to one commit would make every push an edit.
  const files = links.files?.replace(/(?<=\/)[^/]+$/, 'HEAD');
  const statement = statementOf('issue', step, markdownReport(outcome, { ...links, files }, MAX_POST_BYTES));
  const title = issueTitle('The agent instruction files need attention', options);
  return withForge((forge) =>
    withRetries(() => keepPost(forge.issues(title), statement, () => isLatest(forge, event))),
  );
}

function isLatest(forge: Forge, { branch, head }: Event): Reply<boolean> {
  return branch && head ? forge.tip(branch).map((tip) => tip?.sha === head) : okAsync(true);
}

function statementOf(topic: 'comment' | 'issue', { options, outcome }: Step, text: string): Statement {
  return {
    topic,
    job: jobOf(options),
    text,
    findings: findingsDigest(outcome.report.checks),
    isWell: needsNoPost(topic, outcome.report),
    labels: topic === 'issue' ? labelsOf(options) : [],
  };
}
