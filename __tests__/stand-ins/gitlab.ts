// GitLab's API: who may call what, and the routes outside a project.
import {
  type Api,
  type Call,
  ok,
  oneOf,
  type ProjectCall,
  Refusal,
  refuse,
  route,
  type Routes,
  select,
  type UserCall,
  userOf,
} from './api';
import { gitRoutes } from './gitlab-git';
import { reviewRoutes } from './gitlab-review';
import * as shape from './gitlab-shapes';
import { accounts, forbidden, notFound, page } from './gitlab-shapes';
import { threadRoutes } from './gitlab-threads';
import { isPerson, type Project } from './project';
import { closingStatementsIn } from './references';

const JOB_TOKEN_ROUTES = /^GET \/(merge_requests|repository\/branches|repository\/files\/[^/]+\/raw$)/;

const globalRoutes: Routes<UserCall> = {
  'GET /api/v4/user'({ user }) {
    const { email } = accounts[user];
    return ok({ ...shape.user(user), email, commit_email: email, bot: user !== 'person' });
  },

  'GET /api/v4/groups/:path/projects'(call, group) {
    const isOwned = ({ path }: Project) => path.startsWith(`${group}/`);
    const all = call.projects.filter((it) => isOwned(it) || it.options.invitedGroup === group);
    if (all.length === 0 || isPerson(group)) notFound('Group');
    const inSubgroup = (it: Project) => isOwned(it) && it.path.includes('/', group.length + 1);
    const found = select(
      call,
      all,
      {
        include_subgroups: (it, value) => value === 'true' || !inSubgroup(it),
        with_shared: (it, value) => value === 'true' || isOwned(it),
        archived: (it, value) => value === String(it.options.archived ?? false),
        order_by: oneOf('id', 'created_at'),
        sort: oneOf('asc', 'desc'),
      },
      { include_subgroups: 'false' },
    );
    return page(
      call,
      call.url.searchParams.get('sort') === 'asc' ? found : found.toReversed(),
      shape.project,
    );
  },

  'GET /api/v4/users/:name/projects'(call, name) {
    if (!isPerson(name)) notFound('User');
    const owned = call.projects.filter(({ path }) => path.startsWith(`${name}/`));
    return page(call, select(call, owned, { order_by: oneOf('id'), sort: oneOf('asc') }), shape.project);
  },
};

const projectRoutes: Routes<ProjectCall> = {
  'GET /': ({ project }) => ok(shape.project(project)),
  ...gitRoutes,
  ...threadRoutes,
  ...reviewRoutes,
};

function authenticate({ method, headers, roleOf }: Call, path: string) {
  const jobToken = headers['job-token'];
  const role = roleOf(
    jobToken ?? headers['private-token'] ?? /^bearer (.+)/i.exec(headers.authorization ?? '')?.[1],
  );
  const isAllowed = jobToken ? role === 'job' && JOB_TOKEN_ROUTES.test(`${method} ${path}`) : role !== 'job';
  if (!role || !isAllowed) refuse(401, '401 Unauthorized');
  if (role === 'readOnly' && method !== 'GET') {
    const error_description = 'The request requires higher privileges than provided by the access token.';
    throw new Refusal({
      status: 403,
      body: { error: 'insufficient_scope', error_description, scope: 'api' },
    });
  }
  return userOf(role);
}

/** GitLab gives no reason for any of these. */
function enforceSettings({ options, rules }: Project, method: string, path: string) {
  const feature = /^\/(?:merge_)?(issues|requests)/.exec(path)?.[1];
  if (options.forbidden || (feature && feature === rules.turnedOff)) forbidden();
  if (method === 'GET' || (!options.archived && rules.accessLevel >= 30)) return;
  if (path === '/repository/commits')
    refuse(403, '403 Forbidden - You are not allowed to push into this branch');
  forbidden();
}

export const gitlab: Api = {
  kind: 'gitlab',
  root: '/api/v4',
  accounts,
  answer(call) {
    const { method, url } = call;
    const [, id, rest] = /^\/api\/v4\/projects\/([^/]+)(.*)/.exec(url.pathname) ?? [];
    if (!id)
      return route(globalRoutes, method, url.pathname)({ ...call, user: authenticate(call, url.pathname) });

    const handle = route(projectRoutes, method, rest);
    const user = authenticate(call, rest);
    const project =
      call.projects.find((it) => `${it.id}` === id || it.path === decodeURIComponent(id)) ??
      notFound('Project');
    enforceSettings(project, method, rest);
    project.followBranches();
    const reply = handle({ ...call, project, user });
    project.followBranches();
    const { description, body, commit_message } = call.body as Record<string, string | undefined>;
    project.noteReferences(description ?? body ?? '');
    project.references.push(...closingStatementsIn(commit_message ?? ''));
    return reply;
  },
};
