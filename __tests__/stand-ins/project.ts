// What both forges keep about a project, as plain state that tests read and edit.
import { MAINTAINER } from './objects';
import { closingStatementsIn, referencesIn } from './references';
import type { Repository } from './repository';

/** Authors go by role, since their logins differ between the forges. */
export type User = 'bot' | 'app' | 'person';
export type Account = { id: number; login: string; name: string; email: string };
export type Comment = { id: number; author: User; body: string };

/** A comment on lines of a file as it was in the commit `sha`. A reply has the place of the comment that it answers. */
export interface LineComment extends Comment {
  sha: string;
  path: string;
  firstLine: number;
  line: number;
  replyTo?: number;
  /** A note of GitLab's own. */
  isSystem?: boolean;
}

export interface Issue {
  number: number;
  title: string;
  body: string;
  state: 'open' | 'closed';
  author: User;
  closedBy?: User;
  isLocked?: boolean;
  labels: string[];
  comments: Comment[];
}

export interface Request extends Omit<Issue, 'state'> {
  state: 'open' | 'closed' | 'merged';
  source: string;
  target: string;
  /** Follows the source branch while the request is open, and no longer. */
  sha: string;
  fromFork?: Project;
  lineComments: LineComment[];
  /** The text of each review on GitHub. None can be deleted. */
  reviews: string[];
}

export type Thread = Issue | Request;
type Draft = { author?: User; title?: string; body?: string };

export interface ProjectOptions {
  /** A local repository whose branches are copied. Without one the project is empty. */
  from?: string;
  /** Serve this project's bare repository, which makes a big organisation cheap. */
  shareWith?: Project;
  defaultBranch?: string;
  archived?: boolean;
  fork?: boolean;
  /** Left out of the list of a person's public repositories. */
  private?: boolean;
  markedForDeletion?: boolean;
  /** Listed, but git and the API answer 403. */
  forbidden?: boolean;
  /** Git over HTTP never answers. */
  hangs?: boolean;
  /** A GitLab group that lists this project as shared with it. */
  invitedGroup?: string;
}

let lastCommentId = 1000;

export class Project {
  requests: Request[] = [];
  issues: Issue[] = [];
  /** Lines that GitLab would have run as commands. */
  quickActions: string[] = [];
  /** Who was mentioned, and what was cross-referenced or would be closed, by the text that the API was sent. */
  references: string[] = [];
  /** The new name for each old one. GitHub redirects to it. */
  renamedBranches = new Map<string, string>();
  rules = {
    actionsMayOpenRequests: true,
    protectedBranches: undefined as RegExp | undefined,
    mayLabel: true,
    needsSingleSignOn: false,
    turnedOff: undefined as 'issues' | 'requests' | undefined,
    /** GitLab's number for the role of the tokens: 30 is Developer, 20 Reporter, 0 none. */
    accessLevel: 30,
    /** GitLab's. With any but `merge`, a request that is behind its target needs a rebase. */
    mergeMethod: 'merge' as 'merge' | 'rebase_merge' | 'ff',
  };

  constructor(
    private readonly kind: 'github' | 'gitlab',
    readonly id: number,
    readonly path: string,
    readonly webUrl: string,
    readonly repository: Repository,
    readonly options: ProjectOptions & { defaultBranch: string },
  ) {}

  get gitDir(): string {
    return this.repository.dir;
  }

  get cloneUrl(): string {
    return `${this.webUrl}.git`;
  }

  get isEmpty(): boolean {
    return !this.repository.tip(this.options.defaultBranch);
  }

  protects(branch: string): boolean {
    return this.rules.protectedBranches?.test(branch) ?? false;
  }

  /** Runs git in the bare repository, as the maintainer. The output lacks its last newline. */
  git(...args: string[]): string {
    const output = this.repository.git(args);
    this.followBranches();
    return output;
  }

  openIssue(draft: Draft): Issue {
    const issue = this.newThread(draft, this.issues);
    this.issues.push(issue);
    return issue;
  }

  openRequest({
    source,
    target,
    fromFork,
    ...draft
  }: Draft & Pick<Request, 'source' | 'target' | 'fromFork'>) {
    if (!(fromFork ?? this).repository.tip(source)) throw new Error(`There is no branch ${source}`);
    const request: Request = {
      ...this.newThread(draft, this.requests),
      source,
      target,
      fromFork,
      sha: '',
      lineComments: [],
      reviews: [],
    };
    this.requests.push(request);
    this.follow(request);
    return request;
  }

  comment(on: Thread, { author = 'person', body }: { author?: User; body: string }): Comment {
    const comment = { id: ++lastCommentId, author, body };
    on.comments.push(comment);
    return comment;
  }

  commentOnLines(on: Request, draft: Omit<LineComment, 'id'>): LineComment {
    const comment = { ...draft, id: ++lastCommentId };
    on.lineComments.push(comment);
    return comment;
  }

