import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { OAuthError, type OAuthErrorCode } from '../../../core/oauth/oauth-error.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { notesOf } from '../../http/request-notes.ts';
import { type Answer, json } from '../../rest/openapi/operation.ts';

const errorBody = z.object({ error: z.string(), error_description: z.string() });
const retryAfter = { 'Retry-After': 'The seconds to wait.' };

export function oauthFailure(description: string): Answer {
  return json(description, errorBody);
}

/** What any route that uses `sendOAuthError` may answer. */
export const commonFailures: Record<number, Answer> = {
  400: oauthFailure('The request is refused.'),
  429: { ...oauthFailure('A budget is spent.'), headers: retryAfter },
  500: oauthFailure('A fault in Postern.'),
  503: { ...oauthFailure('The database is out of reach.'), headers: retryAfter },
};

function send(
  reply: FastifyReply,
  status: number,
  error: OAuthErrorCode,
  description: string,
): FastifyReply {
  return reply
    .code(status)
    .header('cache-control', 'no-store')
    .send({ error, error_description: description });
}

/**
 * Sends anything that was thrown as RFC 6749's JSON. `status` is for an `OAuthError` that is not
 * answered with 400. An outage is never `invalid_grant`, on which a client would drop its tokens.
 */
export function sendOAuthError(reply: FastifyReply, thrown: unknown, status = 400): FastifyReply {
  if (thrown instanceof OAuthError) {
    notesOf(reply.request).code ??= status === 401 ? 'UNAUTHENTICATED' : 'BAD_USER_INPUT';
    return send(reply, status, thrown.code, thrown.message);
  }

  const error = toPublicError(thrown);
  noteError(reply.log, reply, error);

  const size = error.details.tokenSize;
  if (size) {
    const cause = `its claims take ${size.bytes} bytes, and ${size.limit} fit`;
    return send(reply, 500, 'server_error', `The access token is too large: ${cause}.`);
  }

  switch (error.code) {
    case 'RATE_LIMITED':
      return send(reply, 429, 'temporarily_unavailable', 'Too many requests. See Retry-After.');
    case 'UNAVAILABLE':
      return send(reply, 503, 'temporarily_unavailable', 'Try again soon. See Retry-After.');
    case 'INTERNAL_SERVER_ERROR':
      return send(reply, 500, 'server_error', 'The server failed. Its log has the cause.');
    default:
      return send(reply, 400, 'invalid_request', `Refused: ${error.details.reason ?? error.code}.`);
  }
}
