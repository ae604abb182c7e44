// GitHub's API: who may call what, and the routes outside a repository.
import {
  type Api,
  type Call,
  ok,
  oneOf,
  type ProjectCall,
  refuse,
  route,
  type Routes,
  select,
  unknown,
  type UserCall,
  userOf,
} from './api';
import { gitRoutes } from './github-git';
import { accounts, notFound, page, repo, user } from './github-shapes';
import { threadRoutes } from './github-threads';

const notAccessible = () => refuse(403, 'Resource not accessible by integration');

const globalRoutes: Routes<UserCall> = {
  'GET /api/v3/user': (call) => (call.user === 'person' ? ok(user('person')) : notAccessible()),

  'POST /api/graphql'(call) {
    const { query } = call.body as { query: string };
    if (!/^(query\w*)?\{viewer\{login\}\}$/.test(query.replace(/\s/g, ''))) unknown(`query ${query}`);
    return ok({ data: { viewer: { login: accounts[call.user].login } } });
  },

  'GET /api/v3/orgs/:org/repos'(call, org) {
    const owned = call.projects.filter(({ path }) => path.startsWith(`${org}/`));
    if (owned.length === 0) notFound();
    const found = select(call, owned, {
      type: oneOf('all'),
      sort: oneOf('created', 'full_name'),
      direction: oneOf('asc', 'desc'),
    });
    const byName = call.url.searchParams.get('sort') === 'full_name';
    if (byName) found.sort((a, b) => a.path.localeCompare(b.path));
    const direction = call.url.searchParams.get('direction') ?? (byName ? 'asc' : 'desc');
    return page(call, direction === 'asc' ? found : found.toReversed(), repo);
  },
};

const projectRoutes: Routes<ProjectCall> = {
  'GET /': ({ project }) => ok(repo(project)),
  ...gitRoutes,
  ...threadRoutes,
};

function authenticate({ headers, roleOf }: Call) {
  return (
    roleOf(/^(?:token|bearer) (.+)/i.exec(headers.authorization ?? '')?.[1]) ?? refuse(401, 'Bad credentials')
  );
}

export const github: Api = {
  kind: 'github',
  root: '/api/v3',
  accounts,
  answer(call) {
    const { method, url } = call;
    const [, path, rest] = /^\/api\/v3\/repos\/([^/]+\/[^/]+)(.*)/.exec(url.pathname) ?? [];
    if (!path)
      return route(globalRoutes, method, url.pathname)({ ...call, user: userOf(authenticate(call)) });

    const handle = route(projectRoutes, method, rest);
    const role = authenticate(call);
    const project = call.projects.find((it) => it.path === path) ?? notFound();
    if (project.options.forbidden) notAccessible();
    if (method !== 'GET' && (role === 'readOnly' || role === 'job')) notAccessible();
    if (method !== 'GET' && project.options.archived) refuse(403, 'Repository was archived so is read-only.');
    project.followBranches();
    const reply = handle({ ...call, project, user: userOf(role) });
    project.followBranches();
    return reply;
  },
};
