import type { ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Env } from '../common/host';
import type { Change } from '../repo/edits';
import type { Span } from '../repo/updated-branch';

export type Reply<Value = void> = ResultAsync<Value, Failure>;

export interface Connection {
  kind: 'github' | 'gitlab';
  apiUrl: string;
  token: string;
  env: Env;
  /** Tells the user of a wait. */
  log: (text: string) => void;
}

export interface Commit {
  sha: string;
  message: string;
  parents: string[];
  /** Committed by someone other than its author or the forge. */
  isAmended: boolean;
}

export interface NewCommit {
  branch: string;
  /** Where the branch was when the bot last looked, if it exists. */
  replaces?: string;
  parent: string;
  message: string;
  files: readonly Change[];
}

/** A request, an issue or a comment. */
export interface Post {
  id: number;
  body: string;
  url: string;
}

export interface Request extends Post {
  state: 'open' | 'closed' | 'merged';
  source: string;
  target: string;
  sha: string;
}

export interface NewRequest {
  source: string;
  target: string;
  title: string;
  body: string;
}

/** The comments of one request, or the issues. */
export interface Posts {
  /** The open posts that pass the test and that the token's own account wrote, oldest first. */
  own: (test: (body: string) => boolean) => Reply<Post[]>;
  /** The same for closed ones. Comments have none. */
  ownClosed?: Posts['own'];
  add: (body: string, labels: string[]) => Reply<Post>;
  edit: (id: number, body: string) => Reply;
  /** Deletes a comment, or closes an issue. */
  retire: (id: number) => Reply;
}

/** One repository on a forge. It makes no decision: those are the bot's. */
export type Forge = Branches & Requests & CommentsAndIssues & { review: (request: number) => Review };

export interface Blob {
  oid: string;
  mode: string;
}

export interface Branches {
  /** The folder, with its last slash, below which the forge refuses a job's token any write. */
  guardedFolder?: string;
  tip: (branch: string) => Reply<Commit | undefined>;
  /** Each path that a commit touches, with the file that it leaves there, if any. */
  filesOf: (sha: string) => Reply<Map<string, Blob | undefined>>;
  /** Makes one commit and moves the branch to it, once. */
  commit: (commit: NewCommit) => Reply<string>;
  deleteBranch: (branch: string, at: string) => Reply;
}

export type Extent = 'all' | 'newest';

export interface Requests {
  /** From this branch of this repository, in any state, newest first. */
  requestsFrom: (branch: string) => Reply<Request[]>;
  /** From any branch of this repository, newest first: all, or what one call lists. */
  openRequestsInto: (target: string, extent: Extent) => Reply<Request[]>;
  /** For a request that is behind its target. False when it conflicts, needs a rebase, or holds more than these commits because the target was rewritten. */
  merges: (id: number, span: Span) => Reply<boolean>;
  openRequest: (request: NewRequest) => Reply<Post>;
  editRequest: (id: number, change: { body: string; close?: boolean }) => Reply;
  labelRequest: (id: number, labels: string[]) => Reply;
}

export interface CommentsAndIssues {
  comments: (request: number) => Posts;
  issues: (title: string) => Posts;
}

/** A line of the head that a request's diff shows. One that the request adds has no `oldLine`. */
export interface DiffLine {
  path: string;
  line: number;
  oldPath: string;
  oldLine?: number;
}

/** A comment on the lines from `firstLine` to `last`, which lie in one hunk. */
export interface NewThread {
  firstLine: number;
  last: DiffLine;
  body: string;
}

/** A comment on lines of the diff. */
export interface Thread {
  id: number;
  body: string;
  /** Where its last line is in the head. None once a push has outdated it. */
  line?: number;
  hasReply: boolean;
}

export interface Diff {
  hunks: DiffLine[][];
  /** On GitHub these make one review, which opens with the summary. */
  addThreads: (threads: NewThread[], summary: string) => Reply;
}

/** The diff of one request, and the threads on it. */
export interface Review {
  /** The diff of these files. Nothing if the request is not open, or has another head. */
  diffAt: (head: string, paths: string[]) => Reply<Diff | undefined>;
  /** What follows the fence of a suggestion for so many lines of this file, if the forge can apply one. */
  fenceInfo: (path: string, lines: number) => string | undefined;
  /** The threads that pass the test and that the token's own account began, oldest first. */
  ownThreads: (head: string, test: (body: string) => boolean) => Reply<Thread[]>;
  /** One that is gone already is no failure. */
  deleteThread: (id: number) => Reply;
}

/** A repository of an organisation, a group or a person. */
export interface Listed {
  name: string;
  /** What the API calls it. */
  project: string;
  url: string;
  skip?: 'archived' | 'fork' | 'empty' | 'marked for deletion';
}
