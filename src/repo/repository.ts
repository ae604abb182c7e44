import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { err, errAsync, ok, okAsync, Result, ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import type { Env } from '../host';
import { findGit, type Git, gitIn } from './git';
import { gitStore } from './git-store';
import type { Store } from './store';

export interface Repository {
  root: string;
  gitDir: string;
  store: Store;
  /** Missing where git is not installed. */
  git?: Git;
}

/**
 * Opens the repository around a folder. A CI container often runs as another user than the checkout's
 * owner, so `trustOwner` lifts git's refusal, for this one repository.
 */
export function openRepository(
  folder: string,
  env: Env,
  trustOwner: boolean,
): ResultAsync<Repository, Failure> {
  const located = locate(folder);
  if (located.isErr()) return errAsync(located.error);
  const { root, gitDir } = located.value;

  const program = findGit(env);
  if (program === undefined) {
    return ResultAsync.fromSafePromise(import('./isomorphic-store')).map(({ isomorphicStore }) => ({
      root,
      gitDir,
      store: isomorphicStore(root, gitDir, env),
    }));
  }
  // A hook passes on the variables of its repository, which may be another one.
  const index = resolve(root, env.GIT_INDEX_FILE ?? '');
  const git = gitIn(program, root, {
    ...env,
    GIT_DIR: trustOwner ? gitDir : undefined,
    GIT_WORK_TREE: trustOwner ? root : undefined,
    GIT_INDEX_FILE: dirname(index) === gitDir ? index : undefined,
    GIT_CEILING_DIRECTORIES: dirname(root),
  });
  return okAsync({ root, gitDir, store: gitStore(git), git });
}

function locate(folder: string): Result<{ root: string; gitDir: string }, Failure> {
  const missing: Failure = { kind: 'no-repository', folder };
  if (!existsSync(folder)) return err(missing);
  for (let root = realpathSync(folder); ; root = dirname(root)) {
    if (existsSync(join(root, '.git'))) return gitDirOf(root).map((gitDir) => ({ root, gitDir }));
    if (root === dirname(root)) return err(missing);
  }
}

/** In a linked worktree or a submodule, `.git` is a file that names the real folder. */
function gitDirOf(root: string): Result<string, Failure> {
  const dotGit = join(root, '.git');
  if (statSync(dotGit).isDirectory()) return ok(dotGit);
  return Result.fromThrowable(
    () => realpathSync(resolve(root, readFileSync(dotGit, 'utf8').replace('gitdir:', '').trim())),
    (cause): Failure => ({ kind: 'cannot-read', path: `the folder that ${dotGit} names`, cause }),
  )();
}
