import { errAsync, type ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import type { Env } from '../host';
import type { Git } from './git';
import type { Repository } from './repository';

/** The commit that a change is compared with, or one from which to find it. */
export interface Base {
  commit: string;
  isMergeBase?: boolean;
  /** The request's head, if HEAD may be the forge's test merge of it. */
  mergedWith?: string;
}

/** Config that sends a token to one server alone. It goes by environment: not on disk, and in no argument. */
export function credentialsFor(serverUrl: string, token: string, env: Env): Env {
  const header = `http.${serverUrl}/.extraHeader`;
  const settings = [
    // The empty value drops a header that the checkout left, as a second one is refused.
    [header, ''],
    [header, `Authorization: Basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`],
    ['http.followRedirects', 'false'],
    ['credential.helper', ''],
  ];
  const first = Number(env.GIT_CONFIG_COUNT ?? 0);
  return Object.fromEntries([
    ['GIT_CONFIG_COUNT', String(first + settings.length)],
    ...settings.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${first + index}`, key],
      [`GIT_CONFIG_VALUE_${first + index}`, value],
    ]),
  ]) as Env;
}

/** Makes sure that a commit is at hand. Only objects are added: no ref, index or file changes. */
export function obtain(
  { store, git }: Repository,
  commit: string,
  credentials: Env,
): ResultAsync<void, Failure> {
  return store
    .parentsOf(commit)
    .map(() => undefined)
    .orElse(() =>
      git
        ? fetchCommits(git, [commit], 1, credentials)
        : errAsync<never, Failure>({ kind: 'needs-git', reason: `the clone lacks the commit ${commit}` }),
    );
}

function fetchCommits(
  git: Git,
  commits: string[],
  depth: number,
  credentials: Env,
): ResultAsync<void, Failure> {
  return git(['rev-parse', '--is-shallow-repository'])
    .andThen((answer) => {
      // A depth would cut the history of a full clone.
      const limit = answer.includes('true') ? [`--depth=${depth}`] : [];
      const args = [
        'fetch',
        '--quiet',
        '--no-tags',
        '--no-write-fetch-head',
        '--no-auto-gc',
        '--no-recurse-submodules',
        ...limit,
        'origin',
        ...commits,
      ];
      return git(args, { isRemote: true }).orElse(() => git(args, { isRemote: true, env: credentials }));
    })
    .map(() => undefined);
}
