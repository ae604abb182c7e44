import type { Connection, Forge, Listed, Reply } from '../forge';
import { caller } from '../refusals';
import { boardsOf } from './boards';
import { branchesOf } from './branches';
import { octokitOf, PAGE } from './client';
import { requestsOf } from './requests';

export function forgeOf(connection: Connection, project: string): Forge {
  const [owner, repo] = project.split('/');
  const client = { octokit: octokitOf(connection), call: caller(connection), at: { owner, repo } };
  return { ...branchesOf(client), ...requestsOf(client), ...boardsOf(client) };
}

export function repositoriesOf(connection: Connection, org: string): Reply<Listed[]> {
  const octokit = octokitOf(connection);
  return caller(connection)('list the repositories', () =>
    octokit.paginate(octokit.rest.repos.listForOrg, { org, sort: 'full_name', ...PAGE }, ({ data }) =>
      data.map(({ full_name: name, clone_url, archived, fork }): Listed => ({
        name,
        project: name,
        url: String(clone_url),
        skip: archived ? 'archived' : fork ? 'fork' : undefined,
      })),
    ),
  );
}
