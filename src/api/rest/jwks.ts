import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../db/runtime.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { described, ifNoneMatch, json, notModified, outage } from './openapi/operation.ts';

export const JWKS_PATH = '/.well-known/jwks.json';

const keySet = z.object({
  keys: z.array(
    z.object({ kid: z.string(), kty: z.string(), alg: z.string(), use: z.literal('sig') }),
  ),
});

const description = described({
  id: 'getSigningKeys',
  summary: 'The public keys that verify access tokens and ID tokens',
  headers: ifNoneMatch,
  answers: {
    200: { ...json('A JSON Web Key Set.', keySet), headers: { ETag: 'Changes with the keys.' } },
    304: notModified,
    503: outage,
  },
});

export function jwksRoute(app: FastifyInstance, { keyRing, config }: Runtime): void {
  app.get(JWKS_PATH, description, async (request, reply) => {
    const keys = await keyRing.jwks();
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
