import { errAsync, ok, okAsync, Result, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { once } from '../common/memo';
import { type Outcome, widerRepairsHint } from '../doctor/run';
import type { RunContext } from '../doctor/run-context';
import type { Event } from '../forge/event';
import type { Forge, Reply } from '../forge/forge';
import { mergeBase } from '../repo/base';
import type { Objects } from '../repo/objects';
import type { Links } from '../reports/links';
import { markdownReport } from '../reports/markdown';
import { commentText, findingsDigest, keepPost, needsNoPost, type Statement } from './comment-or-issue';
import { MAX_POST_BYTES } from './description';
import { keepFixRequest } from './fix-request';
import { lineRepairsIn } from './line-repairs';
import {
  type BotOptions,
  fixBranchOf,
  forgeFor,
  issueTitle,
  jobOf,
  labelsOf,
  withDryRunNote,
} from './options';
import { HISTORY, openProofs, proofsOfJob } from './proofs';
import { withRetries } from './retry';
import { keepSuggestions } from './suggestions';
import { type BotResult, BRANCH_PREFIX } from './task';

export interface BotRun {
  event: Event;
  options: BotOptions;
  repository: Objects;
  outcome: Outcome;
  links: Links;
  runContextAt: (commit: string) => Reply<RunContext>;
  print: (text: string) => void;
  announce: (done: BotResult) => Result<void, Failure>;
}

/** The bot's work after a check. A task that fails does not stop the next; the first failure is the result. */
export function runBot(run: BotRun): Reply {
  const { event, options, print, announce } = run;
  const tell = (done: BotResult): Result<void, Failure> => announce(withDryRunNote(options, done));
  const skip = (reason: string): Reply<BotResult> =>
    okAsync({ note: `Skipped the bot: ${reason}. The summary has the patch.` });
  if (event.isFork) return skip('it cannot write for a fork').andThen(tell);

  // A workflow may give Dependabot's token write access, so only a refusal shows that it has none.
  const withForge: WithForge = (work) =>
    forgeFor(event, options, print)
      .andThen(work)
      .orElse((failure) =>
        event.isDependabot &&
        (failure.kind === 'no-token' || (failure.kind === 'forge' && failure.status === 403))
          ? skip("Dependabot's runs get a read-only token and no secrets")
          : errAsync(failure),
      );
  const steps = [
    options['fix-request'] && fixRequest,
    options.suggest && suggest,
    options.comment && comment,
    options.issue && issue,
  ];
  return safeTry(async function* () {
    const results = [];
    let fixRequestUrl: string | undefined;
    for (const step of steps) {
      if (!step) continue;
      const result = await step(run, withForge, fixRequestUrl).andThrough(tell);
      if (result.isOk()) fixRequestUrl ??= result.value.url;
      results.push(result);
    }
    yield* Result.combine(results);
    return ok();
  });
}

type WithForge = (work: (forge: Forge) => Reply<BotResult>) => Reply<BotResult>;

function fixRequest(
  { event, options, repository, outcome, links, runContextAt }: BotRun,
  withForge: WithForge,
): Reply<BotResult> {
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

function isLatest(forge: Forge, { branch, head }: Event): Reply<boolean> {
  return branch && head ? forge.tip(branch).map((tip) => tip?.sha === head) : okAsync(true);
}

function statementOf(topic: 'comment' | 'issue', { options, outcome }: BotRun, text: string): Statement {
  return {
    topic,
    job: jobOf(options),
    text,
    findings: findingsDigest(outcome.report.checks),
    isWell: needsNoPost(topic, outcome.report),
    labels: topic === 'issue' ? labelsOf(options) : [],
  };
}

function comment(run: BotRun, withForge: WithForge, fixRequestUrl?: string): Reply<BotResult> {
  const { event, outcome, links } = run;
  const { request } = event;
  if (!request) return okAsync({ note: 'Posted no comment: this run is not for a merge request.' });
  return withForge((forge) =>
    commentText(outcome, links, fixRequestUrl)
      .map((text) => statementOf('comment', run, text))
      .andThen((statement) =>
        withRetries(() => keepPost(forge.comments(request), statement, () => isLatest(forge, event))),
      ),
  );
}

function suggest(run: BotRun, withForge: WithForge): Reply<BotResult> {
  const { event, options, outcome } = run;
  const { request, head } = event;
  if (!request || !head)
    return okAsync({ note: 'Posted no suggestion: this run is not for a merge request.' });
  const lineRepairs = once(() => provenContextAt(run, head).andThen(lineRepairsIn));
  const task = { head, job: jobOf(options), changes: outcome.changes, lineRepairs };
  const hints = widerRepairsHint(outcome.runContext, outcome.left.faults);
  return withForge((forge) =>
    withRetries(() =>
      keepSuggestions(forge.review(request), { ...task, isLatest: () => isLatest(forge, event) }),
    ).map(({ note }) => ({ note: [note, ...hints].join(' ') })),
  );
}

/** The head, with the base and the history that the job's check had. */
function provenContextAt({ repository, outcome, runContextAt }: BotRun, head: string): Reply<RunContext> {
  const { baseTree, policy } = outcome.runContext;
  return runContextAt(head).map(async (runContext) => {
    // The base of a test merge has commits that the head lacks.
    const base =
      baseTree && policy.repairs === 'all'
        ? await mergeBase(repository, { commit: baseTree.commit }, head).unwrapOr([])
        : [];
    const proofs = await openProofs(repository, [base, policy.history ? HISTORY : []].flat(), head);
    return proofs.reduce<RunContext>((sum, proof) => ({ ...sum, ...proof }), runContext);
  });
}

function issue(run: BotRun, withForge: WithForge): Reply<BotResult> {
  const { event, options, outcome, links } = run;
  if (!event.isMainline || outcome.isAgainstBase) {
    return okAsync({ note: 'Left the tracking issue alone: it follows full checks of the default branch.' });
  }
  // Links to one commit would make every push an edit.
  const files = links.files?.replace(/(?<=\/)[^/]+$/, 'HEAD');
  const statement = statementOf('issue', run, markdownReport(outcome, { ...links, files }, MAX_POST_BYTES));
  const title = issueTitle('The agent instruction files need attention', options);
  return withForge((forge) =>
    withRetries(() => keepPost(forge.issues(title), statement, () => isLatest(forge, event))),
  );
}
