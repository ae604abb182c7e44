import type { MergeRequestDiffVersionsSchema as Version } from '@gitbeaker/rest';
import type { NewThread, Reply, Review, Thread } from '../forge';
import { hunksIn } from '../hunks';
import { orNothingOn } from '../refusals';
import { type Client, myIdOf, PAGE } from './client';

interface Note {
  id: number;
  body: string;
  author: { id: number };
  /** GitLab's own, such as "changed this line in version 2". */
  system: boolean;
  position?: { head_sha: string; new_line: number } | null;
}

/** A GitLab suggestion replaces its own line and at most this many above it. */
const MAX_LINES_ABOVE = 100;

export function reviewOf({ api, call, project }: Client, request: number): Review {
  const { MergeRequests, MergeRequestDiscussions, MergeRequestNotes } = api;
  const myId = myIdOf(api);

  const addDiscussions = (version: Version, threads: NewThread[]): Reply =>
    call('write the comment', async () => {
      for (const { last, body } of threads) {
        const position = {
          position_type: 'text',
          base_sha: version.base_commit_sha,
          start_sha: version.start_commit_sha,
          head_sha: version.head_commit_sha,
          old_path: last.oldPath,
          new_path: last.path,
          old_line: last.oldLine,
          new_line: last.line,
        };
        // gitbeaker's `create` sends a position as a form, and the transport takes only JSON.
        await MergeRequestDiscussions.requester.post(
          `${encodeURIComponent(project)}/merge_requests/${request}/discussions`,
          { body: { body, position } },
        );
      }
    });

  return {
    diffAt: (head, paths) =>
      call('read the requests', async () => {
        const files = paths.length > 0 ? await MergeRequests.allDiffs(project, request, PAGE) : [];
        // Asked last, so that a push during the listing shows.
        const version = (await MergeRequests.allDiffVersions(project, request)).at(0);
        if (version?.head_commit_sha !== head) return undefined;
        if ((await MergeRequests.show(project, request)).state !== 'opened') return undefined;
        return {
          hunks: files
            .filter(({ new_path }) => paths.includes(new_path))
            .flatMap(({ diff, new_path, old_path }) => hunksIn(diff, new_path, old_path)),
          addThreads: (threads) => addDiscussions(version, threads),
        };
      }),
    fenceInfo: (path, lines) =>
      path.endsWith('.ipynb') || lines - 1 > MAX_LINES_ABOVE ? undefined : `suggestion:-${lines - 1}+0`,
    ownThreads: (head, test) =>
      call('read the comments', async () => {
        const own: Thread[] = [];
        for (const { notes } of await MergeRequestDiscussions.all(project, request, PAGE)) {
          const [{ id, body, author, position }, ...later] = notes as unknown as Note[];
          if (!position || !test(body) || author.id !== (await myId())) continue;
          // A push moves the position along, unless it changes the line.
          const line = position.head_sha === head ? position.new_line : undefined;
          own.push({ id, body, line, hasReply: later.some(({ system }) => !system) });
        }
        return own.sort((left, right) => left.id - right.id);
      }),
    deleteThread: (id) =>
      call('write the comment', async () => {
        await MergeRequestNotes.remove(project, request, id).catch(orNothingOn(404));
      }),
  };
}
