import type { FastifyRequest } from 'fastify';
import type { ErrorCode } from '../../platform/errors/errors.ts';

/** What the log and the metrics say of a request. Nothing here is text that a caller chose. */
export interface RequestNotes {
  /** The first root field of a valid GraphQL operation. */
  field?: string;
  /** The code of the first error. */
  code?: ErrorCode;
}

declare module 'fastify' {
  interface FastifyRequest {
    notes?: RequestNotes;
  }
}

export function notesOf(request: FastifyRequest): RequestNotes {
  request.notes ??= {};
  return request.notes;
}
