/** Why the doctor could not do its job. A failing check is data, never a failure. */
export type Failure =
  | { kind: 'usage'; problem: string }
  | { kind: 'no-repository'; folder: string }
  | { kind: 'git-failed'; command: string; detail: string }
  | { kind: 'needs-git'; reason: string }
  | { kind: 'bad-config'; file: string; line: number; problem: string }
  | { kind: 'unknown-base'; ref: string }
  | { kind: 'unmerged'; path: string }
  | { kind: 'bad-event' }
  | { kind: 'bad-target'; problem: string }
  | { kind: 'bad-report'; path: string; problem: string }
  | { kind: 'cannot-read'; path: string; cause: unknown }
  | { kind: 'cannot-write'; path: string; cause: unknown }
  | { kind: 'locked'; path: string }
  | { kind: 'lock-lost' }
  | { kind: 'no-token'; forge: 'github' | 'gitlab' }
  | { kind: 'no-forge'; variable: string }
  | { kind: 'forge'; action: string; status: number; detail: string; remedy: string; mayRetry: boolean };

/** The cause and the remedy, for a person. */
export function explain(failure: Failure): string {
  switch (failure.kind) {
    case 'usage':
      return failure.problem;
    case 'no-repository':
      return `${failure.folder} is not a folder in a git repository. Run the doctor inside a clone, or name one with -C DIR.`;
    case 'git-failed':
      return `git ${failure.command} failed: ${failure.detail}\nMend what git reports, then run the doctor again.`;
    case 'needs-git':
      return `There is no git on PATH, and ${failure.reason}. Please install git.`;
    case 'bad-config':
      return `${failure.file}:${failure.line}: ${failure.problem.slice(0, 1000)}.`;
    case 'unknown-base':
      return `The base ${failure.ref} is not a commit in this clone. Check the name, or fetch it first.`;
    case 'unmerged':
      return `${failure.path} has a merge conflict. Settle it and stage the file, then run the doctor again.`;
    case 'bad-event':
      return 'Cannot read the event on stdin: it is not a JSON object. Run --agent-hook as the stop hook of a coding tool.';
    case 'bad-target':
      return `${failure.problem}.`;
    case 'bad-report':
      return `Cannot use ${failure.path}: ${failure.problem}. Give the JSON report of one audit, or those of its shards.`;
    case 'cannot-read':
      return `Cannot read ${failure.path} (${messageOf(failure.cause)}). Check that it exists and that you may read it.`;
    case 'cannot-write':
      return `Cannot write ${failure.path} (${messageOf(failure.cause)}). Check its permissions and the free disk space.`;
    case 'locked':
      return `Another --fix is repairing this work tree. Run this one again when it has ended. If none runs, remove ${failure.path}.`;
    case 'lock-lost':
      return 'The lock on this work tree was removed during the run. Nothing was written, so run --fix again.';
    case 'no-token':
      return failure.forge === 'github'
        ? 'There is no token for GitHub. Give the action the input `token`, or the command HARNESS_DOCTOR_TOKEN.'
        : 'HARNESS_DOCTOR_TOKEN is not set. It needs the `api` scope and the Developer role; CI_JOB_TOKEN will not do, and a protected variable misses unprotected branches.';
    case 'no-forge':
      return `${failure.variable} is missing or wrong, so the forge cannot be reached. Run this in a CI job, or set it.`;
    case 'forge':
      return `Could not ${failure.action} (${failure.status ? `HTTP ${failure.status}` : 'no reply'}: ${failure.detail}). ${failure.remedy}`;
  }
}

/** Only the message: an error object can hold a request, and the request a token. */
export function messageOf(cause: unknown): string {
  return String(cause).replace(/^\w*Error: /, '');
}
