import { isUtf8 } from 'node:buffer';
import { getOctokit } from '@actions/github';
import { okAsync } from 'neverthrow';
import { memo, weakMemo } from '../memo';
import type { Board, Connection, Forge, Listed, NewCommit, Post, Reply, Request } from './forge';
import { transport } from './http';
import { caller, orNothingOn, stillAt } from './refusals';

type Octokit = ReturnType<typeof getOctokit>;

interface Written {
  body?: string | null;
  html_url: string;
  user: { login: string; type: string } | null;
}

const PAGE = { per_page: 100 };
const ACTIONS_BOT = 'github-actions[bot]';

const clientOf = weakMemo((connection: Connection): Octokit =>
  getOctokit(connection.token, { baseUrl: connection.apiUrl, request: { fetch: transport(connection) } }),
);

export function repositoriesOf(connection: Connection, org: string): Reply<Listed[]> {
  const octokit = clientOf(connection);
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

export function forgeOf(connection: Connection, project: string): Forge {
  const octokit = clientOf(connection);
  const { git, issues, pulls, repos } = octokit.rest;
  const call = caller(connection);
  const [owner, repo] = project.split('/');
  const at = { owner, repo };
  const ownOf = ownership(octokit);

  const tip: Forge['tip'] = (branch) =>
    call('read a branch', async () => {
      const found = await repos.getBranch({ ...at, branch }).catch(orNothingOn(404));
      if (!found) return undefined;
      const { sha, commit, parents } = found.data.commit;
      const isAmended =
        ![commit.author?.email, 'noreply@github.com'].includes(commit.committer?.email) &&
        commit.committer?.name !== 'GitHub Enterprise';
      return { sha, message: commit.message, parents: parents.map((parent) => parent.sha), isAmended };
    });

  const requests = (filter: { head?: string; base?: string; state: 'open' | 'all' }): Reply<Request[]> =>
    call('read the requests', async () =>
      (await octokit.paginate(pulls.list, { ...at, ...PAGE, ...filter }))
        // A deleted fork leaves no repository.
        .filter(({ head, base }) => (head.repo as typeof head.repo | null)?.id === base.repo.id)
        .map((pull) => ({
          ...postOf(pull.number, pull),
          state: pull.merged_at ? 'merged' : (pull.state as Request['state']),
          source: pull.head.ref,
          target: pull.base.ref,
          sha: pull.head.sha,
        })),
    );

  async function makeCommit({ parent, message, files }: NewCommit): Promise<string> {
    const tree = [];
    for (const { path, content, oldMode } of files) {
      // Text goes inline, as GitHub allows only 80 creations a minute.
      const data =
        isUtf8(content) && !content.includes(0)
          ? { content: content.toString() }
          : {
              sha: (await git.createBlob({ ...at, content: content.toString('base64'), encoding: 'base64' }))
                .data.sha,
            };
      tree.push({ path, type: 'blob', mode: oldMode === '100755' ? oldMode : '100644', ...data } as const);
    }
    const base = await git.getCommit({ ...at, commit_sha: parent });
    const made = await git.createTree({ ...at, base_tree: base.data.tree.sha, tree });
    // With no author and no committer, GitHub signs a bot's commit.
    return (await git.createCommit({ ...at, message, tree: made.data.sha, parents: [parent] })).data.sha;
  }

  return {
    tip,
    filesOf: (ref) =>
      call('read a branch', async () => {
        const blobs = new Map<string, string>();
        for (let page = 1, link = 'rel="next"'; link.includes('rel="next"'); page++) {
          const { data, headers } = await repos.getCommit({ ...at, ref, page });
          for (const file of data.files as NonNullable<typeof data.files>) {
            if (file.previous_filename) blobs.set(file.previous_filename, '');
            blobs.set(
              file.filename,
              file.status === 'removed' ? (blobs.get(file.filename) ?? '') : String(file.sha),
            );
          }
          link = headers.link ?? '';
        }
        return blobs;
      }),
    commit: ({ branch, replaces, ...commit }) =>
      call('write the branch', () => makeCommit({ branch, ...commit }))
        .andThrough(() => (replaces ? stillAt(tip, branch, replaces) : okAsync()))
        .andThrough((sha) =>
          call<unknown>('write the branch', () =>
            replaces
              ? git.updateRef({ ...at, ref: `heads/${branch}`, sha, force: true })
              : git.createRef({ ...at, ref: `refs/heads/${branch}`, sha }),
          ),
        ),
    deleteBranch: (branch, sha) =>
      stillAt(tip, branch, sha).andThen(() =>
        call('write the branch', async () => {
          await git.deleteRef({ ...at, ref: `heads/${branch}` });
        }),
      ),
    requestsFrom: (branch) => requests({ head: `${owner}:${branch}`, state: 'all' }),
    openRequestsInto: (base) => requests({ base, state: 'open' }),
    merges: (id) =>
      call('read the requests', async () => {
        const { data } = await pulls.get({ ...at, pull_number: id });
        return data.mergeable !== false && !(data.commits > 1);
      }),
    openRequest: ({ source, target, title, body }) =>
      call('write the request', async () => {
        const { data } = await pulls.create({ ...at, head: source, base: target, title, body });
        return postOf(data.number, data);
      }),
    editRequest: (id, { body, labels = [], close }) =>
      call('write the request', async () => {
        if (labels.length > 0) await issues.addLabels({ ...at, issue_number: id, labels });
        await pulls.update({ ...at, pull_number: id, body, state: close ? 'closed' : undefined });
      }),
    comments: (request): Board => ({
      own: (test) =>
        call('read the comments', async () => {
          const all = await octokit.paginate(issues.listComments, { ...at, ...PAGE, issue_number: request });
          return ownOf(all, test, ({ id }) => id);
        }),
      add: (body) =>
        call('write the comment', async () => {
          const { data } = await issues.createComment({ ...at, issue_number: request, body });
          return postOf(data.id, data);
        }),
      edit: (id, body) =>
        call('write the comment', async () => {
          await issues.updateComment({ ...at, comment_id: id, body });
        }),
      retire: (id) =>
        call('write the comment', async () => {
          await issues.deleteComment({ ...at, comment_id: id });
        }),
    }),
    issues: (title, labels): Board => ({
      own: (test) =>
        call('read the issues', async () => {
          const all = await octokit.paginate(issues.listForRepo, { ...at, ...PAGE, state: 'open' });
          return ownOf(
            all.filter((issue) => !issue.pull_request),
            test,
            ({ number }) => number,
          );
        }),
      add: (body) =>
        call('write the issue', async () => {
          const { data } = await issues.create({ ...at, title, body, labels });
          return postOf(data.number, data);
        }),
      edit: (id, body) =>
        call('write the issue', async () => {
          await issues.update({ ...at, issue_number: id, body });
        }),
      retire: (id) =>
        call('write the issue', async () => {
          await issues.update({ ...at, issue_number: id, state: 'closed' });
        }),
    }),
  };
}

function postOf(id: number, { body, html_url }: Omit<Written, 'user'>): Post {
  return { id, body: body ?? '', url: html_url };
}

/** Picks out what the token's account wrote. It asks who that is only when a post passes the test. */
function ownership(
  octokit: Octokit,
): <Item extends Written>(
  items: Item[],
  test: (body: string) => boolean,
  idOf: (item: Item) => number,
) => Promise<Post[]> {
  // An App's token, which GITHUB_TOKEN is too, is refused at /user. Only GraphQL tells one App from another.
  const login = memo(async (isOtherApp: boolean): Promise<string> => {
    if (isOtherApp)
      return (await octokit.graphql<{ viewer: { login: string } }>('{ viewer { login } }')).viewer.login;
    return (await octokit.rest.users.getAuthenticated().catch(orNothingOn(403)))?.data.login ?? ACTIONS_BOT;
  });
  return async (items, test, idOf) => {
    const marked = items.filter(({ body }) => test(body ?? ''));
    if (marked.length === 0) return [];
    const me = await login(marked.some(({ user }) => user?.type === 'Bot' && user.login !== ACTIONS_BOT));
    const own = marked.filter(({ user }) => user?.login === me).map((item) => postOf(idOf(item), item));
    return own.sort((left, right) => left.id - right.id);
  };
}
