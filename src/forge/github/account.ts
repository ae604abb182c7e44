import { memo } from '../../common/memo';
import type { Post } from '../forge';
import { orNothingOn } from '../refusals';
import { type Octokit, postOf, type Written } from './client';

const ACTIONS_BOT = 'github-actions[bot]';

/** Whom the token stands for. */
interface Account {
  login: (mayBeOtherApp: boolean) => Promise<string>;
  /** Picks out what the account wrote, oldest first. It asks who that is only when a post passes the test. */
  ownOf: <Item extends Written>(
    items: Item[],
    test: (body: string) => boolean,
    idOf: (item: Item) => number,
  ) => Promise<(Post & { item: Item })[]>;
}

export function accountOf(octokit: Octokit): Account {
  const login = loginOf(octokit);
  return {
    login,
    async ownOf(items, test, idOf) {
      const marked = items.filter(({ body }) => test(body ?? ''));
      if (marked.length === 0) return [];
      const me = await login(marked.some(({ user }) => user?.type === 'Bot' && user.login !== ACTIONS_BOT));
      return marked
        .filter(({ user }) => user?.login === me)
        .map((item) => ({ ...postOf(idOf(item), item), item }))
        .sort((left, right) => left.id - right.id);
    },
  };
}

/** An App's token, which GITHUB_TOKEN is too, is refused at /user. Only GraphQL tells one App from another. */
function loginOf(octokit: Octokit): Account['login'] {
  return memo(async (mayBeOtherApp) => {
    if (mayBeOtherApp)
      return (await octokit.graphql<{ viewer: { login: string } }>('{ viewer { login } }')).viewer.login;
    return (await octokit.rest.users.getAuthenticated().catch(orNothingOn(403)))?.data.login ?? ACTIONS_BOT;
  });
}
