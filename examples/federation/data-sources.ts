import { type GraphQLDataSourceProcessOptions, RemoteGraphQLDataSource } from '@apollo/gateway';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { authorizationFor } from './choose-token.ts';

export interface GatewayContext {
  /** Absent when the gateway itself asks a subgraph for its schema. */
  client?: { request: FastifyRequest; reply: FastifyReply };
}

type Outgoing = GraphQLDataSourceProcessOptions<GatewayContext>;

const POSTERN_HEADERS = [
  'accept-language',
  'authorization',
  'cookie',
  'idempotency-key',
  'origin',
  'referer',
  'user-agent',
  'x-application-id',
  'x-bot-check',
  'x-csrf-token',
  'x-device-proof',
  'x-token-delivery',
  'x-trusted-browser',
];

// The default fetcher joins several Set-Cookie headers into one, which browsers misread.
const fetcher: RemoteGraphQLDataSource['fetcher'] = (url, init) =>
  fetch(url, { method: init?.method, headers: init?.headers, body: init?.body?.toString() });

/** Forwards the caller's credentials and IP address to Postern, and passes its cookies back. */
export function posternDataSource(url: string | undefined) {
  return new RemoteGraphQLDataSource<GatewayContext>({
    url,
    fetcher,

    willSendRequest({ request, context }: Outgoing) {
      const { client }: GatewayContext = context;
      if (!client) return;

      for (const name of POSTERN_HEADERS) {
        const value = client.request.headers[name];
        if (typeof value === 'string') request.http?.headers.set(name, value);
      }

      // Without this, all callers would share the gateway's rate limits. Send the IP address that
      // the gateway saw, never one from the caller's own headers.
      request.http?.headers.set('x-forwarded-for', client.request.ip);
    },

    didReceiveResponse({ response, context: { client } }) {
      const headers = response.http?.headers;
      if (!client || !(headers instanceof Headers)) return response;

      for (const cookie of headers.getSetCookie()) client.reply.header('set-cookie', cookie);
      if (headers.has('retry-after'))
        client.reply.header('retry-after', headers.get('retry-after'));

      return response;
    },
  });
}

/** Forwards only the access token to any other subgraph, so it never sees the refresh cookie. */
export function serviceDataSource(url: string | undefined) {
  return new RemoteGraphQLDataSource<GatewayContext>({
    url,
    fetcher,

    willSendRequest({ request, context }: Outgoing) {
      const { client }: GatewayContext = context;
      const authorization = client && authorizationFor(client.request);

      if (authorization) request.http?.headers.set('authorization', authorization);
    },
  });
}
