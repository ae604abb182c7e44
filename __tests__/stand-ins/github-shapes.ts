// What GitHub's calls and replies look like, held to its OpenAPI description by the compiler.
import type { components, operations } from '@octokit/openapi-types';
import { type Call, paginate, refuse, type Reply } from './api';
import {
  type Account,
  type Comment,
  PERSON,
  type Project,
  type Request,
  type Thread,
  type User,
} from './project';
import type { Commit, Signature } from './objects';
import type { Change } from './repository';

type DeepPartial<T> = T extends (infer Item)[]
  ? DeepPartial<Item>[]
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T;

/** A reply may leave fields out, but can neither invent nor mistype one. */
export type Schema<Name extends keyof components['schemas']> = DeepPartial<components['schemas'][Name]>;

type Body<Operation> = Operation extends { requestBody?: { content: { 'application/json': infer Json } } }
  ? Json
  : never;
export const bodyOf = <Name extends keyof operations>(call: Call, operation: Name) =>
  (call.body ?? refuse(400, `Body of ${operation} should be a JSON object`)) as Body<operations[Name]>;

const bot = (id: number, login: string): Account => ({
  id,
  login,
  name: login,
  email: `${id}+${login}@users.noreply.github.com`,
});

export const accounts = {
  bot: bot(41898282, 'github-actions[bot]'),
  app: bot(900, 'fixer[bot]'),
  person: PERSON,
};

export const notFound = () => refuse(404, 'Not Found');

export function invalid(resource: string, error: { field?: string; code?: string; message?: string }): never {
  const details = { errors: [{ resource, code: 'custom', ...error }] } satisfies Schema<'validation-error'>;
  return refuse(422, 'Validation Failed', details);
}

export function page<T>(call: Call, all: T[], show: (item: T) => unknown): Reply {
  const { items, link, last } = paginate(call, all, 30);
  return { status: 200, headers: last > 1 ? { link } : {}, body: items.map(show) };
}

export const user = (who: User): Schema<'simple-user'> => ({
  id: accounts[who].id,
  login: accounts[who].login,
  type: who === 'person' ? 'User' : 'Bot',
});

/** GitHub links a commit to an account by e-mail address alone. */
function userByEmail({ email }: Signature): Schema<'simple-user'> | null {
  if (email === 'noreply@github.com') return { id: 19864447, login: 'web-flow', type: 'User' };
  const who = (Object.keys(accounts) as User[]).find((it) => accounts[it].email === email);
  return who ? user(who) : null;
}

export const repo = (project: Project) =>
  ({
    id: project.id,
    name: project.path.split('/')[1],
    full_name: project.path,
    owner: { login: project.path.split('/')[0] },
    html_url: project.webUrl,
    clone_url: project.cloneUrl,
    default_branch: project.options.defaultBranch,
    archived: project.options.archived ?? false,
    fork: project.options.fork ?? false,
    size: project.isEmpty ? 0 : 1,
  }) satisfies Schema<'full-repository'> & Schema<'minimal-repository'>;

export const gitRef = (branch: string, sha: string): Schema<'git-ref'> => ({
  ref: `refs/heads/${branch}`,
  object: { type: 'commit', sha },
});

export const gitCommit = ({
  sha,
  tree,
  parents,
  author,
  committer,
  message,
}: Commit): Schema<'git-commit'> => ({
  sha,
  tree: { sha: tree },
  parents: parents.map((sha) => ({ sha })),
  author,
  committer,
  message: message.trimEnd(),
});

export function commit(it: Commit): Schema<'commit'> {
  const { sha, parents, author, committer, message, tree } = gitCommit(it);
  const linked = { author: userByEmail(it.author), committer: userByEmail(it.committer) };
  return { sha, parents, commit: { author, committer, message, tree }, ...linked };
}

const STATUSES: Record<string, Schema<'diff-entry'>['status']> = {
  A: 'added',
  D: 'removed',
  M: 'modified',
  R: 'renamed',
  T: 'changed',
};

export const file = ({ status, from, to }: Change): Schema<'diff-entry'> => ({
  filename: to.path,
  previous_filename: status === 'R' ? from.path : undefined,
  status: STATUSES[status],
  // A change of mode alone has none.
  sha: status === 'M' && from.sha === to.sha ? null : (status === 'D' ? from : to).sha,
});

export const stateOf = ({ state }: Thread) => (state === 'open' ? 'open' : 'closed');
export const labels = (it: Thread) => it.labels.map((name) => ({ name }) satisfies Schema<'label'>);
const mergedAt = ({ state }: Thread) => (state === 'merged' ? '2026-01-01T00:00:00Z' : null);

const thread = (project: Project, it: Thread) =>
  ({
    number: it.number,
    html_url: `${project.webUrl}/${'source' in it ? 'pull' : 'issues'}/${it.number}`,
    title: it.title,
    body: it.body || null,
    state: stateOf(it),
    user: user(it.author),
    labels: labels(it),
  }) satisfies Schema<'issue'> & Schema<'pull-request'>;

export const issue = (project: Project, it: Thread): Schema<'issue'> => ({
  ...thread(project, it),
  closed_by: it.closedBy ? user(it.closedBy) : null,
  pull_request: 'source' in it ? { merged_at: mergedAt(it) } : undefined,
});

export const listedPull = (project: Project, it: Request) =>
  ({
    ...thread(project, it),
    head: { ref: it.source, sha: it.sha, repo: repo(it.fromFork ?? project) },
    base: { ref: it.target, sha: project.repository.tip(it.target), repo: repo(project) },
    merged_at: mergedAt(it),
  }) satisfies Schema<'pull-request-simple'>;

export const pull = (project: Project, it: Request): Schema<'pull-request'> => ({
  ...listedPull(project, it),
  merged: it.state === 'merged',
  commits: project.repository.countAhead(`refs/heads/${it.target}`, it.sha),
  mergeable: it.state === 'open' ? project.mergedTree(it) !== undefined : null,
});

export const comment = (
  project: Project,
  it: Thread,
  { id, author, body }: Comment,
): Schema<'issue-comment'> => ({
  id,
  html_url: `${thread(project, it).html_url}#issuecomment-${id}`,
  body,
  user: user(author),
});
