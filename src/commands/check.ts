import { resolve } from 'node:path';
import { ok, type ResultAsync, safeTry } from 'neverthrow';
import { exitCodeOf } from '../doctor/verdict';
import { type Outcome, type Visit, visit } from '../doctor/visit';
import type { Failure } from '../failure';
import type { Host } from '../host';
import { baseNamed } from '../repo/history';
import { openRepository, type Repository } from '../repo/repository';
import { printable, printableLines } from '../reports/escape';
import { textReport } from '../reports/text';
import { redact } from '../text/credentials';
import type { Call } from './arguments';
import { choiceOf } from './choice';
import type { Options } from './options';

export function runCheck({ options }: Call, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const repository = yield* openRepository(resolve(host.cwd, options.path ?? ''), host.env, false);
    const order = yield* visitOf(options, repository, host);
    const outcome = yield* visit(repository, order);
    await print(outcome, options, host);
    return ok(exitCodeOf(outcome.report, order.failOn));
  });
}

export function visitOf(options: Options, repository: Repository, host: Host): ResultAsync<Visit, Failure> {
  return safeTry(async function* () {
    const base = options.base === undefined ? undefined : yield* baseNamed(repository, options.base);
    return ok({
      choice: yield* choiceOf(options, host.cwd),
      failOn: options['fail-on'] ?? 'error',
      repairs: repairsFor(options),
      withDrafts: true,
      base,
      onlyNew: base !== undefined || options['only-new'],
    });
  });
}

function repairsFor({ fix, format, 'dry-run': dryRun }: Options): Visit['repairs'] {
  if (fix && !dryRun) return 'apply';
  return dryRun || format === 'markdown' ? 'plan' : 'skip';
}

export async function print(outcome: Outcome, options: Options, host: Host): Promise<void> {
  const { format = 'text', 'dry-run': dryRun } = options;
  const links = { manual: host.manual };
  const notes = outcome.notes.map((note) => `Note: ${printable(redact(note))}\n`).join('');
  if (format !== 'text') {
    host.stdout((await import('../reports/formats')).FORMATS[format].render(outcome, links));
    if (notes) host.stderr(notes);
    return;
  }
  host.stdout(
    textReport(outcome.report, links, host.isTerminal && !host.env.NO_COLOR && host.env.TERM !== 'dumb') +
      notes,
  );
  if (dryRun && outcome.changes.length > 0) {
    host.stdout(`\n${printableLines((await import('../reports/patch')).patchOf(outcome.changes))}`);
  }
}
