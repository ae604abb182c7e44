import { appendFileSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { error, getInput, notice, setOutput, warning } from '@actions/core';
import { ok, Result, type ResultAsync, safeTry } from 'neverthrow';
import { explain, type Failure } from '../failure';
import { countOpen, type Report } from '../finding';
import { type Event, githubEvent } from '../forge/event';
import type { Host } from '../host';
import { annotationsOf } from '../reports/annotations';
import { markdown, printable, printableLines, urlPath } from '../reports/escape';
import type { Links } from '../reports/links';
import { redact } from '../text/credentials';
import { count } from '../text/words';
import { runJob } from './job';
import { type Option, optionFrom, type OptionName, OPTIONS, type Options } from './options';

/** The GitHub step. */
export function runStep(host: Host): Promise<number> {
  return readInputs()
    .asyncAndThen((options) => check(options, host))
    .match((exitCode) => exitCode, complain);
}

function readInputs(): Result<Options, Failure> {
  const given = (Object.entries(OPTIONS) as [OptionName, Option][])
    .filter(([name, { commands }]) => commands.includes('ci') && getInput(name) !== '')
    .map(([name, { value }]) =>
      optionFrom(name, `The input ${name}`, value ? getInput(name) : getInput(name).toLowerCase()),
    );
  return Result.combine(given).map((all) => Object.assign({}, ...all) as Options);
}

function check(options: Options, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const cwd = host.env.GITHUB_WORKSPACE ?? host.cwd;
    const event = yield* githubEvent(host.env, getInput('token'));
    const links = linksOf(event, host);
    const reportDir = yield* reportFolder(options, { ...host, cwd });
    return runJob(
      options,
      { ...host, cwd },
      {
        event,
        links,
        reportDir,
        publish: ({ report }, summary) => {
          annotate(report, links, host);
          setOutput('status', report.status);
          setOutput('errors', countOpen(report.checks, 'error'));
          setOutput('warnings', countOpen(report.checks, 'warning'));
          setOutput('report-dir', reportDir);
          return summarise(summary, host);
        },
        announce: ({ note, url }) => {
          notice(printable(note), { title: 'harness-doctor' });
          if (url) setOutput('fix-request-url', url);
          return summarise(`\n> ${markdown(note)}${url ? ` ([open it](${url}))` : ''}\n`, host);
        },
      },
    );
  });
}

function linksOf({ serverUrl }: Event, { env, manual }: Host): Links {
  const blob = (repository?: string, ref?: string): string | undefined =>
    repository && ref && `${serverUrl}/${repository}/blob/${urlPath(ref)}`;
  const action = blob(env.GITHUB_ACTION_REPOSITORY, env.GITHUB_ACTION_REF);
  return {
    manual: action ? `${action}/docs/checks.md` : manual,
    files: blob(env.GITHUB_REPOSITORY, env.GITHUB_SHA),
  };
}

/** By default outside the checkout, and new for each step. */
function reportFolder({ 'report-dir': given }: Options, { cwd, env }: Host): Result<string, Failure> {
  const prefix = join(env.RUNNER_TEMP ?? tmpdir(), 'harness-doctor-');
  return given ? ok(resolve(cwd, given)) : writing(prefix, () => mkdtempSync(prefix));
}

function annotate(report: Report, links: Links, host: Host): void {
  const { shown, hidden } = annotationsOf(report, links);
  for (const { level, message, ...place } of shown) ({ error, warning, notice })[level](message, place);
  if (hidden > 0)
    host.stdout(
      `GitHub shows ten annotations of a severity. See the summary for ${count(hidden, 'more finding')}.\n`,
    );
}

function summarise(summary: string, { env: { GITHUB_STEP_SUMMARY: path } }: Host): Result<void, Failure> {
  return path
    ? writing(path, () => {
        appendFileSync(path, summary);
      })
    : ok();
}

function writing<Value>(path: string, write: () => Value): Result<Value, Failure> {
  return Result.fromThrowable(write, (cause): Failure => ({ kind: 'cannot-write', path, cause }))();
}

function complain(failure: Failure): number {
  error(printableLines(redact(explain(failure))), { title: 'harness-doctor' });
  return failure.kind === 'usage' ? 1 : 2;
}
