import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import { errorCodes, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { selectApplication } from '../../core/applications/application.ts';
import { findApplicationIdOfKey } from '../../core/credentials/authenticate-admin-key.ts';
import type { Runtime } from '../../db/runtime.ts';
import { corsOptions } from '../http/cors.ts';
import { presentedAdminKey } from '../http/credentials.ts';
import { sendError } from '../http/errors/error-handler.ts';
import { toPublicError } from '../http/errors/public-error.ts';
import { translatorForErrors } from '../http/errors/translate-errors.ts';
import { type HttpCall, toHttpCall } from '../http/http-call.ts';
import { header, readCall } from '../http/read-call.ts';
import { inboxUrl } from '../pages/inbox/inbox-access.ts';
import { type Context, createContext } from './context.ts';
import { serveGraphiql, wantsGraphiql } from './graphiql/serve-graphiql.ts';
import { acceptJson } from './meter/json-body.ts';
import { createTurns } from './meter/turns.ts';
import { admitRequest } from './server/admit-request.ts';
import { createDocumentStore } from './server/document-store.ts';
import { startApollo } from './server/start-apollo.ts';
import { readMultipart, UNREAD } from './uploads/read-multipart.ts';

declare module 'fastify' {
  interface FastifyRequest {
    graphqlContext?: Context;
  }
}

export async function graphqlRoute(app: FastifyInstance, runtime: Runtime): Promise<void> {
  const { config } = runtime;
  const documents = createDocumentStore();
  const turns = createTurns();
  const apollo = await startApollo(runtime, documents);
  const graphiql = serveGraphiql(() => inboxUrl(config));
  const execute = fastifyApolloHandler(apollo, {
    context: async ({ graphqlContext }) => {
      if (!graphqlContext) throw new Error('The request was not prepared.');
      return graphqlContext;
    },
  });

  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    if (wantsGraphiql(request)) return graphiql(request, reply);
    reply.header('cache-control', 'no-store');

    let call: HttpCall | undefined;
    try {
      const adminKey = presentedAdminKey(request);
      const applicationId =
        header(request, 'x-application-id') ??
        (adminKey && (await findApplicationIdOfKey(runtime, adminKey)));
      const application = await selectApplication(runtime, applicationId);
      call = toHttpCall(readCall(runtime, application, request), reply);

      if (request.body === UNREAD) request.body = await readMultipart({ ...call });
      request.graphqlContext = createContext(call, turns);
      await admitRequest(request.graphqlContext, documents);
    } catch (thrown) {
      if (thrown instanceof errorCodes.FST_ERR_CTP_INVALID_JSON_BODY) throw thrown;

      const error = toPublicError(thrown);
      return sendError(reply, error, 200, call && (await translatorForErrors(call, [error])));
    }

    try {
      return await execute.call(app, request, reply);
    } finally {
      request.graphqlContext.meter.end();
    }
  }

  app.decorateRequest('graphqlContext');

  // Accept no plain-text body, because a form on another site can send one without a preflight.
  app.removeAllContentTypeParsers();
  acceptJson(app);
  app.addContentTypeParser('multipart/form-data', (_, __, done) => done(null, UNREAD));

  await app.register(cors, {
    delegator: (request: FastifyRequest) => corsOptions(runtime, request),
  });
  app.addHook('onClose', () => apollo.stop());
  app.route({ method: ['GET', 'POST'], url: '/graphql', handler: answer });
}
