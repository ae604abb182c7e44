// GitLab's routes for merge requests, issues and their notes.
import {
  type Call,
  created,
  type Filters,
  noContent,
  ok,
  oneOf,
  type ProjectCall,
  refuse,
  type Routes,
  select,
} from './api';
import * as shape from './gitlab-shapes';
import { accounts, forbidden, notFound, page } from './gitlab-shapes';
import type { Comment, Project, Thread } from './project';

type Labels = string | string[];
type Fields = {
  title?: string;
  description?: string;
  state_event?: string;
  labels?: Labels;
  add_labels?: Labels;
};

const LIMITS = { title: 255, description: 2 ** 20, note: 1_000_000 };

function checked(field: keyof typeof LIMITS, text = ''): string {
  if (field !== 'description' && !text.trim()) refuse(400, { [field]: ["can't be blank"] });
  if ([...text].length > LIMITS[field])
    refuse(400, { [field]: [`is too long (maximum is ${LIMITS[field]} characters)`] });
  return text;
}

/** The text as GitLab stores it. Lines that it would run as commands are recorded instead. */
export function stored(project: Project, field: 'description' | 'note', sent?: string): string {
  const text = checked(field, sent).replaceAll('\r', '').trimEnd();
  let fence: string | undefined;
  for (const line of text.split('\n')) {
    const [, marks, info] = /^ {0,3}(`{3,}|~{3,})(.*)/.exec(line) ?? [];
    if (!fence && line.startsWith('/')) project.quickActions.push(line);
    if (!fence) fence = marks;
    else if (marks?.startsWith(fence) && !info.trim()) fence = undefined;
  }
  return text;
}

const names = (labels: Labels = []) =>
  String(labels)
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);

/** Lists are newest first unless asked otherwise. That goes for notes too, unlike on GitHub. */
function list<T>(call: Call, oldestFirst: T[], filters: Filters<T>): T[] {
  const found = select(call, oldestFirst, {
    order_by: oneOf('created_at'),
    sort: oneOf('asc', 'desc'),
    ...filters,
  });
  return call.url.searchParams.get('sort') === 'asc' ? found : found.toReversed();
}

const threadFilters = ({ user }: ProjectCall): Filters<Thread> => ({
  state: (it, state) => state === 'all' || state === shape.stateOf(it),
  author_id: (it, id) => Number(id) === accounts[it.author].id,
  author_username: (it, login) => login === accounts[it.author].login,
  scope: (it, scope) => scope === 'all' || (scope === 'created_by_me' && it.author === user),
  search: (it, words) => `${it.title}\n${it.body}`.toLowerCase().includes(words.toLowerCase()),
  labels: (it, labels) => names(labels).every((label) => it.labels.includes(label)),
});

function open(call: ProjectCall, add: (draft: Pick<Thread, 'author' | 'title' | 'body'>) => Thread) {
  const { project, user } = call;
  const { title, description, labels } = call.body as Fields;
  if (labels && !project.rules.mayLabel) forbidden();
  const thread = add({
    author: user,
    title: checked('title', title),
    body: stored(project, 'description', description),
  });
  project.addLabels(thread, names(labels));
  return created(shape.thread(project, thread));
}

function refuseDuplicate(project: Project, source: string, target: string) {
  const other = project.findOpenRequest(source, target);
  if (other)
    refuse(409, [`Another open merge request already exists for this source branch: !${other.number}`]);
}

/** Those on lines are notes too. */
const notesOf = (thread: Thread): Comment[][] => [
  thread.comments,
  'source' in thread ? thread.lineComments : [],
];

/** The routes that issues and merge requests have in common. */
function routesFor(kind: string, threads: (project: Project) => Thread[]): Routes<ProjectCall> {
  const find = ({ project }: ProjectCall, iid: string) =>
    threads(project).find((it) => it.number === Number(iid)) ?? refuse(404, '404 Not found');
  const noteText = ({ project, body }: ProjectCall) =>
    stored(project, 'note', (body as { body?: string }).body);

  function editableNote(call: ProjectCall, iid: string, id: string) {
    const note =
      notesOf(find(call, iid))
        .flat()
        .find((it) => it.id === Number(id)) ?? notFound('Note');
    // The tokens have the Developer role, which may change only its own notes.
    return note.author === call.user || call.user === 'person' ? note : forbidden();
  }

  return {
    [`GET /${kind}/:iid`]: (call, iid) => ok(shape.thread(call.project, find(call, iid))),

    [`PUT /${kind}/:iid`](call, iid) {
      const { project, user } = call;
      const { title, description, state_event, labels, add_labels } = call.body as Fields;
      const thread = find(call, iid);
      if (add_labels && !project.rules.mayLabel) forbidden();
      if (state_event && !['close', 'reopen'].includes(state_event))
        refuse(400, 'state_event does not have a valid value');
      if (state_event === 'reopen' && thread.state === 'closed' && 'source' in thread) {
        refuseDuplicate(project, thread.source, thread.target);
      }
      if (title !== undefined) thread.title = checked('title', title);
      if (description !== undefined) thread.body = stored(project, 'description', description);
      if (labels !== undefined) thread.labels = names(labels);
      project.addLabels(thread, names(add_labels));
      if (state_event) project.setState(thread, state_event === 'close' ? 'closed' : 'open', user);
      return ok(shape.thread(project, thread));
    },

    [`GET /${kind}/:iid/notes`]: (call, iid) =>
      page(call, list(call, notesOf(find(call, iid)).flat(), {}), shape.note),

    [`POST /${kind}/:iid/notes`]: (call, iid) =>
      created(shape.note(call.project.comment(find(call, iid), { author: call.user, body: noteText(call) }))),

    [`PUT /${kind}/:iid/notes/:id`](call, iid, id) {
      const note = editableNote(call, iid, id);
      note.body = noteText(call);
      return ok(shape.note(note));
    },

    [`DELETE /${kind}/:iid/notes/:id`](call, iid, id) {
      const note = editableNote(call, iid, id);
      for (const notes of notesOf(find(call, iid)))
        if (notes.includes(note)) notes.splice(notes.indexOf(note), 1);
      return noContent;
    },
  };
}

export const threadRoutes: Routes<ProjectCall> = {
  ...routesFor('merge_requests', (project) => project.requests),
  ...routesFor('issues', (project) => project.issues),

  'GET /merge_requests'(call) {
    const { project } = call;
    const found = list(call, project.requests, {
      ...threadFilters(call),
      source_branch: (it, branch) => branch === it.source,
      target_branch: (it, branch) => branch === it.target,
      source_project_id: (it, id) => Number(id) === (it.fromFork ?? project).id,
      with_merge_status_recheck: oneOf('true', 'false'),
    });
    return page(call, found, (it) => shape.thread(project, it));
  },

  'POST /merge_requests'(call) {
    const { project } = call;
    const { source_branch: source = '', target_branch: target = '' } = call.body as Record<string, string>;
    if (!project.repository.tip(source)) refuse(400, { source_branch: ['does not exist'] });
    if (!project.repository.tip(target)) refuse(400, { target_branch: ['does not exist'] });
    if (source === target) refuse(400, ["You can't use same project/branch for source and target"]);
    refuseDuplicate(project, source, target);
    return open(call, (draft) => project.openRequest({ ...draft, source, target }));
  },

  'GET /issues': (call) =>
    page(call, list(call, call.project.issues, threadFilters(call)), (it) => shape.thread(call.project, it)),

  'POST /issues': (call) => open(call, (draft) => call.project.openIssue(draft)),
};
