import type { FastifyInstance } from 'fastify';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { clientLimits } from '../../../features/oauth/client-auth/client-limits.ts';
import { markNotRest } from '../../rest/openapi/collect-routes.ts';
import { ANY_ORIGIN, allowPreflight } from '../any-origin.ts';
import { sendOAuthError } from './send-oauth-error.ts';

/** For every answer of an endpoint that a client posts to. */
export const POST_HEADERS = { ...ANY_ORIGIN, 'cache-control': 'no-store', pragma: 'no-cache' };

/** Answers such an endpoint's preflight, and any other method with 405. */
export function answerOtherMethods(app: FastifyInstance, url: string): void {
  allowPreflight(app, url, ['POST']);

  app.register(async (scope) => {
    markNotRest(scope).route({
      method: ['GET', 'PUT', 'PATCH', 'DELETE'],
      url,
      bodyLimit: clientLimits.formBytes.max,
      handler(_, reply) {
        const error = new OAuthError('invalid_request', 'This endpoint takes only POST.');
        return sendOAuthError(
          reply.headers(POST_HEADERS).header('allow', 'POST, OPTIONS'),
          error,
          405,
        );
      },
    });
  });
}
