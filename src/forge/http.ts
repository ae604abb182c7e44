import { readFileSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { getProxyUrl } from '@actions/http-client';
import { Agent, type Dispatcher, fetch, ProxyAgent } from 'undici';
import { messageOf } from '../common/failure';
import { timeoutOf } from '../common/host';
import { pause } from '../common/pause';
import type { Connection } from './forge';
import { waitNotice } from './retrying';

/** A call that did not succeed. Status 0 stands for no reply. */
export class HttpProblem extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** Seconds to wait, when the forge turned the call away unread. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

export type Send = (
  url: string,
  request: { method?: string; headers?: Record<string, string>; body?: string },
) => Promise<Response>;

const ATTEMPTS = 4;
/** GitHub's hourly limit can take this long to reset. */
const MAX_WAIT_SECONDS = 3660;

/**
 * The one way out for both clients. It repeats a read that failed and any call that was throttled.
 * A write that failed may have happened all the same, so the bot looks before it tries again.
 */
export function transport({ apiUrl, env, log }: Connection): Send {
  let dispatcher: Dispatcher | undefined;

  const sendOnce: Send = async (url, { method, headers, body }) => {
    dispatcher ??= dispatcherFor(apiUrl, [env.CI_SERVER_TLS_CA_FILE, env.NODE_EXTRA_CA_CERTS]);
    // A redirect could carry the token to another host.
    const reply = await fetch(url, {
      method,
      headers,
      body,
      dispatcher,
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutOf(env)),
    });
    const text = await reply.text();
    const replyHeaders = Object.fromEntries(reply.headers);
    if (!reply.ok)
      throw new HttpProblem(reply.status, reasonIn(text), waitFor(reply.status, replyHeaders, text));
    if (text && !reply.headers.get('content-type')?.includes('json'))
      throw new HttpProblem(reply.status, 'the reply is not JSON');
    const response = new Response(text || null, { status: reply.status, headers: replyHeaders });
    // Octokit reads the address to find the next page of a counted list.
    return Object.defineProperty(response, 'url', { value: url });
  };

  return async (url, request) => {
    if (new URL(url).origin !== new URL(apiUrl).origin)
      throw new HttpProblem(300, `a link leads to ${new URL(url).host}`);
    for (let attempt = 1; ; attempt++) {
      const outcome = await sendOnce(url, request).catch((error: unknown) => problemOf(error, noReply));
      if (!(outcome instanceof HttpProblem)) return outcome;
      const { status, retryAfter } = outcome;
      const mayRepeat =
        retryAfter === undefined
          ? request.method === 'GET' && isPassing(status)
          : retryAfter <= MAX_WAIT_SECONDS;
      if (attempt === ATTEMPTS || !mayRepeat) throw outcome;
      if (retryAfter) log(waitNotice(retryAfter, status));
      await pause((retryAfter ?? 0) * 1000 + 25 * 4 ** attempt);
    }
  };
}

/** Whether trouble with this status may be over in a moment. */
export function isPassing(status: number): boolean {
  return status === 0 || status === 409 || status >= 500;
}

export const UNEXPECTED_SHAPE = 'the reply has an unexpected shape';

const noReply = (message: string): HttpProblem => new HttpProblem(0, message);

/** The transport throws only problems, so any other error comes from reading a successful reply. */
const misread = (message: string): HttpProblem => new HttpProblem(200, `${UNEXPECTED_SHAPE}: ${message}`);

/** Finds the problem inside the errors that fetch and Octokit wrap around it. */
export function problemOf(error: unknown, otherwise = misread): HttpProblem {
  if (error instanceof HttpProblem) return error;
  const { cause } = error as Error;
  return cause ? problemOf(cause, otherwise) : otherwise(messageOf(error));
}

function dispatcherFor(apiUrl: string, caFiles: (string | undefined)[]): Dispatcher {
  // Node reads NODE_EXTRA_CA_CERTS by itself, but a list of our own replaces Node's.
  const tls = caFiles[0]
    ? { ca: [...rootCertificates, ...caFiles.flatMap((file) => (file ? readFileSync(file, 'utf8') : []))] }
    : {};
  const uri = getProxyUrl(apiUrl);
  return uri ? new ProxyAgent({ uri, requestTls: tls }) : new Agent({ connect: tls });
}

function waitFor(status: number, headers: Partial<Record<string, string>>, text: string): number | undefined {
  const { 'retry-after': after, 'x-ratelimit-remaining': remaining, 'x-ratelimit-reset': reset } = headers;
  const until = (time: number): number => Math.max(0, (time - Date.now()) / 1000);
  if (![403, 429, 503].includes(status)) return undefined;
  if (after) return /^\d+$/.test(after) ? Number(after) : until(Date.parse(after));
  if (remaining === '0') return until(Number(reset) * 1000);
  return status === 429 || /rate limit/i.test(text) ? 60 : undefined;
}

/** Both forges put their reasons into strings, at various depths of the reply. */
function reasonIn(text: string): string {
  const reasons: string[] = [];
  try {
    JSON.parse(text, (key, value: unknown) => {
      if (typeof value === 'string' && /^(?:message|error|error_description|\d+)$/.test(key))
        reasons.push(value);
      return value;
    });
  } catch {
    return 'the reply is not JSON';
  }
  return reasons.join('; ');
}
