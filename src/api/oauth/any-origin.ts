import type { FastifyInstance } from 'fastify';
import { markNotRest } from '../rest/openapi/collect-routes.ts';

/** For a route that reads no cookie, so that a page on any origin may call it. */
export const ANY_ORIGIN = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'WWW-Authenticate, Retry-After, X-Request-Id',
  'cross-origin-resource-policy': 'cross-origin',
};

/** Answers the preflight of such a route. `*` covers every header but Authorization. */
export function allowPreflight(app: FastifyInstance, url: string, methods: string[]): void {
  app.register(async (scope) => {
    markNotRest(scope).options(url, (_, reply) =>
      reply
        .code(204)
        .headers({
          ...ANY_ORIGIN,
          'access-control-allow-methods': methods.join(', '),
          'access-control-allow-headers': 'Authorization, *',
          'access-control-max-age': 600,
        })
        .send(),
    );
  });
}
