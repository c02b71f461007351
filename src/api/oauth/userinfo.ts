import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { endpointPaths } from '../../core/oauth/endpoints.ts';
import { OAuthError, type OAuthErrorCode } from '../../core/oauth/oauth-error.ts';
import type { Runtime } from '../../db/runtime.ts';
import { clientLimits } from '../../features/oauth/client-auth/client-limits.ts';
import { refuseStranger } from '../../features/oauth/client-auth/refuse-request.ts';
import { readUserinfo } from '../../features/oauth/identity/userinfo.ts';
import { header, readDefaultCall } from '../http/read-call.ts';
import { described, json, type Operation } from '../rest/openapi/operation.ts';
import { ANY_ORIGIN, allowPreflight } from './any-origin.ts';
import { FORM, isForm, readForm } from './form/read-form.ts';
import { commonFailures, oauthFailure, sendOAuthError } from './form/send-oauth-error.ts';

const bodyLimit = clientLimits.formBytes.max;
const challenged = { 'WWW-Authenticate': 'A Bearer challenge, as in RFC 6750.' };

const operation = {
  summary: 'The claims about the user of an access token',
  headers: z.object({ Authorization: z.string().optional().describe('`Bearer` and the token.') }),
  answers: {
    200: json('The claims that its scopes give.', z.looseObject({ sub: z.string() })),
    ...commonFailures,
    401: { ...oauthFailure('There is no token, or it is not valid.'), headers: challenged },
    403: { ...oauthFailure('The token lacks the scope `openid`.'), headers: challenged },
  },
} satisfies Omit<Operation, 'id'>;

const byPost = described({
  ...operation,
  id: 'postUserinfo',
  body: { [FORM]: z.object({ access_token: z.string().optional() }) },
  answers: { ...operation.answers, 413: oauthFailure('The body is too large.') },
});

class MissingToken extends OAuthError {}
class TooLarge extends OAuthError {}

const statuses: Partial<Record<OAuthErrorCode, number>> = {
  invalid_token: 401,
  insufficient_scope: 403,
};

/** A token in the query is not read, since URLs end up in logs (OAuth 2.1, section 5.1). */
async function readToken(request: FastifyRequest): Promise<string> {
  const [, inHeader] = /^bearer +(.+)$/i.exec(header(request, 'authorization') ?? '') ?? [];
  const inForm = isForm(request) ? readForm(request).access_token : undefined;
  if (inHeader && inForm) throw new OAuthError('invalid_request', 'Send the token only one way.');

  const token = inHeader ?? inForm;
  if (!token) throw new MissingToken('invalid_token', 'Send the access token as a Bearer token.');
  return token;
}

/** A request without a token gets a challenge that names no error (RFC 6750, section 3.1). */
function challengeFor(error: OAuthError): string {
  const realm = 'Bearer realm="userinfo"';
  if (error instanceof MissingToken) return realm;

  const scope = error.code === 'insufficient_scope' ? ', scope="openid"' : '';
  return `${realm}, error="${error.code}", error_description="${error.message}"${scope}`;
}

function sendFailure(reply: FastifyReply, error: unknown): FastifyReply {
  if (!(error instanceof OAuthError)) return sendOAuthError(reply, error);

  reply.header('www-authenticate', challengeFor(error));
  return sendOAuthError(reply, error, error instanceof TooLarge ? 413 : statuses[error.code]);
}

export function userinfoRoutes(app: FastifyInstance, runtime: Runtime): void {
  async function serve(reply: FastifyReply, read = readToken): Promise<FastifyReply> {
    const { request } = reply.headers({ ...ANY_ORIGIN, 'cache-control': 'no-store' });
    try {
      const call = await readDefaultCall(runtime, request);
      const token = await read(request).catch((error) => refuseStranger(call, 'userinfo', error));
      return reply.send(await readUserinfo(call, token));
    } catch (error) {
      return sendFailure(reply, error);
    }
  }

  /** A body that is no form is ignored, even if Fastify could not read it. */
  function errorHandler(error: FastifyError, _: FastifyRequest, reply: FastifyReply) {
    const { statusCode = 500 } = error;
    if (statusCode >= 500) return sendFailure(reply.headers(ANY_ORIGIN), error);
    if (statusCode !== 413) return serve(reply);

    const tooLarge = new TooLarge('invalid_request', `Send at most ${bodyLimit} bytes.`);
    return serve(reply, () => Promise.reject(tooLarge));
  }

  const url = endpointPaths.userinfo;
  app.get(url, described({ ...operation, id: 'getUserinfo' }), (_, reply) => serve(reply));
  app.post(url, { ...byPost, bodyLimit, errorHandler }, (_, reply) => serve(reply));
  allowPreflight(app, url, ['GET', 'POST']);
}
