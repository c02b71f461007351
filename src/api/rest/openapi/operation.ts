import { z } from 'zod';
import { errorCodes } from '../../../platform/errors/codes.ts';

/** Bodies by media type. Null is for text or bytes that have no schema. */
export type Content = Record<string, z.ZodType | null>;

export interface Answer {
  description: string;
  content?: Content;
  /** The headers that this answer always has, with what each means. */
  headers?: Record<string, string>;
}

/** What `/openapi.json` says of one route. It documents, and the handler still does the parsing. */
export interface Operation {
  /** The `operationId`. Generated clients name a method after it, so it never changes. */
  id: string;
  summary: string;
  path?: z.ZodObject;
  query?: z.ZodObject;
  headers?: z.ZodObject;
  body?: Content;
  /** By status. Any route may also fail with 500, which need not be listed. */
  answers: Record<number, Answer>;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    operation?: Operation;
  }
}

/** Returns the route options that describe a REST route. */
export function described(operation: Operation): { config: { operation: Operation } } {
  return { config: { operation } };
}

export const errorBody = z.object({
  errors: z.array(
    z.object({
      message: z.string(),
      extensions: z.looseObject({
        code: z.enum(Object.keys(errorCodes)),
        requestId: z.string().describe('Finds the request in the log.'),
      }),
    }),
  ),
});

export function json(description: string, body: z.ZodType): Answer {
  return { description, content: { 'application/json': body } };
}

export function file(description: string, mediaType: string): Answer {
  return { description, content: { [mediaType]: null } };
}

export function failure(description: string): Answer {
  return json(description, errorBody);
}

export const outage: Answer = {
  ...failure('The database is out of reach.'),
  headers: { 'Retry-After': 'The seconds to wait.' },
};

/** For a route that sends an ETag. */
export const ifNoneMatch = z.object({
  'If-None-Match': z.string().optional().describe('The ETag of a copy that the caller has.'),
});
export const notModified: Answer = { description: "The caller's copy is current." };
