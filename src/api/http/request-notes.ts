import type { FastifyRequest } from 'fastify';
import type { ErrorCode } from '../../platform/errors/codes.ts';

/** Details of a request for the log and the metrics. They never contain free text from a caller. */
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
