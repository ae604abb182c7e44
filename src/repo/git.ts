import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { err, ok, type Result, ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import type { Env } from '../host';

export interface GitCall {
  input?: string;
  env?: Env;
}

export type Git = (args: string[], call?: GitCall) => ResultAsync<Buffer, Failure>;

/** A repository's own config must not get to run anything. */
const SAFE_CONFIG = ['core.fsmonitor=', 'core.hooksPath=/dev/null', 'protocol.ext.allow=never'];

/** Searches absolute folders only: Windows, or `.` on PATH, would run a `git` of the checked repository. */
export function findGit(env: Env): string | undefined {
  return (env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => [join(folder, 'git'), join(folder, 'git.exe')])
    .find((program) => {
      try {
        return statSync(program).isFile();
      } catch {
        return false;
      }
    });
}

export function gitIn(program: string, cwd: string, env: Env): Git {
  const fixedEnv = { ...env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
  const config = SAFE_CONFIG.flatMap((setting) => ['-c', setting]);
  return (args, call = {}) =>
    new ResultAsync(
      new Promise<Result<Buffer, Failure>>((resolve) => {
        const fail = (detail: string): void => {
          resolve(err({ kind: 'git-failed', command: args[0], detail }));
        };
        const stdout: Buffer[] = [];
        const stderr: Buffer[] = [];
        const child = spawn(program, [...config, ...args], { cwd, env: { ...fixedEnv, ...call.env } });
        child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
        child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
        // git may exit before it has read its input; its exit code then tells why.
        child.stdin.on('error', () => undefined).end(call.input);
        child.on('error', (error) => {
          fail(error.message);
        });
        child.on('close', (code, signal) => {
          if (code === 0) resolve(ok(Buffer.concat(stdout.splice(0))));
          else fail(Buffer.concat(stderr).toString().trim() || `it ended with ${String(signal ?? code)}`);
        });
      }),
    );
}

export function outputLines(output: Buffer): string[] {
  return output.toString().split('\n').slice(0, -1);
}

export function inputLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
