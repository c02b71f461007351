import type { ApolloServerPlugin, GraphQLRequestListener } from '@apollo/server';
import type { FastifyRequest } from 'fastify';
import { networkOf } from '../../../platform/formats/ip-address.ts';
import type { Context } from '../context.ts';
import { checkVariableDepth } from '../limits/check-arguments.ts';
import { checkDocument } from '../limits/check-document.ts';
import { checkLargeVariables, checkOperation } from '../limits/check-operation.ts';
import { jsonBytesOf, watchRequest } from '../meter/watch-request.ts';
import type { Documents } from './document-store.ts';

/** Reading a longer body, or validating a longer document, can take more than a millisecond. */
const LARGE_BODY_BYTES = 16_384;
const LONG_DOCUMENT_CHARACTERS = 400;

/**
 * Parses the query string the way Apollo does. Fastify parses some malformed URLs differently,
 * which would let a query bypass the limits.
 */
function searchParameters({ url }: FastifyRequest): Record<string, string> {
  return Object.fromEntries(URL.parse(url, 'http://localhost')?.searchParams ?? []);
}

export function isLarge(request: FastifyRequest): boolean {
  return jsonBytesOf(request) > LARGE_BODY_BYTES;
}

/** The caller may not be known yet, so each network waits in a line of its own. */
export async function takeTurnToRead({ remote, reply, turns }: Context): Promise<void> {
  const caller = `reading:${networkOf(remote.ip ?? 'unknown')}`;
  const leave = await turns.enter({ caller, ...watchRequest(reply) });
  await turns.take().finally(leave);
}

/** Holds a request to the limits before Apollo reads it. One that is costly to read takes a turn. */
export async function admitRequest(context: Context, documents: Documents): Promise<void> {
  const { request } = context;
  const { query, variables }: Record<string, unknown> = Object(
    request.method === 'POST' ? request.body : searchParameters(request),
  );

  const isNew = typeof query === 'string' && !documents.knows(query);
  if (isLarge(request) || (isNew && query.length > LONG_DOCUMENT_CHARACTERS)) {
    await takeTurnToRead(context);
  }

  if (isNew) checkDocument(query);
  checkVariableDepth(variables);
}

const listener: GraphQLRequestListener<Context> = {
  async didResolveOperation({ schema, document, operation, request, contextValue }) {
    if (!operation) return;

    const given = { schema, document, operation, variables: request.variables ?? {} };
    checkOperation(given);
    if (isLarge(contextValue.request)) checkLargeVariables(given);
  },
};

export const checkOperationPlugin: ApolloServerPlugin<Context> = {
  requestDidStart: async () => listener,
};
