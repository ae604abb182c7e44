// GitHub's routes for a pull request's files, reviews and review comments.
import { noContent, ok, type ProjectCall, refuse, type Routes, select, unknown } from './api';
import { bodyOf, file, notFound, page, type Schema, user } from './github-shapes';
import { checked, numbered } from './github-threads';
import { filesOf, hunksOf, lineNow } from './review';

/** No comment is named, and none of the review is kept. */
const unprocessable = (reason: string) => refuse(422, 'Unprocessable Entity', { errors: [reason] });

export const reviewRoutes: Routes<ProjectCall> = {
  'GET /pulls/:number/files': (call, number) =>
    page(
      call,
      select(call, filesOf(call.project, numbered(call.project.requests, number)), {}),
      (it): Schema<'diff-entry'> => ({ ...file(it), patch: it.patch || undefined }),
    ),

  'GET /pulls/:number/comments'(call, number) {
    const request = numbered(call.project.requests, number);
    return page(call, select(call, request.lineComments, {}), (it) => ({
      ...({
        id: it.id,
        body: it.body,
        user: user(it.author),
        path: it.path,
        in_reply_to_id: it.replyTo,
      } satisfies Schema<'pull-request-review-comment'>),
      // The description leaves out that an outdated comment has null here.
      line: lineNow(call.project, request, it) ?? null,
    }));
  },

  'POST /pulls/:number/reviews'(call, number) {
    const { project, user: author } = call;
    const request = numbered(project.requests, number);
    const { commit_id: sha = request.sha, event, body, comments = [] } = bodyOf(call, 'pulls/create-review');
    if (event !== 'COMMENT') unknown(`event ${event}`);
    if (!body) unprocessable('Body is required');
    if (!project.repository.contains(request.sha, sha))
      unprocessable('The commitOID is not part of the pull request');
    const files = filesOf(project, { ...request, sha });
    const drafts = comments.map(({ path, line = 0, side, start_line, start_side, body }) => {
      if (side !== 'RIGHT' || start_side !== (start_line && side)) unknown(`sides ${start_side} and ${side}`);
      const firstLine = start_line ?? line;
      if (Number(start_line) >= line) unprocessable('Start line must precede the end line');
      const { patch } =
        files.find(({ to }) => to.path === path) ?? unprocessable('Path could not be resolved');
      if (!hunksOf(patch).some(({ to }) => to.start <= firstLine && line < to.start + to.length))
        unprocessable('Line could not be resolved');
      return { author, body: checked(body), sha, path, firstLine, line };
    });
    for (const draft of drafts) project.noteReferences(project.commentOnLines(request, draft).body);
    return ok({ id: request.reviews.push(checked(body)) } satisfies Schema<'pull-request-review'>);
  },

  'DELETE /pulls/comments/:id'({ project }, id) {
    const { lineComments } =
      project.requests.find((it) => it.lineComments.some((each) => each.id === Number(id))) ?? notFound();
    lineComments.splice(
      lineComments.findIndex((each) => each.id === Number(id)),
      1,
    );
    return noContent;
  },
};
