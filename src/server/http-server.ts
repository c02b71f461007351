import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { connectionLimits } from '../api/bodies/connection-limits.ts';
import { gatherLargeBodies } from '../api/bodies/gather-large-bodies.ts';
import { requestLimits } from '../api/graphql/limits/limits.ts';
import { graphqlRoute } from '../api/graphql/route.ts';
import { handleError, sendError } from '../api/http/errors/error-handler.ts';
import { discoveryRoutesOutsidePrefix } from '../api/oauth/discovery/discovery-routes.ts';
import { openIdRoutes } from '../api/oauth/routes.ts';
import { pageRoutes } from '../api/pages/routes.ts';
import {
  collectRoutes,
  type DescribedRoute,
  markNotRest,
} from '../api/rest/openapi/collect-routes.ts';
import { openApiRoute } from '../api/rest/openapi/openapi-route.ts';
import { restRoutes } from '../api/rest/routes.ts';
import type { Runtime } from '../db/runtime.ts';
import { notFound } from '../platform/errors/errors.ts';
import { dropSlowClients } from './drop-slow-clients.ts';
import { chooseRequestId, logRequests } from './request-log.ts';

/** Helmet rebuilds a dozen headers for each request, so the JSON API sets its few by itself. */
async function browserRoutes(
  app: FastifyInstance,
  runtime: Runtime,
  described: DescribedRoute[],
): Promise<void> {
  const isHttps = runtime.config.publicUrl.startsWith('https:');

  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: { defaultSrc: ["'none'"] } },
    strictTransportSecurity: isHttps && { includeSubDomains: false },
  });
  await app.register(formbody);
  restRoutes(app, runtime);
  openIdRoutes(app, runtime);
  openApiRoute(app, runtime, described);
  await app.register(async (pages) => pageRoutes(markNotRest(pages), runtime));
}

export async function buildHttpServer(runtime: Runtime): Promise<FastifyInstance> {
  const { config } = runtime;
  const loggerInstance: FastifyBaseLogger = runtime.log;

  const app = Fastify({
    loggerInstance,
    // Fastify's own lines hold the query string, where links carry their secrets.
    logController: new LogController({
      disableRequestLogging: true,
      requestIdLogLabel: 'requestId',
    }),
    genReqId: (request) => chooseRequestId(config, request),
    // A request that arrives on an open connection during shutdown is answered like any other.
    return503OnClosing: false,
    bodyLimit: requestLimits.bodyBytes.max,
    requestTimeout: connectionLimits.requestSeconds.max * 1000,
    http: {
      headersTimeout: connectionLimits.headerSeconds.max * 1000,
      // Node looks at these two timeouts only every 30 seconds by default.
      connectionsCheckingInterval: 1000,
    },
  });
  dropSlowClients(app.server);
  gatherLargeBodies(app);

  app.decorateRequest('notes');
  app.setErrorHandler(handleError);
  app.setNotFoundHandler((_, reply) => sendError(reply, notFound('route'), 404));
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });
  logRequests(app);

  await app.register(cookie);

  const prefix = config.pathPrefix;
  const described = collectRoutes(app, prefix);
  await app.register((scope) => browserRoutes(scope, runtime, described), { prefix });
  await app.register((scope) => graphqlRoute(markNotRest(scope), runtime), { prefix });
  await app.register(async (root) => discoveryRoutesOutsidePrefix(markNotRest(root), runtime));
  return app;
}
