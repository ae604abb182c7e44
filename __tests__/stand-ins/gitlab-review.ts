// GitLab's routes for a merge request's diffs, versions and discussions.
import { created, type ProjectCall, refuse, type Routes, select, unknown } from './api';
import * as shape from './gitlab-shapes';
import { page } from './gitlab-shapes';
import { stored } from './gitlab-threads';
import type { LineComment, Project, Request } from './project';
import { baseOf, filesOf, lineIn, lineNow, suggestionIn } from './review';

type Position = Record<
  'position_type' | 'base_sha' | 'start_sha' | 'head_sha' | 'old_path' | 'new_path',
  string
> & {
  old_line?: number;
  new_line: number;
};

const find = ({ project }: ProjectCall, iid: string) =>
  project.requests.find((it) => it.number === Number(iid)) ?? refuse(404, '404 Not found');

const versionOf = (project: Project, request: Request) => ({
  head_commit_sha: request.sha,
  base_commit_sha: baseOf(project, request),
  start_commit_sha: project.repository.tip(request.target),
});

/** An outdated note keeps the position that it had. */
function diffNote(project: Project, request: Request, it: LineComment) {
  const line = lineNow(project, request, { ...it, firstLine: it.line });
  const position = { head_sha: line ? request.sha : it.sha, new_path: it.path, new_line: line ?? it.line };
  return { ...shape.note(it), system: it.isSystem ?? false, position };
}

/** Any line of a file whose text changed will do. An unchanged one needs both of its numbers, an added one only the new. */
function isValid(project: Project, request: Request, { old_path, new_path, old_line, new_line }: Position) {
  const file = filesOf(project, request).find(
    ({ from, to }) => from.path === old_path && to.path === new_path,
  );
  return Boolean(file?.patch) && file && lineIn(project, file.to.sha, file.from.sha, new_line) === old_line;
}

export const reviewRoutes: Routes<ProjectCall> = {
  'GET /merge_requests/:iid/diffs': (call, iid) =>
    page(call, select(call, filesOf(call.project, find(call, iid)), {}), (it) => ({
      ...shape.diff(it),
      diff: it.patch && `${it.patch}\n`,
    })),

  'GET /merge_requests/:iid/versions': (call, iid) =>
    page(call, select(call, [find(call, iid)], {}), (it) => versionOf(call.project, it)),

  'GET /merge_requests/:iid/discussions'(call, iid) {
    const request = find(call, iid);
    const { comments, lineComments } = request;
    const threads = lineComments
      .filter(({ replyTo }) => !replyTo)
      .map(({ id }) =>
        lineComments
          .filter((it) => id === (it.replyTo ?? it.id))
          .map((it) => diffNote(call.project, request, it)),
      );
    const all = [...comments.map((it) => [shape.note(it)]), ...threads];
    return page(call, select(call, all, {}), (notes) => ({ id: `d${notes[0].id}`, notes }));
  },

  'POST /merge_requests/:iid/discussions'(call, iid) {
    const { project, user: author } = call;
    const request = find(call, iid);
    const { body, position } = call.body as { body: string; position: Position };
    const { position_type, head_sha: sha, base_sha, start_sha, new_path: path, new_line: line } = position;
    const then = { ...request, sha };
    const version = versionOf(project, then);
    if (position_type !== 'text') unknown(`position type ${position_type}`);
    const isVersion =
      project.repository.contains(request.sha, sha) &&
      base_sha === version.base_commit_sha &&
      start_sha === version.start_commit_sha;
    if (!isVersion || !isValid(project, then, position))
      refuse(400, `400 Bad request - Note {:line_code=>["can't be blank", "must be a valid line code"]}`);
    const [, above = 0, below = 0] = /-(\d+)\+(\d+)/.exec(suggestionIn(body)?.info ?? '') ?? [];
    if (Number(below) > 0) unknown('suggestion for lines below');
    const firstLine = line - Math.min(Number(above), 100);
    const note = project.commentOnLines(request, {
      author,
      body: stored(project, 'note', body),
      sha,
      path,
      firstLine,
      line,
    });
    return created({ id: `d${note.id}`, notes: [diffNote(project, request, note)] });
  },
};
