// GitHub's API: who may call what, and the routes outside a repository.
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
  unknown,
  type UserCall,
  userOf,
} from './api';
import { gitRoutes } from './github-git';
import { reviewRoutes } from './github-review';
import { accounts, notFound, page, repo, user } from './github-shapes';
import { specFault } from './github-spec';
import { threadRoutes } from './github-threads';
import { isPerson, PERSON, type Project } from './project';

const notAccessible = () => refuse(403, 'Resource not accessible by integration');

const globalRoutes: Routes<UserCall> = {
  'GET /api/v3/user': (call) => (call.user === 'person' ? ok(user('person')) : notAccessible()),

  'POST /api/graphql'(call) {
    const { query } = call.body as { query: string };
    if (!/^(query\w*)?\{viewer\{login\}\}$/.test(query.replace(/\s/g, ''))) unknown(`query ${query}`);
    return ok({ data: { viewer: { login: accounts[call.user].login } } });
  },

  'GET /api/v3/orgs/:org/repos': (call, org) =>
    isPerson(org) || ownedBy(call, org).length === 0 ? notFound() : list(call, ownedBy(call, org)),

  'GET /api/v3/users/:name/repos': (call, name) =>
    isPerson(name)
      ? list(
          call,
          ownedBy(call, name).filter(({ options }) => !options.private),
        )
      : notFound(),

  'GET /api/v3/user/repos': (call) =>
    call.user === 'person' ? list(call, ownedBy(call, PERSON.login)) : notAccessible(),

  'GET /api/v3/installation/repositories'(call) {
    if (call.user === 'person') refuse(403, 'You must authenticate with an installation access token');
    // The App is installed on the maintainer's account. GITHUB_TOKEN reaches only the repository of its job.
    const all = call.user === 'app' ? ownedBy(call, PERSON.login) : call.projects.slice(0, 1);
    const { body: repositories, ...reply } = list(call, all);
    return { ...reply, body: { total_count: all.length, repositories } };
  },
};

const ownedBy = ({ projects }: Call, owner: string) =>
  projects.filter(({ path }) => path.toLowerCase().startsWith(`${owner.toLowerCase()}/`));

function list(call: Call, projects: Project[]) {
  const found = select(call, projects, {
    type: oneOf('all'),
    affiliation: oneOf('owner,collaborator'),
    sort: oneOf('created', 'full_name'),
    direction: oneOf('asc', 'desc'),
  });
  const byName = call.url.searchParams.get('sort') === 'full_name';
  if (byName) found.sort((a, b) => a.path.localeCompare(b.path));
  const direction = call.url.searchParams.get('direction') ?? (byName ? 'asc' : 'desc');
  return page(call, direction === 'asc' ? found : found.toReversed(), repo);
}

function enforceSettings({ options, rules }: Project, method: string, path: string) {
  if (rules.needsSingleSignOn) {
    const message =
      'Resource protected by organization SAML enforcement. You must grant your Personal Access token access to this organization.';
    throw new Refusal({ status: 403, headers: { 'x-github-sso': 'required' }, body: { message } });
  }
  if (method === 'GET') return;
  if (options.archived) refuse(403, 'Repository was archived so is read-only.');
  if (rules.turnedOff === 'issues' && path === '/issues')
    refuse(410, 'Issues has been disabled in this repository.');
  if (rules.turnedOff === 'requests' && path === '/pulls')
    refuse(410, 'Pull requests are disabled for this repo');
}

const projectRoutes: Routes<ProjectCall> = {
  'GET /': ({ project }) => ok(repo(project)),
  ...gitRoutes,
  ...threadRoutes,
  ...reviewRoutes,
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
  faultIn: (method, { pathname, searchParams }, body) =>
    pathname === '/api/graphql'
      ? undefined
      : specFault(method, pathname.replace('/api/v3', ''), searchParams, body),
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
    enforceSettings(project, method, rest);
    project.followBranches();
    const reply = handle({ ...call, project, user: userOf(role) });
    project.followBranches();
    project.noteReferences((call.body as { body?: string }).body ?? '');
    return reply;
  },
};
