import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

export type Env = Readonly<Record<string, string | undefined>>;

/** All that a command takes from the process that runs it. */
export interface Host {
  cwd: string;
  env: Env;
  isTerminal: boolean;
  /** The address of the manual's page on the rules. */
  manual: string;
  stdout: (text: string) => void;
  stderr: (text: string) => void;
}

export function hostOf(process: NodeJS.Process): Host {
  const installed = dirname(dirname(realpathSync(process.argv[1])));
  return {
    cwd: process.cwd(),
    env: process.env,
    isTerminal: process.stdout.isTTY,
    manual: pathToFileURL(join(installed, 'docs', 'checks.md')).href,
    stdout: (text) => {
      write(process.stdout, text);
    },
    stderr: (text) => {
      write(process.stderr, text);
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
