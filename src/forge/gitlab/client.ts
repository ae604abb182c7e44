import { createRequesterFn, type RequestOptions } from '@gitbeaker/requester-utils';
import { Gitlab } from '@gitbeaker/rest';
import { weakMemo } from '../../common/memo';
import type { Connection, Post } from '../forge';
import { transport } from '../http';
import { type Call, complete } from '../refusals';

/** The way to one project. */
export interface Client {
  api: Gitlab;
  call: Call;
  project: string;
}

interface Written {
  iid: number;
  description: string | null;
  web_url: string;
}

export const PAGE = { perPage: 100 };

/** gitbeaker's own requester repeats POSTs, ignores Retry-After and proxies, and keeps the token in its errors. */
export const apiOf = weakMemo((connection: Connection): Gitlab => {
  const send = transport(connection);
  const requesterFn = createRequesterFn(
    (_, request) => Promise.resolve(request),
    async (endpoint, request) => {
      const { prefixUrl, method, headers, body, searchParams } = request as RequestOptions & {
        body?: string;
      };
      const reply = await send(
        `${String(prefixUrl).replace(/\/$/, '')}/${endpoint}${searchParams ? `?${searchParams}` : ''}`,
        {
          method,
          headers,
          body,
        },
      );
      return {
        status: reply.status,
        headers: Object.fromEntries(reply.headers),
        body: reply.body && ((await reply.json()) as Record<string, unknown>),
      };
    },
  );
  return new Gitlab({
    host: connection.apiUrl.replace(/(?:\/api\/v4)?\/?$/, ''),
    token: connection.token,
    requesterFn,
  });
});

/** The id of the token's account, asked for on first use. */
export function myIdOf(api: Gitlab): () => Promise<number> {
  let me: number | undefined;
  return async () => (me ??= complete({ id: (await api.Users.showCurrentUser()).id }).id);
}

export function postOf({ iid, description, web_url }: Written): Post {
  return complete({ id: iid, body: description ?? '', url: web_url });
}
