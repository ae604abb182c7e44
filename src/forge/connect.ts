import { errAsync, ResultAsync } from 'neverthrow';
import type { Connection, Forge, Listed, Reply } from './forge';

interface Client {
  forgeOf: (connection: Connection, project: string) => Forge;
  repositoriesOf: (connection: Connection, owner: string) => Reply<Listed[]>;
}

export function connect(connection: Connection, project: string): Reply<Forge> {
  return clientFor(connection, project).map((client) => client.forgeOf(connection, project));
}

export function listRepositories(connection: Connection, owner: string): Reply<Listed[]> {
  return clientFor(connection, owner).andThen((client) => client.repositoriesOf(connection, owner));
}

/** Loads the one client that is needed. */
function clientFor({ kind, apiUrl, token }: Connection, path: string): Reply<Client> {
  if (token === '') return errAsync({ kind: 'no-token', forge: kind });
  if (!URL.canParse(apiUrl) || path === '') {
    return errAsync({
      kind: 'no-forge',
      variable: kind === 'github' ? 'GITHUB_API_URL or GITHUB_REPOSITORY' : 'CI_API_V4_URL or CI_PROJECT_ID',
    });
  }
  return ResultAsync.fromSafePromise<Client>(kind === 'github' ? import('./github') : import('./gitlab'));
}
