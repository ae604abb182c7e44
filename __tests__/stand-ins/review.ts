// What both forges do with comments on a request's lines: where one may stand, how it follows a push, and applying it.
import MarkdownIt from 'markdown-it';
import type { LineComment, Project, Request } from './project';

const parser = new MarkdownIt({ html: true });

export const baseOf = ({ repository }: Project, { target, sha }: Request) =>
  String(repository.mergeBase(`refs/heads/${target}`, sha));

/** The request's diff: from the merge base to its head, never to the test merge. */
export function filesOf(project: Project, request: Request) {
  const { repository } = project;
  return repository
    .changesBetween(baseOf(project, request), request.sha)
    .map((change) => ({ ...change, patch: repository.patch(change.from.sha, change.to.sha) }));
}

/** Each hunk's first line and length, before and after. */
export const hunksOf = (patch: string) =>
  [...patch.matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].map(([, a, b = '1', c, d = '1']) => ({
    from: { start: Number(a), length: Number(b) },
    to: { start: Number(c), length: Number(d) },
  }));

/** Where a line of one blob is in another, unless it was changed. */
export function lineIn({ repository }: Project, from: string, to: string, line: number): number | undefined {
  const above = hunksOf(repository.patch(from, to, 0)).filter(
    ({ from }) => from.start + Number(from.length === 0) <= line,
  );
  if (above.some(({ from }) => line < from.start + from.length)) return undefined;
  return above.reduce((sum, { from, to }) => sum + to.length - from.length, line);
}

/** Where the comment's last line is in the request's head. Nothing if a push has changed one of its lines. */
export function lineNow(project: Project, request: Request, { sha, path, firstLine, line }: LineComment) {
  const [from, to] = [sha, request.sha].map((commit) => project.repository.readFiles(commit)?.get(path)?.sha);
  if (!from || !to) return undefined;
  const now = Array.from({ length: line - firstLine + 1 }, (_, index) =>
    lineIn(project, from, to, firstLine + index),
  );
  return now.every((each, index) => each === Number(now[0]) + index) ? now.at(-1) : undefined;
}

export const suggestionIn = (body: string) =>
  parser
    .parse(body, {})
    .find(({ type, info }) => type === 'fence' && /^suggestion(?::-\d+\+\d+)?$/.test(info));

/** The button that commits a batch. As on GitLab, only the last replaced line's ending is kept, and a blank block deletes. */
export function applySuggestions(project: Project, request: Request, comments = request.lineComments) {
  const { repository } = project;
  const files = new Map(repository.readFiles(request.sha));
  const placed = comments.map((comment) => ({ ...comment, end: Number(lineNow(project, request, comment)) }));
  const taken = new Map<string, number>();
  for (const { path, body, firstLine, line, end } of placed.sort((left, right) => right.end - left.end)) {
    const [file, block] = [files.get(path), suggestionIn(body)];
    if (!file || !block || !(end <= (taken.get(path) ?? Infinity))) throw new Error(`Cannot apply ${body}`);
    const start = end - (line - firstLine) - 1;
    taken.set(path, start);
    const lines = repository
      .readBlob(file.sha)
      .toString()
      .split(/(?<=\n)/);
    const ending = /\r?\n$/.exec(lines[end - 1])?.[0] ?? '';
    lines.splice(start, end - start, block.content.trim() && block.content.slice(0, -1) + ending);
    files.set(path, { ...file, sha: repository.writeBlob(Buffer.from(lines.join(''))) });
  }
  const { objects } = repository;
  project.moveBranch(
    request.source,
    objects.commit(objects.writeTree(files), [request.sha], 'Apply suggestions\n'),
  );
}
