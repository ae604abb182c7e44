import type { Connection, Forge, Listed, Reply } from '../forge';
import { caller } from '../refusals';
import { boardsOf } from './boards';
import { branchesOf } from './branches';
import { apiOf, PAGE } from './client';
import { requestsOf } from './requests';

export function forgeOf(connection: Connection, project: string): Forge {
  const client = { api: apiOf(connection), call: caller(connection), project };
  return { ...branchesOf(client), ...requestsOf(client), ...boardsOf(client) };
}

export function repositoriesOf(connection: Connection, group: string): Reply<Listed[]> {
  return caller(connection)('list the repositories', async () => {
    const query = { includeSubgroups: true, withShared: false, orderBy: 'id', sort: 'asc', ...PAGE } as const;
    return (await apiOf(connection).Groups.allProjects(group, query)).map((found): Listed => ({
      name: found.path_with_namespace,
      project: String(found.id),
      url: found.http_url_to_repo,
      skip: found.archived
        ? 'archived'
        : found.forked_from_project
          ? 'fork'
          : found.empty_repo
            ? 'empty'
            : undefined,
    }));
  });
}
