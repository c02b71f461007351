import type { FastifyBaseLogger, FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { unixSeconds } from '../../../platform/clock.ts';
import { badInput, type PosternError } from '../../../platform/errors/errors.ts';
import { notesOf } from '../request-notes.ts';
import { statusOf, toPublicError } from './public-error.ts';
import { browserTranslator } from './translate-errors.ts';

/**
 * Records an error's code for the request log, logs its private cause if it has one, and sets the
 * Retry-After and rate-limit headers.
 */
export function noteError(log: FastifyBaseLogger, reply: FastifyReply, error: PosternError): void {
  notesOf(reply.request).code ??= error.code;

  if (error.code === 'INTERNAL_SERVER_ERROR') log.error({ err: error.cause }, 'A request failed');
  else if (error.cause !== undefined) log.warn({ err: error.cause }, error.message);

  const { retryAfter, limit } = error.details;
  if (retryAfter === undefined) return;

  reply.header('retry-after', retryAfter);
  if (limit === undefined) return;

  reply.headers({
    'x-ratelimit-limit': limit,
    'x-ratelimit-remaining': 0,
    'x-ratelimit-reset': unixSeconds(new Date()) + retryAfter,
  });
}

/** Sends an error in GraphQL's response format, which the other JSON routes use too. */
export function sendError(
  reply: FastifyReply,
  error: PosternError,
  status: number,
  translate = browserTranslator(reply.request),
): FastifyReply {
  const { message, details } = error.translated(translate);
  noteError(reply.log, reply, error);

  const extensions = { code: error.code, ...details, requestId: reply.request.id };
  return reply
    .code(status)
    .header('cache-control', 'no-store')
    .send({ errors: [{ message, extensions }] });
}

export function handleError(
  thrown: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  const { statusCode = 500 } = thrown;
  if (statusCode >= 500) {
    const error = toPublicError(thrown);
    return sendError(reply, error, statusOf(error));
  }

  const tooLarge = `Must be at most ${request.routeOptions.bodyLimit} bytes.`;
  return sendError(
    reply,
    badInput('body', statusCode === 413 ? tooLarge : thrown.message),
    statusCode,
  );
}
