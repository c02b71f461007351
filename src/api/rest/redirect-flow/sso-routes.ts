import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { ownMetadata } from '../../../features/methods/sso/own-metadata.ts';
import { routeToConnection } from '../../../features/methods/sso/route-to-connection.ts';
import { ssoUpstream } from '../../../features/methods/sso/sso-upstream.ts';
import { described, failure, file, outage } from '../openapi/operation.ts';
import { callbackRoute } from './callback-route.ts';
import { startQuery } from './describe-flow.ts';
import type { FindUpstream } from './flow-route.ts';
import { startRoute } from './start-route.ts';

const path = z.object({ connectionId: z.string().describe('The id of an SSO connection.') });

const idIn = ({ params }: FastifyRequest) => path.parse(params).connectionId;
const byPath: FindUpstream = (call, request) => ssoUpstream(call, idIn(request));
const byQuery: FindUpstream = (call, { query }) => routeToConnection(call, query);

const lookupQuery = startQuery.extend({
  connectionId: z
    .guid()
    .optional()
    .describe('Without it, `organizationId` or else `email` finds the connection.'),
});

const metadataDescription = described({
  id: 'getSamlMetadata',
  summary: "Postern's SAML metadata for a connection",
  path,
  answers: {
    200: file('The metadata, for the identity provider.', 'application/samlmetadata+xml'),
    404: failure('There is no such SAML connection.'),
    503: outage,
  },
});

export function ssoRoutes(app: FastifyInstance, runtime: Runtime): void {
  const lookup = { url: '/sso/start', name: 'SsoByLookup', method: 'SSO' } as const;
  startRoute(app, runtime, lookup, byQuery, lookupQuery);

  const route = { name: 'Sso', method: 'SSO', path } as const;
  startRoute(app, runtime, { ...route, url: '/sso/:connectionId/start' }, byPath);
  callbackRoute(app, runtime, { ...route, url: '/sso/:connectionId/callback' }, byPath);

  app.get('/sso/:connectionId/metadata', metadataDescription, async (request, reply) => {
    const metadata = await ownMetadata(runtime, idIn(request));
    return reply.type('application/samlmetadata+xml').send(metadata);
  });
}
