import { spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { err, ok, type Result, ResultAsync } from 'neverthrow';
import type { Env } from '../host';

export interface Run {
  cwd: string;
  env: Env;
  input?: string;
  /** Stops the program, and all that it has started. */
  signal?: AbortSignal;
}

/** A program's output, or why there is none. */
export function run(
  program: string,
  args: string[],
  { cwd, env, input, signal }: Run,
): ResultAsync<Buffer, string> {
  const child = spawn(program, args, {
    cwd,
    env,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    // In a group of its own, so that git's network helper can be stopped with it.
    detached: signal !== undefined && process.platform !== 'win32',
  });
  // The program may exit before it has read its input; its exit code then tells why.
  child.stdin?.on('error', () => undefined).end(input);
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    (stream as Readable).on('data', (chunk: Buffer) => chunks.push(chunk));
    return chunks;
  });

  return new ResultAsync(
    new Promise<Result<Buffer, string>>((resolve) => {
      function stop(): void {
        try {
          process.kill(-Number(child.pid));
        } catch {
          child.kill();
        }
      }
      signal?.addEventListener('abort', stop);
      child.on('error', (error) => {
        resolve(err(error.message));
      });
      child.on('close', (code, killer) => {
        signal?.removeEventListener('abort', stop);
        if (code === 0) resolve(ok(Buffer.concat(stdout.splice(0))));
        else if (signal?.aborted) resolve(err('it did not answer in time'));
        else
          resolve(err(Buffer.concat(stderr).toString().trim() || `it ended with ${String(killer ?? code)}`));
      });
    }),
  );
}
