import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Host } from '../common/host';
import { printable } from '../reports/escape';
import { redact } from '../syntax/credentials';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a command as this process. Even a bug must not exit 1, which says that a check failed. */
export async function start(
  process: NodeJS.Process,
  command: (host: Host) => Promise<number>,
  failureCode = 2,
): Promise<void> {
  const host = hostOf(process);
  try {
    process.exitCode = await command(host);
  } catch (bug) {
    host.stderr(
      `harness-doctor stopped on an error that it did not expect: ${printable(redact(String(bug)))}\nPlease report this.\n`,
    );
    process.exitCode = failureCode;
  }
}

function hostOf(process: NodeJS.Process): Host {
  const installed = dirname(dirname(realpathSync(process.argv[1])));
  return {
    cwd: process.cwd(),
    env: process.env,
    isTerminal: process.stdout.isTTY,
    columns: process.stdout.columns,
    installed,
    manual: pathToFileURL(join(installed, 'docs', 'checks.md')).href,
    stdin: async () =>
      process.stdin.isTTY ? '' : (await process.stdin.setEncoding('utf8').toArray()).join(''),
    stdout: (text) => {
      write(process.stdout, text);
    },
    stderr: (text) => {
      write(process.stderr, text);
    },
    onSignal: (cleanUp) => {
      const forget = (): void => {
        for (const signal of SIGNALS) process.off(signal, handle);
      };
      function handle(signal: NodeJS.Signals): void {
        cleanUp();
        forget();
        process.kill(process.pid, signal);
      }
      for (const signal of SIGNALS) process.on(signal, handle);
      return forget;
    },
  };
}

function write(stream: NodeJS.WriteStream, text: string): void {
  if (stream.listeners('error').every((listener) => listener !== ignoreClosedPipe)) {
    stream.on('error', ignoreClosedPipe);
  }
  stream.write(text);
}

/** A reader such as `head` may leave early; the exit code still has to tell the result. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}
