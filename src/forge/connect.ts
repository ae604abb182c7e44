import { errAsync, ResultAsync } from 'neverthrow';
import type { Connection, Forge, Reply } from './forge';

/** Loads the one client that is needed. */
export function connect(connection: Connection, project: string): Reply<Forge> {
  if (connection.token === '') return errAsync({ kind: 'no-token', forge: connection.kind });
  if (!URL.canParse(connection.apiUrl) || project === '') {
    const variable =
      connection.kind === 'github' ? 'GITHUB_API_URL or GITHUB_REPOSITORY' : 'CI_API_V4_URL or CI_PROJECT_ID';
    return errAsync({ kind: 'no-forge', variable });
  }
  return ResultAsync.fromSafePromise(
    connection.kind === 'github'
      ? import('./github').then(({ githubForge }) => githubForge(connection, project))
      : import('./gitlab').then(({ gitlabForge }) => gitlabForge(connection, project)),
  );
}
