import { resolve } from 'node:path';
import { ok, type ResultAsync, safeTry } from 'neverthrow';
import { exitCodeOf } from '../doctor/verdict';
import { type Outcome, type Visit, visit } from '../doctor/visit';
import type { Failure } from '../failure';
import type { Host } from '../host';
import { STRICT } from '../policy/policy';
import { openRepository } from '../repo/repository';
import { printableLines } from '../reports/escape';
import { textReport } from '../reports/text';
import type { Options } from './options';

export function runCheck(options: Options, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const { 'fail-on': failOn = 'error' } = options;
    const repository = yield* openRepository(resolve(host.cwd, options.path ?? ''), host.env, false);
    const outcome = yield* visit(repository, {
      policy: STRICT,
      failOn,
      repairs: repairsFor(options),
      withDrafts: true,
    });
    host.stdout(await render(outcome, options, host));
    return ok(exitCodeOf(outcome.report, failOn));
  });
}

function repairsFor({ fix, format, 'dry-run': dryRun }: Options): Visit['repairs'] {
  if (fix && !dryRun) return 'apply';
  return dryRun || format === 'markdown' ? 'plan' : 'skip';
}

export async function render(
  outcome: Outcome,
  { format = 'text', 'dry-run': dryRun }: Options,
  host: Host,
): Promise<string> {
  const links = { manual: host.manual };
  if (format !== 'text') return (await import('../reports/formats')).FORMATS[format].render(outcome, links);

  const text = textReport(
    outcome.report,
    links,
    host.isTerminal && !host.env.NO_COLOR && host.env.TERM !== 'dumb',
  );
  if (!dryRun || outcome.changes.length === 0) return text;
  const { patchOf } = await import('../reports/patch');
  return `${text}\n${printableLines(patchOf(outcome.changes))}`;
}
