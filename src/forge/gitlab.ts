import { createRequesterFn, type RequestOptions } from '@gitbeaker/requester-utils';
import { type CommitAction, Gitlab } from '@gitbeaker/rest';
import { okAsync } from 'neverthrow';
import { weakMemo } from '../memo';
import { LINK_MODE } from '../repo/listing';
import type { Board, Connection, Forge, Listed, NewCommit, Post, Reply, Request } from './forge';
import { HttpProblem, transport } from './http';
import { caller, orNothingOn, stillAt } from './refusals';

const PAGE = { perPage: 100 };

/** gitbeaker's own requester repeats POSTs, ignores Retry-After and proxies, and keeps the token in its errors. */
const clientOf = weakMemo((connection: Connection): Gitlab => {
  const send = transport(connection);
  const requesterFn = createRequesterFn(
    (_, request) => Promise.resolve(request),
    async (endpoint, request) => {
      const { prefixUrl, method, headers, body, searchParams } = request as RequestOptions & {
        body?: string;
      };
      const reply = await send(
        `${String(prefixUrl).replace(/\/$/, '')}/${endpoint}${searchParams ? `?${searchParams}` : ''}`,
        {
          method,
          headers,
          body,
        },
      );
      return {
        status: reply.status,
        headers: Object.fromEntries(reply.headers),
        body: reply.body && ((await reply.json()) as Record<string, unknown>),
      };
    },
  );
  return new Gitlab({
    host: connection.apiUrl.replace(/(?:\/api\/v4)?\/?$/, ''),
    token: connection.token,
    requesterFn,
  });
});

