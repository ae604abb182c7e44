import { errAsync, okAsync, ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import type { Connection, Forge, Reply } from './forge';
import { type HttpProblem, isPassing, problemOf } from './http';

/** What a call tries to do, and what a token needs for it on GitHub. */
const ACTIONS = {
  'read a branch': '`contents: read`',
  'read the requests': '`pull-requests: read`',
  'read the comments': '`pull-requests: read`',
  'read the issues': '`issues: read`',
  'list the repositories': 'read access to the organisation',
  'write the branch': '`contents: write`',
  'write the request': '`pull-requests: write`',
  'write the comment': '`pull-requests: write`',
  'write the issue': '`issues: write`',
};

type Action = keyof typeof ACTIONS;

export type Call = <Value>(action: Action, work: () => Promise<Value>) => Reply<Value>;

/** The forge's state is not what the bot saw: another run got there first, or the forge lags behind. */
const RACE = /already exists|does not exist|Could not resolve to a node|Could not update/i;

/** Runs a client's call, and turns what it throws into a failure that holds no token. */
export function caller(connection: Connection): Call {
  return (action, work) =>
    ResultAsync.fromPromise(work(), (error): Failure => {
      const problem = problemOf(error);
      const { status, message } = problem;
      return {
        kind: 'forge',
        action,
        status,
        detail: message.replaceAll(connection.token, '[redacted]').slice(0, 500),
        remedy: remedyFor(problem, action, connection),
        mayRetry: action.startsWith('write') && (isPassing(status) || status === 404 || RACE.test(message)),
      };
    });
}

function remedyFor(
  { status, message, retryAfter }: HttpProblem,
  action: Action,
  { kind, apiUrl }: Connection,
): string {
  if (retryAfter !== undefined || status >= 500) return 'The forge is busy or down. Run the job again later.';
  if (status < 400)
    return `Check that ${apiUrl} is the API's address, and that your proxy and certificates let the job reach it.`;
  if (/not permitted to create or approve/.test(message)) {
    return 'Turn on "Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General, or pass an App token.';
  }
  if (/protected|rule|does not follow the pattern|not allowed to (?:push|create|delete)/i.test(message)) {
    return 'A branch protection or push rule forbids it. Exempt the fix branch from the rule, or choose another `fix-branch`.';
  }
  if (status === 404 && action === 'list the repositories')
    return 'Check the name, and that the token may see it.';
  if (status === 400 || status > 404) {
    const clash =
      ' If a branch is named `harness-doctor`, git can make none below it: delete that, or set `fix-branch`.';
    return `The forge gives the reason above.${action === 'write the branch' ? clash : ''}`;
  }
  const needs =
    kind === 'github'
      ? `The token needs ${ACTIONS[action]}; for GITHUB_TOKEN, grant it under \`permissions:\`.`
      : 'HARNESS_DOCTOR_TOKEN needs the `api` scope and the Developer role; CI_JOB_TOKEN will not do.';
  return status === 401 ? `The token is wrong or has expired. ${needs}` : needs;
}

/** For a call whose refusal with this status is an answer. */
export function orNothingOn(status: number): (error: unknown) => undefined {
  return (error) => {
    if (problemOf(error).status !== status) throw error;
    return undefined;
  };
}

/** Neither REST API can compare and swap a branch, so look at the last moment before moving it. */
export function stillAt(tip: Forge['tip'], branch: string, sha: string): Reply {
  return tip(branch).andThen((now) =>
    now?.sha === sha
      ? okAsync()
      : errAsync<never, Failure>({
          kind: 'forge',
          action: 'write the branch',
          status: 409,
          detail: 'someone else keeps moving it',
          remedy: 'Run the job again later.',
          mayRetry: true,
        }),
  );
}
