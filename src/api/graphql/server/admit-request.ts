import type { GraphQLRequestListener } from '@apollo/server';
import type { FastifyRequest } from 'fastify';
import type { Context } from '../context.ts';
import { checkVariableDepth } from '../limits/check-arguments.ts';
import { checkDocument } from '../limits/check-document.ts';
import { checkLargeVariables, checkOperation } from '../limits/check-operation.ts';
import { isLarge, parseLargeJson } from '../meter/json-body.ts';
import { takeTurnToRead } from '../meter/take-turn-to-read.ts';
import type { Documents } from './document-store.ts';

/** Validating a longer document can take more than a millisecond. */
const LONG_DOCUMENT_CHARACTERS = 400;

/**
 * Parses the query string the way Apollo does. Fastify parses some malformed URLs differently,
 * which would let a query bypass the limits.
 */
function searchParameters({ url }: FastifyRequest): Record<string, unknown> {
  const { query, variables } = Object.fromEntries(
    URL.parse(url, 'http://localhost')?.searchParams ?? [],
  );

  try {
    return { query, variables: JSON.parse(variables ?? '{}') };
  } catch {
    // Apollo reports variables that are not JSON.
    return { query };
  }
}

/** Holds a request to the limits before Apollo reads it. One that is costly to read takes a turn. */
export async function admitRequest(context: Context, documents: Documents): Promise<void> {
  const { request } = context;
  const isLargeBody = isLarge(request);
  if (isLargeBody) {
    await takeTurnToRead(context);
    await parseLargeJson(request);
  }

  const { query, variables }: Record<string, unknown> = Object(
    request.method === 'POST' ? request.body : searchParameters(request),
  );

  const isNew = typeof query === 'string' && !documents.knows(query);
  if (!isLargeBody && isNew && query.length > LONG_DOCUMENT_CHARACTERS) {
    await takeTurnToRead(context);
  }

  if (isNew) checkDocument(query);
  checkVariableDepth(variables);
}

export const checkOperationHooks: GraphQLRequestListener<Context> = {
  async didResolveOperation({ schema, document, operation, request, contextValue }) {
    if (!operation) return;

    const given = { schema, document, operation, variables: request.variables ?? {} };
    checkOperation(given);
    if (isLarge(contextValue.request)) checkLargeVariables(given);
  },
};
