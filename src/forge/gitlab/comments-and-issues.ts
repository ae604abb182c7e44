import type { CommentsAndIssues, Posts } from '../forge';
import { complete } from '../refusals';
import { type Client, myIdOf, PAGE, postOf } from './client';

export function commentsAndIssuesOf({ api, call, project }: Client): CommentsAndIssues {
  const myId = myIdOf(api);

  const ownIssues =
    (state: 'opened' | 'closed'): Posts['own'] =>
    (test) =>
      call('read the issues', async () => {
        const mine = await api.Issues.all({ projectId: project, state, authorId: await myId(), ...PAGE });
        return mine
          .map(postOf)
          .filter(({ body }) => test(body))
          .reverse();
      });

  return {
    comments: (request): Posts => ({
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
        call('write the comment', async () =>
          complete({
            id: (await api.MergeRequestNotes.create(project, request, body)).id,
            body,
            url: '',
          }),
        ),
      edit: (id, body) =>
        call('write the comment', async () => {
          await api.MergeRequestNotes.edit(project, request, id, { body });
        }),
      retire: (id) => call('write the comment', () => api.MergeRequestNotes.remove(project, request, id)),
    }),
    issues: (title): Posts => ({
      own: ownIssues('opened'),
      ownClosed: ownIssues('closed'),
      add: (body, labels) =>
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