  reply(on: Request, to: LineComment, more: Partial<LineComment> = {}): LineComment {
    return this.commentOnLines(on, { ...to, author: 'person', body: 'Why?', replyTo: to.id, ...more });
  }

  closeRequest(request: Request, by: User = 'person'): void {
    this.follow(request);
    this.setState(request, 'closed', by);
  }

  mergeRequest(request: Request, { squash = false, deleteBranch = false } = {}): void {
    this.follow(request);
    const base = this.repository.tip(request.target);
    const tree = this.mergedTree(request);
    if (!base || !tree) throw new Error(`Request ${request.number} cannot be merged`);
    const parents = squash ? [base] : [base, request.sha];
    const sha = this.repository.objects.commit(tree, parents, request.title);
    request.state = 'merged';
    this.moveBranch(request.target, sha);
    if (deleteBranch) (request.fromFork ?? this).deleteBranch(request.source);
  }

  /** The buttons "Update branch" and "Rebase", which commit in the name of the person who clicks. */
  updateBranch(request: Request, by: 'merge' | 'rebase'): void {
    this.follow(request);
    const [base, tree] = [this.repository.tip(request.target), this.mergedTree(request)];
    const old = this.repository.readCommit(request.sha);
    if (!base || !tree || !old) throw new Error(`Request ${request.number} cannot be updated`);
    // A rebase drops a commit that has become empty, and GitHub closes a request without commits.
    if (by === 'rebase' && tree === this.repository.readCommit(base)?.tree) {
      this.moveBranch(request.source, base);
      if (this.kind === 'github') this.closeRequest(request);
      return;
    }
    const merge = {
      parents: [old.sha, base],
      author: MAINTAINER,
      message: `Merge branch '${request.target}'`,
    };
    const made = this.repository.writeCommit({
      ...old,
      ...(by === 'merge' ? merge : { parents: [base] }),
      tree,
      committer: MAINTAINER,
    });
    this.moveBranch(request.source, String(made?.sha));
  }

  noteReferences(text: string): void {
    this.references.push(...referencesIn(text), ...(this.kind === 'gitlab' ? closingStatementsIn(text) : []));
  }

  moveBranch(branch: string, sha: string): void {
    if (!this.repository.setTip(branch, sha)) throw new Error(`Cannot move ${branch} to ${sha}`);
    this.followBranches();
  }

  deleteBranch(branch: string, by: User = 'person'): void {
    this.repository.deleteTip(branch);
    this.followBranches(by);
  }

  /** It closes the requests from that branch. */
  renameBranch(branch: string, to: string): void {
    this.git('branch', '--move', branch, to);
    this.renamedBranches.set(branch, to);
  }

  setState(thread: Thread, state: 'open' | 'closed', by: User): void {
    if (thread.state === state || thread.state === 'merged') return;
    thread.state = state;
    thread.closedBy = state === 'closed' ? by : undefined;
  }

  addLabels(thread: Thread, labels: string[]): void {
    thread.labels = [...new Set([...thread.labels, ...labels])];
  }

  /** Both forges allow one open request from a branch to another. */
  findOpenRequest(source: string, target: string): Request | undefined {
    return this.requests.find(
      (it) => it.state === 'open' && !it.fromFork && it.source === source && it.target === target,
    );
  }

  mergedTree({ state, target, sha }: Request): string | undefined {
    const base = this.repository.tip(target);
    return state === 'open' && base ? this.repository.merge(base, sha) : undefined;
  }

  /** Catches up with pushes, which tests make straight to `gitDir`. */
  followBranches(by?: User): void {
    for (const request of this.requests) this.follow(request, by);
  }

  private follow(request: Request, by: User = 'person'): void {
    if (request.state !== 'open') return;
    const { fromFork, source } = request;
    const sha = (fromFork ?? this).repository.tip(source);
    if (!sha) return this.setState(request, 'closed', by);
    if (fromFork && sha !== request.sha) this.repository.git(['fetch', '--no-tags', fromFork.gitDir, sha]);
    request.sha = sha;
  }

  private newThread({ author = 'person', title = 'Untitled', body = '' }: Draft, siblings: Thread[]): Issue {
    // GitHub counts issues and pull requests together, GitLab apart.
    const taken = this.kind === 'github' ? [...this.issues, ...this.requests] : siblings;
    const number = Math.max(0, ...taken.map((thread) => thread.number)) + 1;
    return { number, title, body, state: 'open', author, labels: [], comments: [] };
  }
}

export const PERSON: Account = { id: 7, login: 'maintainer', ...MAINTAINER };

/** The other owners are organisations or groups. */
export const isPerson = (owner: string) => [PERSON.login, 'someone'].includes(owner);
