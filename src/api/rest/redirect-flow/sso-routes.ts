import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { ownMetadata } from '../../../features/methods/sso/own-metadata.ts';
import { routeToConnection } from '../../../features/methods/sso/route-to-connection.ts';
import { ssoUpstream } from '../../../features/methods/sso/sso-upstream.ts';
import { callbackRoute } from './callback-route.ts';
import type { FindUpstream } from './flow-route.ts';
import { startRoute } from './start-route.ts';

const path = z.object({ connectionId: z.string() });

const idIn = ({ params }: FastifyRequest) => path.parse(params).connectionId;
const byPath: FindUpstream = (call, request) => ssoUpstream(call, idIn(request));

export function ssoRoutes(app: FastifyInstance, runtime: Runtime): void {
  startRoute(app, runtime, '/sso/start', (call, { query }) => routeToConnection(call, query));
  startRoute(app, runtime, '/sso/:connectionId/start', byPath);
  callbackRoute(app, runtime, '/sso/:connectionId/callback', byPath);

  app.get('/sso/:connectionId/metadata', async (request, reply) => {
    const metadata = await ownMetadata(runtime, idIn(request));
    return reply.type('application/samlmetadata+xml').send(metadata);
  });
}
