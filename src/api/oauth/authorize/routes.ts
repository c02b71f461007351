import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { endpointPaths } from '../../../core/oauth/endpoints.ts';
import type { Runtime } from '../../../db/runtime.ts';
import {
  authorizeLimits,
  type Parameters,
  tooLarge,
} from '../../../features/oauth/authorize/check/parameters.ts';
import { pushRequest } from '../../../features/oauth/authorize/pushed-requests.ts';
import { HELD_RESPONSE_PATH } from '../../../features/oauth/authorize/response.ts';
import { described, json } from '../../rest/openapi/operation.ts';
import { formRoute } from '../form/form-route.ts';
import { isForm, notAForm } from '../form/read-form.ts';
import { authorize, postHeldResponse, repeatAsGet } from './authorize.ts';
import {
  authorizeByGet,
  authorizeByPost,
  heldResponsePage,
  requestParameters,
} from './describe.ts';
import { serveVisit } from './visit.ts';

const parametersIn = (parsed: unknown): Parameters => ({ ...Object(parsed) });

export function authorizeRoutes(app: FastifyInstance, runtime: Runtime): void {
  const url = endpointPaths.authorization;

  /** Answers a body that Fastify could not read. */
  function errorHandler(thrown: FastifyError, _: FastifyRequest, reply: FastifyReply) {
    const { statusCode = 500 } = thrown;
    const refusal = statusCode === 413 ? tooLarge() : notAForm();
    return serveVisit(runtime, reply, {}, () =>
      Promise.reject(statusCode < 500 ? refusal : thrown),
    );
  }

  // A HEAD request, as a link scanner sends, must use up nothing.
  app.get(url, { ...described(authorizeByGet), exposeHeadRoute: false }, (request, reply) =>
    serveVisit(runtime, reply, parametersIn(request.query), authorize),
  );

  const bodyLimit = authorizeLimits.queryBytes.max;
  app.post(url, { ...described(authorizeByPost), bodyLimit, errorHandler }, (request, reply) =>
    isForm(request)
      ? serveVisit(runtime, reply, parametersIn(request.body), repeatAsGet)
      : serveVisit(runtime, reply, {}, () => Promise.reject(notAForm())),
  );

  const held = { ...described(heldResponsePage), exposeHeadRoute: false };
  app.get(HELD_RESPONSE_PATH, held, (request, reply) =>
    serveVisit(runtime, reply, parametersIn(request.query), postHeldResponse),
  );

  formRoute(app, runtime, {
    endpoint: 'pushedRequest',
    id: 'pushAuthorizationRequest',
    summary: 'Takes an authorization request straight from its client',
    parameters: requestParameters.loose(),
    status: 201,
    answer: json(
      'Send the browser to `/oauth/authorize` with this `request_uri` and the `client_id`.',
      z.object({ request_uri: z.string(), expires_in: z.number() }),
    ),
    handle: (call, form) => pushRequest(call, call.client, form),
  });
}
