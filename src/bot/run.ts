import { errAsync, ok, okAsync, Result, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Reply } from '../forge/forge';
import { forgeFor, withDryRunNote } from './options';
import { type BotInput, comment, fixRequest, issue, type Step, suggest } from './steps';
import type { BotResult } from './task';

export interface BotRun extends BotInput {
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
  const withForge: Step['withForge'] = (work) =>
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
      const result = await step({ ...run, withForge, fixRequestUrl }).andThrough(tell);
      if (result.isOk()) fixRequestUrl ??= result.value.url;
      results.push(result);
    }
    yield* Result.combine(results);
    return ok();
  });
}
