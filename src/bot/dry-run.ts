import { okAsync, ResultAsync } from 'neverthrow';
import type { Forge, NewThread, Posts, Reply, Review } from '../forge/forge';
import { type Change, isMoved } from '../repo/edits';
import { printable, printableLines } from '../reports/escape';
import { redact } from '../syntax/credentials';

/** The forge for a dry run: it reads as usual, and prints each write instead of sending it. */
export function dryRun(forge: Forge, print: (text: string) => void): Forge {
  function would(action: string, text = ''): Reply {
    print(`Would ${printable(redact(action))}${text && `:\n\n${printableLines(redact(text))}\n`}\n`);
    return okAsync();
  }
  const unsent = (body: string) => () => ({ id: 0, body, url: '' });
  const unsentPosts = (posts: Posts, noun: string, retire: string): Posts => ({
    ...posts,
    add: (body) => would(`post a new ${noun}`, body).map(unsent(body)),
    edit: (id, body) => would(`edit ${noun} ${id}`, body),
    retire: (id) => would(`${retire} ${noun} ${id}`),
  });
  const wouldSuggest = (threads: NewThread[]): Reply =>
    ResultAsync.combine(
      threads.map(({ last, body }) => would(`suggest at ${last.path}:${last.line}`, body)),
    ).map(() => undefined);
  const unsentReview = (review: Review): Review => ({
    ...review,
    diffAt: (head, paths) =>
      review.diffAt(head, paths).map((diff) => diff && { ...diff, addThreads: wouldSuggest }),
    deleteThread: (id) => would(`delete suggestion ${id}`),
  });

  return {
    ...forge,
    commit: ({ branch, parent, message, files }) =>
      would(`commit ${files.map(nameOf).join(', ')} to ${branch}, on ${parent}`, message).map(() => 'unsent'),
    deleteBranch: (branch) => would(`delete ${branch}`),
    openRequest: ({ source, target, title, body }) =>
      would(`open "${title}" from ${source} to ${target}`, body).map(unsent(body)),
    editRequest: (id, { body, close }) => would(`${close ? 'close' : 'edit'} request ${id}`, body),
    labelRequest: (id, labels) => would(`have request ${id} labelled ${labels.join(', ')}`),
    comments: (request) => unsentPosts(forge.comments(request), 'comment', 'delete'),
    issues: (title) => unsentPosts(forge.issues(title), 'issue', 'close'),
    review: (request) => unsentReview(forge.review(request)),
  };
}

function nameOf(change: Change): string {
  return isMoved(change) ? `${change.path} (from ${change.old.path})` : change.path;
}
