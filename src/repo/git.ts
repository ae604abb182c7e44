import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { ResultAsync } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type Env, timeoutOf } from '../common/host';
import { groupBy } from '../common/lists';
import { nameOf } from '../syntax/paths';
import { run } from './process';

export interface GitCall {
  input?: string;
  env?: Env;
  /** Talks to a server, and so gets a time limit. */
  isRemote?: boolean;
  maxBytes?: number;
}

export type Git = (args: string[], call?: GitCall) => ResultAsync<Buffer, Failure>;

/** In place of a commit, this makes `git diff` and `git grep` read the index. */
export const INDEX = '--cached';

/** A repository's own config must not get to run anything. */
const SAFE_CONFIG = ['core.fsmonitor=', 'core.hooksPath=/dev/null', 'protocol.ext.allow=never'];

/** `git diff` writes the index in spite of GIT_OPTIONAL_LOCKS. */
const NO_REFRESH = 'diff.autoRefreshIndex=false';

/** Searches absolute folders only: Windows, or `.` on PATH, would run a `git` of the checked repository. */
export function findGit(env: Env): string | undefined {
  return (env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => [join(folder, 'git'), join(folder, 'git.exe')])
    .find((program) => {
      try {
        // An exception for each folder without git would cost a millisecond.
        return statSync(program, { throwIfNoEntry: false })?.isFile();
      } catch {
        return false;
      }
    });
}

export function gitIn(program: string, cwd: string, env: Env): Git {
  const fixedEnv = {
    ...env,
    LC_ALL: 'C',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_TERMINAL_PROMPT: '0',
    // Some editors commit with this on, and a hook inherits it.
    GIT_LITERAL_PATHSPECS: '0',
  };
  const config = [...SAFE_CONFIG, NO_REFRESH].flatMap((setting) => ['-c', setting]);
  return (args, { env: extra, isRemote, ...call } = {}) =>
    run(program, [...config, ...args], {
      cwd,
      env: { ...fixedEnv, ...extra },
      timeout: isRemote ? timeoutOf(env) : undefined,
      ...call,
    }).mapErr((detail): Failure => ({
      kind: 'git-failed',
      command: String(args.find((arg) => /^[a-z][a-z-]+$/.test(arg))),
      detail,
    }));
}

export function outputLines(output: Buffer): string[] {
  return output.toString().split('\n').slice(0, -1);
}

export function inputLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

/** git tries each pathspec on each file of each commit. */
const MAX_OF_ONE_NAME = 32;

/** Pathspecs for at least these paths. Many of one name get one glob, which also takes in their namesakes. */
export function pathspecsFor(paths: readonly string[]): string[] {
  return [...groupBy(paths, nameOf)].flatMap(([name, all]) =>
    all.length > MAX_OF_ONE_NAME && /^[\w.-]+$/.test(name)
      ? `:(glob)**/${name}`
      : all.map((path) => `:(literal)${path}`),
  );
}
