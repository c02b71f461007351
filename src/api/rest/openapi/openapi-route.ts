import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { buildDocument } from './build-document.ts';
import type { DescribedRoute } from './collect-routes.ts';
import { described, json } from './operation.ts';

const description = described({
  id: 'getOpenApiDocument',
  summary: 'This document',
  answers: { 200: json('An OpenAPI 3.1 document.', z.object({ openapi: z.string() })) },
});

export function openApiRoute(
  app: FastifyInstance,
  { config }: Runtime,
  routes: DescribedRoute[],
): void {
  let document: string | undefined;

  app.get('/openapi.json', description, (_, reply) => {
    document ??= JSON.stringify(buildDocument(config.baseUrl, routes));

    return reply
      .type('application/json')
      .headers({
        'cache-control': 'public, max-age=60',
        'access-control-allow-origin': '*',
        'cross-origin-resource-policy': 'cross-origin',
      })
      .send(document);
  });
}
