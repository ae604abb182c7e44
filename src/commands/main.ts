import { okAsync, ResultAsync } from 'neverthrow';
import { explain, type Failure } from '../common/failure';
import type { Host } from '../common/host';
import { VERSION } from '../common/version';
import { printableLines } from '../reports/escape';
import { redact } from '../syntax/credentials';
import { runAgentHook } from './agent-hook';
import { type Call, parseArguments } from './arguments';
import { helpText } from './help';
import { startCheck } from './start-check';

export function main(argv: readonly string[], host: Host): Promise<number> {
  return parseArguments(argv)
    .asyncAndThen((call) => dispatch(call, host))
    .match(
      (exitCode) => exitCode,
      (failure) => {
        complain(failure, host);
        return failure.kind === 'usage' ? 1 : failureCodeOf(argv);
      },
    );
}

/** The exit code of a run that could not do its job. To a coding tool, 2 would say that its agent must go on. */
export function failureCodeOf(argv: readonly string[]): number {
  return parseArguments(argv).unwrapOr(undefined)?.options['agent-hook'] ? 1 : 2;
}

/** A command is loaded on demand. The plain one and the stop hook start git first. */
function dispatch(call: Call, host: Host): ResultAsync<number, Failure> {
  const loaded = ResultAsync.fromSafePromise.bind(ResultAsync);
  switch (call.command) {
    case 'help':
      return print(helpText(), host);
    case 'version':
      return print(`${VERSION}\n`, host);
    case 'check':
      return call.options['agent-hook'] ? runAgentHook(call, host) : startCheck(call, host);
    case 'ci':
      return loaded(import('./ci')).andThen(({ runCi }) => runCi(call, host));
    case 'init':
      return loaded(import('./init')).andThen(({ runInit }) => runInit(call, host));
    case 'audit':
      return loaded(import('./audit')).andThen(({ runAudit }) => runAudit(call, host));
    case 'context':
      return loaded(import('./context')).andThen(({ runContext }) => runContext(call, host));
    case 'explain':
      return loaded(import('./explain')).andThen(({ runExplain }) => runExplain(call, host));
    case 'readiness':
      return loaded(import('./readiness')).andThen(({ runReadiness }) => runReadiness(call, host));
  }
}

function print(text: string, host: Host): ResultAsync<number, never> {
  host.stdout(text);
  return okAsync(0);
}

function complain(failure: Failure, host: Host): void {
  const isUsage = failure.kind === 'usage';
  host.stderr(`${printableLines(redact(explain(failure)))}\n${isUsage ? `\n${helpText()}` : ''}`);
}
