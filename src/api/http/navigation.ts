import type { FastifyReply, FastifyRequest } from 'fastify';
import { header } from './read-call.ts';

/** Whether a browser says that something other than a page of Postern's led to this request. */
export function comesFromElsewhere(request: FastifyRequest): boolean {
  return (header(request, 'sec-fetch-site') ?? 'same-origin') !== 'same-origin';
}

/**
 * A client that signs in through a pop-up gets its answer through `window.opener`. One response on
 * the way with Helmet's policy would cut that link for good, even a redirect.
 */
export function keepOpener(reply: FastifyReply): FastifyReply {
  return reply.header('cross-origin-opener-policy', 'unsafe-none');
}
