import type { Connection, Forge } from '../forge';
import { caller } from '../refusals';
import { branchesOf } from './branches';
import { apiOf } from './client';
import { commentsAndIssuesOf } from './comments-and-issues';
import { whyForbidden } from './projects';
import { requestsOf } from './requests';
import { reviewOf } from './review';

export function forgeOf(connection: Connection, project: string): Forge {
  const api = apiOf(connection);
  const client = { api, call: caller(connection, (action) => whyForbidden(api, project, action)), project };
  return {
    ...branchesOf(client),
    ...requestsOf(client),
    ...commentsAndIssuesOf(client),
    review: (request) => reviewOf(client, request),
  };
}

export { repositoriesOf } from './projects';
