import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { notesOf } from '../api/http/request-notes.ts';
import type { Config } from '../platform/config/read-config.ts';
import { isInRanges } from '../platform/formats/ip-address.ts';

/** A trusted proxy's id is kept, so that one id finds the request in its log and in Postern's. */
export function chooseRequestId(config: Config, { headers, socket }: IncomingMessage): string {
  const given = headers['x-request-id'];
  const isKept =
    typeof given === 'string' &&
    /^[\w.-]{8,128}$/.test(given) &&
    isInRanges(socket.remoteAddress ?? '', config.trustedProxies);

  return isKept ? given : randomUUID();
}

/** Returns the route's pattern. The URL is never logged, because it may hold a link's token. */
export function routeOf(request: FastifyRequest): string {
  return request.routeOptions.url ?? 'unknown';
}

export function logRequests(app: FastifyInstance): void {
  app.addHook('onResponse', (request, reply, done) => {
    const { field, code } = notesOf(request);
    const line = {
      method: request.method,
      route: routeOf(request),
      field,
      status: reply.statusCode,
      code,
      milliseconds: Math.round(reply.elapsedTime * 10) / 10,
    };

    // Every verifier asks four times a second, which would flood the log.
    request.log[field === 'revocations' && !code ? 'debug' : 'info'](line, 'Answered');
    done();
  });
}
