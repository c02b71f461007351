import type { FastifyRequest } from 'fastify';
import { comesFromElsewhere } from '../../http/navigation.ts';
import type { HandOverRequest } from './page-settings.ts';

/**
 * A code with no `state` is bound to no browser. It rightly comes only from Postern's own page for a
 * magic link. From anywhere else it may be a stranger's, and would sign the visitor in as them.
 */
export function bringsForeignCode(
  request: FastifyRequest,
  query: URLSearchParams,
  handOver?: HandOverRequest,
): boolean {
  // The `state` of a request that is just arriving is the application's, and binds no code.
  const isBound = Boolean(query.get('state')) && !handOver?.isArriving;

  return query.has('code') && !isBound && comesFromElsewhere(request);
}
