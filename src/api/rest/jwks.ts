import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';

export const JWKS_PATH = '/.well-known/jwks.json';

export function jwksRoute(app: FastifyInstance, { keyRing, config }: Runtime): void {
  app.get(JWKS_PATH, async (request, reply) => {
    const keys = [...(await keyRing.published()).values()].map((key) => key.publicJwk);
    const etag = `"${hashToken(keys.map((key) => key.kid).join())}"`;

    reply.headers({
      'cache-control': `public, max-age=${config.jwksMaxAge}`,
      'access-control-allow-origin': '*',
      'cross-origin-resource-policy': 'cross-origin',
      etag,
    });
    return request.headers['if-none-match'] === etag ? reply.code(304).send() : { keys };
  });
}
