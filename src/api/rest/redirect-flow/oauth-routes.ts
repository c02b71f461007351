import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { oauthUpstream } from '../../../features/methods/oauth/oauth-upstream.ts';
import { callbackRoute } from './callback-route.ts';
import type { FindUpstream } from './flow-route.ts';
import { startRoute } from './start-route.ts';

const path = z.object({ provider: z.string().describe('The slug, such as `google`.') });

const byPath: FindUpstream = (call, { params }) => oauthUpstream(call, path.parse(params).provider);

export function oauthRoutes(app: FastifyInstance, runtime: Runtime): void {
  const route = { name: 'OAuth', method: 'OAUTH', path } as const;
  startRoute(app, runtime, { ...route, url: '/oauth/:provider/start' }, byPath);
  callbackRoute(app, runtime, { ...route, url: '/oauth/:provider/callback' }, byPath);
}