export function repositoriesOf(connection: Connection, group: string): Reply<Listed[]> {
  return caller(connection)('list the repositories', async () => {
    const query = { includeSubgroups: true, withShared: false, orderBy: 'id', sort: 'asc', ...PAGE } as const;
    return (await clientOf(connection).Groups.allProjects(group, query)).map((found): Listed => ({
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

export function forgeOf(connection: Connection, project: string): Forge {
  const api = clientOf(connection);
  const call = caller(connection);
  let me: number | undefined;
  const myId = async (): Promise<number> => (me ??= (await api.Users.showCurrentUser()).id);

  const tip: Forge['tip'] = (branch) =>
    call('read a branch', async () => {
      const commit = (await api.Branches.show(project, branch).catch(orNothingOn(404)))?.commit;
      // GitLab commits under a noreply address of its own where it signs commits.
      return (
        commit && {
          sha: commit.id,
          message: commit.message,
          parents: commit.parent_ids as string[],
          isAmended:
            commit.committer_email !== commit.author_email &&
            !String(commit.committer_email).startsWith('noreply@'),
        }
      );
    });

  const requests = (filter: {
    sourceBranch?: string;
    targetBranch?: string;
    state?: 'opened';
  }): Reply<Request[]> =>
    call('read the requests', async () =>
      (await api.MergeRequests.all({ projectId: project, ...PAGE, ...filter }))
        .filter((request) => request.source_project_id === request.target_project_id)
        .map((request) => ({
          ...postOf(request),
          state: request.state === 'closed' || request.state === 'merged' ? request.state : 'open',
          source: request.source_branch,
          target: request.target_branch,
          sha: request.sha,
        })),
    );

  async function makeCommit({ branch, replaces, parent, message, files }: NewCommit): Promise<string> {
    const { id } = await api.Commits.create(project, branch, message, files.flatMap(actionsFor), {
      startSha: parent,
      force: replaces !== undefined,
    });
    if (files.some(({ oldMode }) => oldMode === LINK_MODE)) {
      const diffs = await api.Commits.showDiff(project, id, PAGE);
      const kept = diffs.find(({ b_mode }) => b_mode === LINK_MODE);
      if (kept)
        throw new HttpProblem(
          422,
          `GitLab kept ${kept.new_path} a symlink. Delete ${branch}, and repair with --fix`,
        );
    }
    return id;
  }

  return {
    tip,
    filesOf: (sha) =>
      call('read a branch', async () => {
        const blobs = new Map<string, string>();
        for (const { old_path, new_path, b_mode } of await api.Commits.showDiff(project, sha, PAGE)) {
          blobs.set(old_path, blobs.get(old_path) ?? '');
          if (b_mode.startsWith('100'))
            blobs.set(new_path, (await api.RepositoryFiles.show(project, new_path, sha)).blob_id);
        }
        return blobs;
      }),
    commit: (commit) =>
      (commit.replaces ? stillAt(tip, commit.branch, commit.replaces) : okAsync()).andThen(() =>
        call('write the branch', () => makeCommit(commit)),
      ),
    deleteBranch: (branch, sha) =>
      stillAt(tip, branch, sha).andThen(() =>
        call('write the branch', () => api.Branches.remove(project, branch)),
      ),
    requestsFrom: (sourceBranch) => requests({ sourceBranch }),
    openRequestsInto: (targetBranch) => requests({ targetBranch, state: 'opened' }),
    merges: (id, parent) =>
      call('read the requests', async () => {
        const request = await api.MergeRequests.show(project, id);
        const base = (request.diff_refs as { base_sha: string } | null)?.base_sha;
        return (
          !request.has_conflicts &&
          request.detailed_merge_status !== ('need_rebase' as string) &&
          [parent, undefined].includes(base)
        );
      }),
    openRequest: ({ source, target, title, body }) =>
      call('write the request', async () =>
        postOf(
          await api.MergeRequests.create(project, source, target, title, {
            description: body,
            removeSourceBranch: true,
          }),
        ),
      ),
    editRequest: (id, { body, labels, close }) =>
      call('write the request', async () => {
        await api.MergeRequests.edit(project, id, {
          description: body,
          addLabels: labels?.join() || undefined,
          stateEvent: close ? 'close' : undefined,
        });
      }),
    comments: (request): Board => ({
      own: (test) =>
        call('read the comments', async () => {
          const marked = (await api.MergeRequestNotes.all(project, request, PAGE)).filter(({ body }) =>
            test(body),
          );
          const own = [];
          for (const { id, body, author } of marked)
            if (author.id === (await myId())) own.push({ id, body, url: '' });
          return own.reverse();
        }),
      add: (body) =>
        call('write the comment', async () => ({
          id: (await api.MergeRequestNotes.create(project, request, body)).id,
          body,
          url: '',
        })),
      edit: (id, body) =>
        call('write the comment', async () => {
          await api.MergeRequestNotes.edit(project, request, id, { body });
        }),
      retire: (id) => call('write the comment', () => api.MergeRequestNotes.remove(project, request, id)),
    }),
    issues: (title, labels): Board => ({
      own: (test) =>
        call('read the issues', async () => {
          const mine = await api.Issues.all({
            projectId: project,
            state: 'opened',
            authorId: await myId(),
            ...PAGE,
          });
          return mine
            .map(postOf)
            .filter(({ body }) => test(body))
            .reverse();
        }),
      add: (body) =>
        call('write the issue', async () =>
          postOf(await api.Issues.create(project, title, { description: body, labels: labels.join() })),
        ),
      edit: (id, body) =>
        call('write the issue', async () => {
          await api.Issues.edit(project, id, { description: body });
        }),
      retire: (id) =>
        call('write the issue', async () => {
          await api.Issues.edit(project, id, { stateEvent: 'close' });
        }),
    }),
  };
}

/** `update` keeps a symlink's mode, which would make the text the link's target. */
function actionsFor({ path, content, oldMode }: NewCommit['files'][number]): CommitAction[] {
  const write = { filePath: path, content: content.toString('base64'), encoding: 'base64' };
  if (oldMode === LINK_MODE)
    return [
      { action: 'delete', filePath: path },
      { action: 'create', ...write },
    ];
  return [{ action: oldMode ? 'update' : 'create', ...write }];
}

function postOf({
  iid,
  description,
  web_url,
}: {
  iid: number;
  description: string | null;
  web_url: string;
}): Post {
  return { id: iid, body: description ?? '', url: web_url };
}
