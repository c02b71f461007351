import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { endpointPaths } from '../../core/oauth/endpoints.ts';
import { OAuthError } from '../../core/oauth/oauth-error.ts';
import type { Runtime } from '../../db/runtime.ts';
import { refuseStranger } from '../../features/oauth/client-auth/refuse-request.ts';
import { clientMetadata } from '../../features/oauth/registration/client-metadata.ts';
import { registerClient, registration } from '../../features/oauth/registration/register-client.ts';
import { registrationLimits } from '../../features/oauth/registration/registration-limits.ts';
import { header, readDefaultCall } from '../http/read-call.ts';
import { described, json } from '../rest/openapi/operation.ts';
import { answerOtherMethods, POST_HEADERS } from './form/post-only.ts';
import { commonFailures, oauthFailure, sendOAuthError } from './form/send-oauth-error.ts';

const bodyLimit = registrationLimits.bytes.max;

const description = described({
  id: 'registerClient',
  summary: 'Lets an OAuth client register itself, while a resource is open to that',
  body: { 'application/json': clientMetadata },
  answers: {
    201: json('The client, as Postern has stored it.', registration),
    ...commonFailures,
    403: oauthFailure('No resource is open to registration.'),
    413: oauthFailure('The body is too large.'),
  },
});

const unreadable = () =>
  new OAuthError('invalid_client_metadata', `Send a JSON object of at most ${bodyLimit} bytes.`);

export function registrationRoute(app: FastifyInstance, runtime: Runtime): void {
  async function refuse(
    request: FastifyRequest,
    reply: FastifyReply,
    error: unknown,
    status = 400,
  ) {
    return readDefaultCall(runtime, request)
      .then((call) => refuseStranger(call, 'registration', error))
      .catch((thrown: unknown) => sendOAuthError(reply.headers(POST_HEADERS), thrown, status));
  }

  async function register(request: FastifyRequest, reply: FastifyReply) {
    try {
      if (!/^application\/json\b/i.test(header(request, 'content-type') ?? '')) throw unreadable();

      const client = await registerClient(await readDefaultCall(runtime, request), request.body);
      return reply.code(201).headers(POST_HEADERS).send(client);
    } catch (error) {
      const isClosed = error instanceof OAuthError && error.code === 'access_denied';
      return refuse(request, reply, error, isClosed ? 403 : 400);
    }
  }

  /** Answers a body that Fastify could not read. */
  function errorHandler(thrown: FastifyError, request: FastifyRequest, reply: FastifyReply) {
    const { statusCode = 500 } = thrown;
    const error = statusCode >= 500 ? thrown : unreadable();
    return refuse(request, reply, error, statusCode === 413 ? 413 : 400);
  }

  app.post(endpointPaths.registration, { ...description, bodyLimit, errorHandler }, register);
  answerOtherMethods(app, endpointPaths.registration);
}
