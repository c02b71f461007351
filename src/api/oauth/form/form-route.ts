import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Endpoint, endpointPaths } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { clientLimits } from '../../../features/oauth/client-auth/client-limits.ts';
import {
  credentialParameters,
  readCredentials,
} from '../../../features/oauth/client-auth/presented-credentials.ts';
import { refuseStranger } from '../../../features/oauth/client-auth/refuse-request.ts';
import { serveClient } from '../../../features/oauth/client-auth/serve-client.ts';
import type { ClientCall } from '../../../features/oauth/grants/open-grant.ts';
import { header, readDefaultCall } from '../../http/read-call.ts';
import { type Answer, described, type Operation } from '../../rest/openapi/operation.ts';
import { answerOtherMethods, POST_HEADERS } from './post-only.ts';
import { FORM, notAForm, parseForm, readForm } from './read-form.ts';
import { commonFailures, oauthFailure, sendOAuthError } from './send-oauth-error.ts';

/** An endpoint to which a client posts a form, with its credentials. */
export interface FormEndpoint<Schema extends z.ZodObject>
  extends Pick<Operation, 'id' | 'summary'> {
  endpoint: Endpoint;
  /** Each value arrives as one string that is not empty. A `z.looseObject` keeps unlisted ones. */
  parameters: Schema;
  /** The status of a success, by default 200. */
  status?: number;
  answer: Answer;
  /** Returns the JSON to send. `call.application` is the client's, or else the default one. */
  handle(call: ClientCall, form: z.output<Schema>): Promise<object | undefined>;
}

function describe<Schema extends z.ZodObject>(route: FormEndpoint<Schema>): Operation {
  return {
    id: route.id,
    summary: route.summary,
    headers: z.object({
      Authorization: z.string().optional().describe('For `client_secret_basic`.'),
    }),
    body: { [FORM]: z.object({ ...route.parameters.shape, ...credentialParameters.shape }) },
    answers: {
      [route.status ?? 200]: route.answer,
      ...commonFailures,
      401: oauthFailure('The client is unknown, or its credentials are wrong.'),
      413: oauthFailure('The form is too large.'),
    },
  };
}

/** A challenge goes only to a client that used the header. A browser would ask for a password. */
function sendFailure(reply: FastifyReply, error: unknown, status?: number): FastifyReply {
  if (!(error instanceof OAuthError) || error.code !== 'invalid_client') {
    return sendOAuthError(reply, error, status);
  }

  if (header(reply.request, 'authorization')) {
    reply.header('www-authenticate', 'Basic realm="OAuth clients", error="invalid_client"');
  }
  return sendOAuthError(reply, error, 401);
}

/** Adds the route, with client authentication, budgets, refusal events and OAuth's errors. */
export function formRoute<Schema extends z.ZodObject>(
  app: FastifyInstance,
  runtime: Runtime,
  route: FormEndpoint<Schema>,
): void {
  const { endpoint } = route;
  const bodyLimit = clientLimits.formBytes.max;

  async function readRequest(request: FastifyRequest) {
    const form = readForm(request);
    const given = parseForm(credentialParameters, form);
    return { form, presented: readCredentials(given, header(request, 'authorization')) };
  }

  async function serve(request: FastifyRequest): Promise<object | undefined> {
    const anonymous = await readDefaultCall(runtime, request);
    const { form, presented } = await readRequest(request).catch((error: unknown) =>
      refuseStranger(anonymous, endpoint, error),
    );

    return serveClient(anonymous, endpoint, presented, async (call) =>
      route.handle(call, parseForm(route.parameters, form)),
    );
  }

  /** Answers a body that Fastify could not read. */
  function errorHandler(thrown: FastifyError, request: FastifyRequest, reply: FastifyReply) {
    const { statusCode = 500 } = thrown;
    reply.headers(POST_HEADERS);
    if (statusCode >= 500) return sendFailure(reply, thrown);

    const tooLarge = new OAuthError('invalid_request', `Send at most ${bodyLimit} bytes.`);
    const [refusal, status] = statusCode === 413 ? [tooLarge, 413] : [notAForm(), 400];
    return readDefaultCall(runtime, request)
      .then((call) => refuseStranger(call, endpoint, refusal))
      .catch((error: unknown) => sendFailure(reply, error, status));
  }

  const url = endpointPaths[endpoint];
  app.post(url, { ...described(describe(route)), bodyLimit, errorHandler }, (request, reply) =>
    serve(request).then(
      (body) =>
        reply
          .code(route.status ?? 200)
          .headers(POST_HEADERS)
          .send(body),
      (error: unknown) => sendFailure(reply.headers(POST_HEADERS), error),
    ),
  );
  answerOtherMethods(app, url);
}
