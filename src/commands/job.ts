import { existsSync, lstatSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { err, ok, type Result, type ResultAsync, safeTry } from 'neverthrow';
import type { Done } from '../bot/fix-request';
import type { Subject } from '../checks/check';
import { exitCodeOf } from '../doctor/verdict';
import { type Outcome, visit } from '../doctor/visit';
import type { Failure } from '../failure';
import type { Event } from '../forge/event';
import type { Host } from '../host';
import { STRICT } from '../policy/policy';
import { snapshotOfCommit } from '../repo/commit';
import { credentialsFor, obtain } from '../repo/history';
import { openRepository } from '../repo/repository';
import { writeFiles } from '../repo/write';
import { FORMATS } from '../reports/formats';
import type { Links } from '../reports/links';
import { render } from './check';
import type { Options } from './options';

/** What differs between a GitHub step and a GitLab job. */
export interface Runner {
  event: Event;
  links: Links;
  reportDir: string;
  /** Shows the results in the forge's own way. */
  publish: (outcome: Outcome, summary: string) => Result<void, Failure>;
  /** Tells what the bot did. */
  announce: (done: Done) => Result<void, Failure>;
}

/** The run in CI, on either forge. */
export function runJob(options: Options, host: Host, runner: Runner): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const { 'fail-on': failOn = 'error' } = options;
    const repository = yield* openRepository(resolve(host.cwd, options.path ?? ''), host.env, true);
    const repairs = options.fix && !options['dry-run'] ? 'apply' : 'plan';
    const outcome = yield* visit(repository, { policy: STRICT, failOn, repairs, withDrafts: false });
    host.stdout(await render(outcome, options, host));

    const files = Object.values(FORMATS).map(({ file, render }) => ({
      path: file,
      content: Buffer.from(render(outcome, runner.links)),
    }));
    yield* runner.publish(outcome, String(files.find(({ path }) => path === FORMATS.markdown.file)?.content));
    yield* refuseLinks(repository.root, runner.reportDir).andThen(() => writeFiles(runner.reportDir, files));

    if (options['fix-request'] || options.comment || options.issue) {
      const { event, links } = runner;
      const credentials = credentialsFor(event.serverUrl, event.connection.token, host.env);
      const subjectAt = (commit: string): ResultAsync<Subject, Failure> =>
        obtain(repository, commit, credentials)
          .andThen(() => snapshotOfCommit(repository.store, commit))
          .map((snapshot) => ({ snapshot, policy: STRICT }));
      const { makeRound } = await import('../bot/round');
      yield* makeRound({
        event,
        orders: options,
        outcome,
        links,
        subjectAt,
        print: host.stdout,
        announce: runner.announce,
      });
    }
    return ok(exitCodeOf(outcome.report, failOn));
  });
}

/** A merge request could commit a link under the report folder's name, to have the job write elsewhere. */
function refuseLinks(root: string, folder: string): Result<void, Failure> {
  const names = relative(root, folder).split(sep);
  for (let depth = 1; names[0] !== '..' && depth <= names.length; depth++) {
    const path = resolve(root, ...names.slice(0, depth));
    if (existsSync(path) && lstatSync(path).isSymbolicLink())
      return err({ kind: 'cannot-write', path, cause: 'it is a symlink; choose another report folder' });
  }
  return ok();
}
