import { ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type Host, screenOf } from '../common/host';
import { exitCodeOf } from '../doctor/report';
import { type Outcome, runDoctor, type RunOptions } from '../doctor/run';
import { Scope } from '../doctor/scope';
import { type Base, baseNamed, headAsBase } from '../repo/base';
import type { Repository } from '../repo/repository';
import { printable, printableLines } from '../reports/escape';
import { errorLines, textReport } from '../reports/text';
import { totalsOf } from '../reports/totals';
import { redact } from '../syntax/credentials';
import type { Options } from './options';
import { policySourceOf } from './policy-source';

export function runCheck(
  repository: Repository,
  scope: Scope | undefined,
  options: Options,
  host: Host,
): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const run = yield* runOptionsOf(options, repository, host);
    const examine = options.staged ? (await import('./staged')).runOnIndex : runDoctor;
    let outcome = yield* examine(repository, { ...run, scope, baseline: baselineModeOf(options) });

    // Who runs `strict` is used to its four lines.
    const { format = host.isTerminal && !outcome.runContext.policy.hasFixedOutput ? 'pretty' : 'text' } =
      options;
    if (format === 'markdown')
      outcome = yield* (await import('../doctor/context-changes')).withContextChanges(outcome);
    if (format === 'pretty') yield* (await import('./pretty')).printPretty(outcome, options, host);
    else await print(outcome, options, host, format);
    return ok(exitCodeOf(outcome.report, run.failOn));
  });
}

export function runOptionsOf(
  options: Options,
  repository: Repository,
  host: Host,
): ResultAsync<RunOptions, Failure> {
  return safeTry(async function* () {
    const base = yield* baseOf(options, repository);
    return ok<RunOptions>({
      source: yield* policySourceOf(options, host),
      failOn: options['fail-on'] ?? 'error',
      fix: fixModeOf(options),
      files: 'all',
      base,
      onlyNew: options.base !== undefined || options['only-new'],
    });
  });
}

/** The hooks compare with HEAD unless told otherwise, and also run before the first commit. */
function baseOf(options: Options, repository: Repository): ResultAsync<Base | undefined, Failure> {
  const isHook = options.staged ?? options['agent-hook'];
  if (isHook && (options.base ?? 'HEAD') === 'HEAD')
    return repository.git ? headAsBase(repository.git) : okAsync(undefined);
  return options.base === undefined ? okAsync(undefined) : baseNamed(repository, options.base);
}

function fixModeOf({ fix, format, 'dry-run': dryRun }: Options): RunOptions['fix'] {
  if (fix && !dryRun) return 'apply';
  return dryRun || format === 'markdown' ? 'plan' : 'skip';
}

function baselineModeOf(options: Options): RunOptions['baseline'] {
  if (!options['write-baseline']) return 'read';
  return options['dry-run'] ? 'plan' : 'write';
}

export async function print(
  outcome: Outcome,
  { 'dry-run': dryRun, quiet }: Options,
  host: Host,
  format: Exclude<Options['format'], 'pretty'> = 'text',
): Promise<void> {
  const links = { manual: host.manual };
  const asLines = (notes: string[]): string =>
    notes.map((note) => `Note: ${printable(redact(note))}\n`).join('');
  const notes = asLines(outcome.notes);
  if (format !== 'text') {
    host.stdout((await import('../reports/formats')).FORMATS[format].render(outcome, links));
    if (notes) host.stderr(notes);
    return;
  }
  const diff =
    dryRun && outcome.changes.length > 0
      ? `\n${printableLines((await import('../reports/patch')).patchOf(outcome.changes))}`
      : '';
  host.stdout(
    quiet
      ? `${errorLines(outcome.report, links, screenOf(host))}${printable(totalsOf(outcome))}\n${diff}`
      : textReport(outcome.report, links, screenOf(host)) + notes + diff + asLines(outcome.hints),
  );
}
