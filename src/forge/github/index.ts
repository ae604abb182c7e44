import type { Connection, Forge } from '../forge';
import { caller } from '../refusals';
import { branchesOf } from './branches';
import { octokitOf } from './client';
import { commentsAndIssuesOf } from './comments-and-issues';
import { requestsOf } from './requests';
import { reviewOf } from './review';

export function forgeOf(connection: Connection, project: string): Forge {
  const [owner, repo] = project.split('/');
  const client = { octokit: octokitOf(connection), call: caller(connection), at: { owner, repo } };
  return {
    ...branchesOf(client),
    ...requestsOf(client),
    ...commentsAndIssuesOf(client),
    review: (request) => reviewOf(client, request),
  };
}

export { repositoriesOf } from './repositories';
