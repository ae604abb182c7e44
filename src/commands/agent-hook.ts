import { resolve } from 'node:path';
import { err, errAsync, ok, okAsync, Result, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Host } from '../common/host';
import type { Git } from '../repo/git';
import { gitFor } from '../repo/objects';
import { openRepository } from '../repo/repository';
import { json } from '../reports/escape';
import type { Call } from './arguments';
import { formatOf } from './options';

// Observed with Claude Code 2.1.357, Codex 0.177.3, Gemini CLI 0.72.0 and Copilot CLI 1.0.102:
// - All send `cwd` and `stop_hook_active`, and let the agent stop after exit 1, or exit 0 with no output.
// - After exit 2, stderr goes to the model, but in Copilot CLI only to the user.
// - Gemini CLI also blocks on exit 127, so its hook ends in `|| true` and the verdict goes to stdout.
// - Claude Code and Copilot CLI overrule a hook at the 9th stop. The others still obeyed it at the 24th.

/** With this exit code most coding tools give stderr to the model, and make it go on. */
const SEND_BACK = 2;

interface StopEvent {
  cwd?: unknown;
  /** The agent was sent back once already. */
  stop_hook_active?: unknown;
}

/** `--agent-hook`: a coding agent's stop hook. */
export function runAgentHook(call: Call, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const format = yield* formatOf('--agent-hook', call.options, ['text', 'json']);
    const { cwd, stop_hook_active: wasSentBack } = yield* eventFrom(await host.stdin());
    if (wasSentBack) return ok(0);
    const here = resolve(host.cwd, call.options.path ?? (typeof cwd === 'string' ? cwd : ''));
    return verdictIn(here, call, host).map((text) => {
      if (!text) return 0;
      host.stderr(text);
      // Some tools show stderr only to the user, and send the agent back only for this reply.
      if (format === 'json') host.stdout(json({ decision: 'block', reason: text }));
      return SEND_BACK;
    });
  }).orElse((failure) => (failure.kind === 'no-repository' ? okAsync(0) : errAsync(failure)));
}

function eventFrom(text: string): Result<StopEvent, Failure> {
  const event = Result.fromThrowable((): unknown => JSON.parse(text.trim() || '{}'))().unwrapOr(null);
  return event && typeof event === 'object' ? ok(event) : err({ kind: 'bad-event' });
}

/** What to tell the agent. Nothing if it may stop. */
function verdictIn(here: string, { options }: Call, host: Host): ResultAsync<string, Failure> {
  return safeTry(async function* () {
    const repository = yield* openRepository(here, host.env, false);
    const git = yield* gitFor('--agent-hook', repository);
    // The hook runs at every stop, so it loads the checks only when there is something to check.
    if (options.base === undefined && !(yield* hasChanges(git))) return ok('');
    return (await import('./new-errors')).newErrors(repository, git, options, host);
  });
}

function hasChanges(git: Git): ResultAsync<boolean, Failure> {
  const flags = ['--porcelain', '--no-renames', '--untracked-files=normal', '--ignore-submodules=dirty'];
  return git(['status', ...flags]).map((output) => output.length > 0);
}
