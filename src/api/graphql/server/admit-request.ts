import type { ApolloServerPlugin, GraphQLRequestListener } from '@apollo/server';
import type { FastifyRequest } from 'fastify';
import { networkOf } from '../../../platform/formats/ip-address.ts';
import type { HttpCall } from '../../http/http-call.ts';
import type { Context } from '../context.ts';
import { checkVariableDepth } from '../limits/check-arguments.ts';
import { checkDocument } from '../limits/check-document.ts';
import { checkLargeVariables, checkOperation } from '../limits/check-operation.ts';
import type { Turns } from '../meter/turns.ts';
import { whenOver } from '../meter/when-over.ts';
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

/** A body that is sent in chunks states no length, and may be large. */
function isLarge({ method, headers }: FastifyRequest): boolean {
  return method === 'POST' && !(Number(headers['content-length']) <= LARGE_BODY_BYTES);
}

/** The caller is not known yet, so each network waits in a line of its own. */
async function takeTurn({ remote, reply }: HttpCall, turns: Turns): Promise<void> {
  const caller = `reading:${networkOf(remote.ip ?? 'unknown')}`;
  const leave = await turns.enterAs(caller, whenOver(reply));
  await turns.take().finally(leave);
}

/** Holds a request to the limits before Apollo reads it. One that is costly to read takes a turn. */
export async function admitRequest(
  call: HttpCall,
  documents: Documents,
  turns: Turns,
): Promise<void> {
  const { request } = call;
  const { query, variables }: Record<string, unknown> = Object(
    request.method === 'POST' ? request.body : searchParameters(request),
  );

  const isNew = typeof query === 'string' && !documents.knows(query);
  if (isLarge(request) || (isNew && query.length > LONG_DOCUMENT_CHARACTERS)) {
    await takeTurn(call, turns);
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
