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
  startRoute(app, runtime, { url: '/oauth/:provider/start', name: 'OAuth', path }, byPath);
  callbackRoute(app, runtime, { url: '/oauth/:provider/callback', name: 'OAuth', path }, byPath);
}
