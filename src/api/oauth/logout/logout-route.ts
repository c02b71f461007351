import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { limitByIp } from '../../../core/call/call.ts';
import { recordIfLimited } from '../../../core/events/record-refusal.ts';
import { chooseLocale, languagesOf } from '../../../core/languages/choose-locale.ts';
import { endpointPaths, endpointUrl } from '../../../core/oauth/endpoints.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { checkLogout } from '../../../features/oauth/logout/check-logout.ts';
import {
  logoutLimits,
  readLogoutRequest,
  sealLogoutRequest,
  unsealLogoutRequest,
} from '../../../features/oauth/logout/logout-request.ts';
import { findSignedInBrowser } from '../../../features/oauth/logout/sign-out.ts';
import { chooseLanguage } from '../../../platform/languages/language-tags.ts';
import { readBrowserToken } from '../../http/cookies/browser-cookie.ts';
import { toHttpCall } from '../../http/http-call.ts';
import { keepOpener } from '../../http/navigation.ts';
import { readCall, readDefaultCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../../pages/layout/error-page.ts';
import { frameOf, plainFrame } from '../../pages/layout/frame.ts';
import { sendPage } from '../../pages/layout/send-page.ts';
import { markNotRest } from '../../rest/openapi/collect-routes.ts';
import { beginLogout, confirmLogout, type Outcome, restart, type Visit } from './answer-logout.ts';

/** What Postern's own redirect and form send, in place of the client's parameters. */
const laterStep = z.object({ request: z.string() });
const confirmation = laterStep.extend({ csrf: z.string(), choice: z.enum(['all', 'client']) });

function redirect(reply: FastifyReply, url: string): FastifyReply {
  return reply.header('cache-control', 'no-store').redirect(url, 303);
}

async function takeStep(visit: Visit, sent: unknown): Promise<Outcome> {
  if (visit.call.request.method === 'GET') return beginLogout(visit);

  const confirmed = confirmation.safeParse(sent).data;
  return confirmed ? confirmLogout(visit, confirmed) : restart(visit);
}

async function answer(runtime: Runtime, reply: FastifyReply, sent: unknown): Promise<FastifyReply> {
  const { request } = reply;
  const anonymous = await readDefaultCall(runtime, request);
  await limitByIp(anonymous, 'logout').catch((error: unknown) =>
    recordIfLimited(anonymous, error, {
      type: 'grant.logout_refused',
      data: { reason: 'rate_limited' },
    }),
  );

  const carried = laterStep.safeParse(sent).data?.request;
  const asked = carried
    ? unsealLogoutRequest(runtime, carried)
    : await readLogoutRequest(runtime, sent);
  const sealed =
    carried && asked.fault !== 'malformed' ? carried : sealLogoutRequest(runtime, asked);

  const logout = await checkLogout(anonymous, asked);
  const call = toHttpCall(readCall(runtime, logout.application, request), reply);
  const browser = await findSignedInBrowser(call, readBrowserToken(call));

  const outcome = await takeStep({ call, logout, browser, sealed }, sent);
  if (typeof outcome === 'string') return redirect(reply, outcome);

  const wishes = [...(asked.locales?.split(' ') ?? []), chooseLocale(call, browser?.user.locale)];
  const locale = chooseLanguage(wishes, languagesOf(call.application));
  return sendPage(reply, await frameOf(call, locale), outcome);
}

export function logoutRoute(app: FastifyInstance, runtime: Runtime): void {
  function sendFailure(reply: FastifyReply, error: unknown): FastifyReply {
    const { method, url } = reply.request;
    const query = method === 'GET' ? new URL(url, 'http://host').search : '';
    const retryUrl = endpointUrl(runtime.config, 'logout') + query;
    return sendErrorPage(reply, plainFrame(runtime, reply.request), error, retryUrl);
  }

  function serve(reply: FastifyReply, sent: unknown): Promise<FastifyReply> {
    keepOpener(reply);
    return answer(runtime, reply, sent).catch((error: unknown) => sendFailure(reply, error));
  }

  app.register(async (scope) => {
    markNotRest(scope).route({
      method: ['GET', 'POST'],
      url: endpointPaths.logout,
      // A GET can sign out, which a HEAD must not.
      exposeHeadRoute: false,
      bodyLimit: logoutLimits.formBytes.max,
      handler: ({ method, query, body }, reply) =>
        serve(reply, method === 'GET' ? query : (body ?? {})),
      // A body that cannot be read is a malformed request like any other.
      errorHandler: (error: FastifyError, _: FastifyRequest, reply: FastifyReply) =>
        (error.statusCode ?? 500) < 500 ? serve(reply, null) : sendFailure(reply, error),
    });
  });
}
