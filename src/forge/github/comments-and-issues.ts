import type { CommentsAndIssues, Post, Posts } from '../forge';
import { accountOf } from './account';
import { type Client, PAGE, postOf } from './client';

export function commentsAndIssuesOf({ octokit, call, at }: Client): CommentsAndIssues {
  const { issues } = octokit.rest;
  const { login, ownOf } = accountOf(octokit);

  async function ownIssues(
    filter: { state: 'open' | 'closed'; creator?: string },
    test: (body: string) => boolean,
  ): Promise<Post[]> {
    const all = await octokit.paginate(issues.listForRepo, { ...at, ...PAGE, ...filter });
    return ownOf(
      all.filter((issue) => !issue.pull_request),
      test,
      ({ number }) => number,
    );
  }

  return {
    comments: (request): Posts => ({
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
    issues: (title): Posts => ({
      own: (test) => call('read the issues', () => ownIssues({ state: 'open' }, test)),
      // Closed issues can fill thousands of pages, so here the forge has to pick by author.
      ownClosed: (test) =>
        call('read the issues', async () => ownIssues({ state: 'closed', creator: await login(true) }, test)),
      add: (body, labels) =>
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
