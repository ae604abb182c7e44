// Fetching over git's smart HTTP protocol, streamed through the real `git http-backend`.
import { spawn } from 'node:child_process';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { GIT_ENV } from './repository';

export const FETCH_URL = /^\/(.+?)(?:\.git)?(\/info\/refs\?service=git-upload-pack|\/git-upload-pack)$/;

/** Partial clones need both: one to leave blobs out, the other to ask for them later. */
const CONFIG = ['-c', 'uploadpack.allowFilter=true', '-c', 'uploadpack.allowAnySHA1InWant=true'];

export function basicPassword({ headers }: IncomingMessage): string | undefined {
  const encoded = /^basic (.+)/i.exec(headers.authorization ?? '')?.[1];
  return encoded && Buffer.from(encoded, 'base64').toString().replace(/^.*?:/, '');
}

export async function serveFetch(
  gitDir: string,
  endpoint: string,
  request: IncomingMessage,
  response: ServerResponse,
  count: (bytes: number) => void,
): Promise<void> {
  const [path, query] = endpoint.split('?');
  const backend = spawn('git', [...CONFIG, 'http-backend'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: {
      ...GIT_ENV,
      GIT_PROJECT_ROOT: gitDir,
      GIT_HTTP_EXPORT_ALL: '1',
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers['content-type'],
      HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
      HTTP_GIT_PROTOCOL: request.headers['git-protocol']?.toString(),
    },
  });

  async function* withoutCgiHeaders(output: AsyncIterable<Buffer>) {
    let pending = Buffer.alloc(0);
    for await (let chunk of output) {
      if (!response.headersSent) {
        pending = Buffer.concat([pending, chunk]);
        const end = pending.indexOf('\r\n\r\n');
        if (end < 0) continue;
        const lines = pending.toString('latin1', 0, end).split('\r\n');
        const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
        response.writeHead(parseInt(Status), headers);
        chunk = pending.subarray(end + 4);
      }
      count(chunk.length);
      yield chunk;
    }
  }

  // Either pipe breaks when the client hangs up, which is the client's business.
  response.on('close', () => backend.kill());
  await Promise.allSettled([
    pipeline(request, backend.stdin),
    pipeline(backend.stdout, withoutCgiHeaders, response),
  ]);
}
