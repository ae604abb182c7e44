import type { NewThread, Reply, Review } from '../forge';
import { hunksIn } from '../hunks';
import { orNothingOn } from '../refusals';
import { accountOf } from './account';
import { type Client, PAGE, type Written } from './client';

export function reviewOf({ octokit, call, at }: Client, request: number): Review {
  const { pulls } = octokit.rest;
  const { ownOf } = accountOf(octokit);
  const pull = { ...at, pull_number: request };

  const addReview = (head: string, threads: NewThread[], summary: string): Reply =>
    call('write the comment', async () => {
      const comments = threads.map(({ firstLine, last: { path, line }, body }) => ({
        path,
        line,
        side: 'RIGHT',
        ...(firstLine < line && { start_line: firstLine, start_side: 'RIGHT' }),
        body,
      }));
      await pulls.createReview({ ...pull, commit_id: head, event: 'COMMENT', body: summary, comments });
    });

  return {
    diffAt: (head, paths) =>
      call('read the requests', async () => {
        const files = paths.length > 0 ? await octokit.paginate(pulls.listFiles, { ...pull, ...PAGE }) : [];
        // Asked last, so that a push during the listing shows.
        const { data } = await pulls.get(pull);
        if (data.state !== 'open' || data.head.sha !== head) return undefined;
        return {
          hunks: files
            .filter(({ filename }) => paths.includes(filename))
            .flatMap(({ patch = '', filename, previous_filename = filename }) =>
              hunksIn(patch, filename, previous_filename),
            ),
          addThreads: (threads, summary) => addReview(head, threads, summary),
        };
      }),
    fenceInfo: () => 'suggestion',
    ownThreads: (_, test) =>
      call('read the comments', async () => {
        const all = await octokit.paginate(pulls.listReviewComments, { ...pull, ...PAGE });
        const answered = new Set(all.filter(isByPerson).map(({ in_reply_to_id }) => in_reply_to_id));
        const firsts = all.filter(({ in_reply_to_id }) => !in_reply_to_id);
        return (await ownOf(firsts, test, ({ id }) => id)).map(({ id, body, item }) => ({
          id,
          body,
          line: item.line ?? undefined,
          hasReply: answered.has(id),
        }));
      }),
    deleteThread: (id) =>
      call('write the comment', async () => {
        await pulls.deleteReviewComment({ ...at, comment_id: id }).catch(orNothingOn(404));
      }),
  };
}

function isByPerson({ user }: Written): boolean {
  return user?.type !== 'Bot';
}
