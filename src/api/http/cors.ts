import type { FastifyCorsOptions } from '@fastify/cors';
import type { FastifyRequest } from 'fastify';
import { findApplication, isOriginOfAnyApplication } from '../../core/applications/application.ts';
import type { Runtime } from '../../db/runtime.ts';
import { header } from './read-call.ts';

const PREFLIGHT_SECONDS = 600;

/**
 * Returns whether an origin is allowed. A preflight has no X-Application-Id, so it may come from
 * any application's origin. The request that follows is checked against its own application.
 */
async function isAllowed(
  runtime: Runtime,
  request: FastifyRequest,
  origin: string,
): Promise<boolean> {
  if (request.method === 'OPTIONS') return isOriginOfAnyApplication(runtime, origin);

  const application = await findApplication(runtime, header(request, 'x-application-id'));
  return application?.policy.origins.includes(origin) ?? isOriginOfAnyApplication(runtime, origin);
}

export async function corsOptions(
  runtime: Runtime,
  request: FastifyRequest,
): Promise<FastifyCorsOptions> {
  const origin = header(request, 'origin');
  if (origin === undefined) return { origin: false };

  return {
    origin: (await isAllowed(runtime, request, origin)) ? [origin] : [],
    credentials: true,
    methods: ['GET', 'POST'],
    exposedHeaders: [
      'Retry-After',
      'X-RateLimit-Limit',
      'X-RateLimit-Remaining',
      'X-RateLimit-Reset',
      'X-Request-Id',
      'Idempotent-Replayed',
    ],
    maxAge: PREFLIGHT_SECONDS,
  };
}
