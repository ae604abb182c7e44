// GitHub's routes for pull requests, issues, comments and labels.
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
  unknown,
} from './api';
import * as shape from './github-shapes';
import { accounts, bodyOf, invalid, notFound, page } from './github-shapes';
import type { Project, Request, Thread } from './project';

const MAX_BODY = 65_536;

/** Every pull request is an issue too. */
const threads = ({ issues, requests }: Project): Thread[] => [...issues, ...requests];

export const numbered = <T extends Thread>(among: T[], number: string) =>
  among.find((it) => it.number === Number(number)) ?? notFound();

function findComment(project: Project, id: string) {
  const pairs = threads(project).flatMap((thread) => thread.comments.map((comment) => ({ thread, comment })));
  return pairs.find(({ comment }) => comment.id === Number(id)) ?? notFound();
}

export function checked(body: string | null = ''): string {
  if ([...(body ?? '')].length <= MAX_BODY) return body ?? '';
  return invalid('Issue', { field: 'body', message: `body is too long (maximum is ${MAX_BODY} characters)` });
}

const required = (field: string, value: unknown) =>
  String(value ?? '').trim() ? String(value) : invalid('Issue', { field, code: 'missing_field' });

const names = (labels: (string | { name?: string })[] = []) =>
  labels.map((label) => (typeof label === 'string' ? label : required('name', label.name)));

function list<T extends Thread>(call: Call, all: T[], filters: Filters<T>): T[] {
  const shared: Filters<T> = {
    state: (it, state) => state === 'all' || state === shape.stateOf(it),
    sort: oneOf('created'),
    direction: oneOf('asc', 'desc'),
  };
  const sign = call.url.searchParams.get('direction') === 'asc' ? 1 : -1;
  return select(call, all, { ...shared, ...filters }, { state: 'open' }).toSorted(
    (a, b) => sign * (a.number - b.number),
  );
}

function checkReopening(project: Project, { state, source, target, sha, fromFork }: Request) {
  const isIntact = state === 'closed' && (fromFork ?? project).repository.tip(source) === sha;
  if (isIntact && !project.findOpenRequest(source, target)) return;
  invalid('PullRequest', { field: 'state', message: 'state cannot be changed.' });
}

function edit(call: ProjectCall, thread: Thread) {
  const { title, body, state, labels } = bodyOf(call, 'issues/update');
  if (state === 'open' && thread.state !== 'open' && 'source' in thread) checkReopening(call.project, thread);
  if (body !== undefined) thread.body = checked(body);
  if (title) thread.title = String(title);
  if (labels) thread.labels = names(labels);
  if (state) call.project.setState(thread, state, call.user);
}

export const threadRoutes: Routes<ProjectCall> = {
  'GET /pulls'(call) {
    const { project } = call;
    const label = (it: Request) => `${(it.fromFork ?? project).path.split('/')[0]}:${it.source}`;
    const found = list(call, project.requests, {
      // GitHub ignores a head without its owner.
      head: (it, head) => !head.includes(':') || head === label(it),
      base: (it, base) => base === it.target,
    });
    return page(call, found, (it) => shape.listedPull(project, it));
  },

  'GET /pulls/:number': ({ project }, number) => ok(shape.pull(project, numbered(project.requests, number))),

  'POST /pulls'(call) {
    const { project, user } = call;
    const { head, base: target, title, body } = bodyOf(call, 'pulls/create');
    if (user === 'bot' && !project.rules.actionsMayOpenRequests) {
      refuse(403, 'GitHub Actions is not permitted to create or approve pull requests.');
    }
    const [owner] = project.path.split('/');
    const source = head.replace(`${owner}:`, '');
    const tip = (field: string, branch: string) =>
      project.repository.tip(branch) ?? invalid('PullRequest', { field, code: 'invalid' });
    if (project.repository.contains(tip('base', target), tip('head', source))) {
      invalid('PullRequest', { message: `No commits between ${target} and ${source}` });
    }
    if (project.findOpenRequest(source, target)) {
      invalid('PullRequest', { message: `A pull request already exists for ${owner}:${source}.` });
    }
    const draft = { source, target, author: user, title: required('title', title), body: checked(body) };
    return created(shape.pull(project, project.openRequest(draft)));
  },

  'PATCH /pulls/:number'(call, number) {
    const request = numbered(call.project.requests, number);
    if (bodyOf(call, 'pulls/update').base) unknown('change of base');
    edit(call, request);
    return ok(shape.pull(call.project, request));
  },

  'GET /issues'(call) {
    const found = list(call, threads(call.project), {
      creator: (it, login) => login === accounts[it.author].login,
      labels: (it, labels) => labels.split(',').every((label) => it.labels.includes(label)),
    });
    return page(call, found, (it) => shape.issue(call.project, it));
  },

  'GET /issues/:number': ({ project }, number) =>
    ok(shape.issue(project, numbered(threads(project), number))),

  'POST /issues'(call) {
    const { title, body, labels } = bodyOf(call, 'issues/create');
    if (labels?.length && !call.project.rules.mayLabel)
      refuse(403, 'You do not have permission to create labels on this repository.');
    const issue = call.project.openIssue({
      author: call.user,
      title: required('title', title),
      body: checked(body),
    });
    call.project.addLabels(issue, names(labels));
    return created(shape.issue(call.project, issue));
  },

  'PATCH /issues/:number'(call, number) {
    const thread = numbered(threads(call.project), number);
    edit(call, thread);
    return ok(shape.issue(call.project, thread));
  },

  'POST /issues/:number/labels'(call, number) {
    const thread = numbered(threads(call.project), number);
    if (!call.project.rules.mayLabel) refuse(403, 'Resource not accessible by integration');
    call.project.addLabels(thread, names(bodyOf(call, 'issues/add-labels').labels));
    return ok(shape.labels(thread));
  },

  'GET /issues/:number/comments'(call, number) {
    const thread = numbered(threads(call.project), number);
    return page(call, select(call, thread.comments, {}), (each) => shape.comment(call.project, thread, each));
  },

  'POST /issues/:number/comments'(call, number) {
    const { project, user } = call;
    const body = checked(required('body', bodyOf(call, 'issues/create-comment').body));
    const thread = numbered(threads(project), number);
    if (thread.isLocked) refuse(403, 'Unable to create comment because issue is locked.');
    return created(shape.comment(project, thread, project.comment(thread, { author: user, body })));
  },

  // Write access is enough to edit or delete anyone's comment, so only the client's care prevents it.
  'PATCH /issues/comments/:id'(call, id) {
    const { thread, comment } = findComment(call.project, id);
    comment.body = checked(required('body', bodyOf(call, 'issues/update-comment').body));
    return ok(shape.comment(call.project, thread, comment));
  },

  'DELETE /issues/comments/:id'({ project }, id) {
    const { thread, comment } = findComment(project, id);
    thread.comments.splice(thread.comments.indexOf(comment), 1);
    return noContent;
  },
};
