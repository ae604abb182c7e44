import { resolve } from 'node:path';
import { ok, type Result, type ResultAsync, safeTry } from 'neverthrow';
import type { BotResult } from '../bot/task';
import type { Failure } from '../common/failure';
import type { Host } from '../common/host';
import { withContextChanges } from '../doctor/context-changes';
import { exitCodeOf } from '../doctor/report';
import { type Outcome, runDoctor } from '../doctor/run';
import { runContextAt } from '../doctor/run-context';
import type { Event } from '../forge/event';
import { credentialsFor, obtain } from '../repo/remote';
import { openRepository } from '../repo/repository';
import { FORMATS } from '../reports/formats';
import type { Links } from '../reports/links';
import { print, runOptionsOf } from './check';
import type { Options } from './options';
import { writeReport } from './report-folder';

/** What differs between a GitHub step and a GitLab job. */
export interface Runner {
  event: Event;
  links: Links;
  reportDir: string;
  /** Shows the results in the forge's own way. */
  publish: (outcome: Outcome, summary: string) => Result<void, Failure>;
  /** Tells what the bot did. */
  announce: (done: BotResult) => Result<void, Failure>;
}

/** The run in CI, on either forge. */
export function runJob(options: Options, host: Host, runner: Runner): ResultAsync<number, Failure> {
  const { event, links, reportDir, announce } = runner;
  return safeTry(async function* () {
    const repository = {
      ...(yield* openRepository(resolve(host.cwd, options.path ?? ''), host.env, true)),
      credentials: credentialsFor(event.serverUrl, event.connection.token, host.env),
    };
    const run = yield* runOptionsOf(options, repository, host);
    const checked = yield* runDoctor(repository, {
      ...run,
      fix: run.fix === 'skip' ? 'plan' : run.fix,
      files: 'tracked',
      base: run.base ?? event.base,
    });
    const outcome = (run.base ?? event.base)?.isRequest ? yield* withContextChanges(checked) : checked;
    await print(outcome, options, host);

    for (const format of Object.values(FORMATS)) {
      const text = format.render(outcome, links);
      if (format === FORMATS.markdown) yield* runner.publish(outcome, text);
      yield* writeReport(repository.root, reportDir, format.file, text);
    }

    if (options['fix-request'] || options.suggest || options.comment || options.issue) {
      const { runBot } = await import('../bot/run');
      yield* runBot({
        event,
        options: options,
        repository,
        outcome,
        links,
        // A request's head may lack the config that its test merge was checked with.
        runContextAt: (commit) =>
          obtain(repository, commit).andThen(() =>
            runContextAt(
              repository,
              commit,
              run.source,
              event.request ? outcome.runContext.policy : undefined,
            ),
          ),
        print: host.stdout,
        announce,
      });
    }
    return ok(exitCodeOf(outcome.report, run.failOn));
  });
}
