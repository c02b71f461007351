import type { FastifyReply } from 'fastify';
import { findApplication } from '../../../core/applications/application.ts';
import { limitByIp } from '../../../core/call/call.ts';
import { recordIfLimited, recordRefusal } from '../../../core/events/record-refusal.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { Runtime } from '../../../db/runtime.ts';
import type { Parameters } from '../../../features/oauth/authorize/check/parameters.ts';
import { readLocale } from '../../../features/oauth/authorize/check/read-wishes.ts';
import { refusalEvent } from '../../../features/oauth/authorize/refusal-event.ts';
import type { ReturnAddress } from '../../../features/oauth/authorize/request.ts';
import {
  type AuthorizationResponse,
  errorResponseTo,
  queryUrlOf,
} from '../../../features/oauth/authorize/response.ts';
import { mayReturnUnasked } from '../../../features/oauth/authorize/return-host.ts';
import { readBrowserSession } from '../../http/cookies/browser-cookie.ts';
import { type HttpCall, toHttpCall } from '../../http/http-call.ts';
import { keepOpener } from '../../http/navigation.ts';
import { readCall, readDefaultCall } from '../../http/read-call.ts';
import { notesOf } from '../../http/request-notes.ts';
import { sendErrorPage } from '../../pages/layout/error-page.ts';
import { frameOf, plainFrame } from '../../pages/layout/frame.ts';
import { type Page, sendPage } from '../../pages/layout/send-page.ts';
import { deadEndPage, formPostPage, leavePage } from './pages.ts';

/** What is known so far of one request from a browser. It decides where an error goes. */
export interface Visit {
  /** Its application is the default one, until the request names another. */
  call: HttpCall;
  parameters: Parameters;
  locale?: string;
  client?: Client;
  address?: ReturnAddress;
}

/** A URL to redirect the browser to, or a page to show it. */
export type NextStop = string | Page;

export function deliver(response: AuthorizationResponse): NextStop {
  return response.responseMode === 'query' ? queryUrlOf(response) : formPostPage(response);
}

export async function enterApplication(visit: Visit, id?: string | null): Promise<void> {
  const application = id ? await findApplication(visit.call, id) : undefined;
  if (!application) return;

  const { call } = visit;
  visit.call = toHttpCall(readCall(call, application, call.request), call.reply);
}

async function refuse({ call, client, address }: Visit, error: OAuthError): Promise<NextStop> {
  notesOf(call.request).code ??= 'BAD_USER_INPUT';
  await recordRefusal(call, refusalEvent(error.code, client));

  if (!(client && address)) return deadEndPage(error, client !== undefined);

  const response = errorResponseTo(call, address, error);
  const userId = (await readBrowserSession(call))?.userId;
  const isSafe = await mayReturnUnasked(call, client, address, userId);
  return isSafe ? deliver(response) : leavePage(error, response);
}

/** Runs `work` under the endpoint's budget, and sends the browser where it or its error says. */
export async function serveVisit(
  runtime: Runtime,
  reply: FastifyReply,
  parameters: Parameters,
  work: (visit: Visit) => Promise<NextStop>,
): Promise<FastifyReply> {
  keepOpener(reply).header('cache-control', 'no-store');

  try {
    const call = toHttpCall(await readDefaultCall(runtime, reply.request), reply);
    const visit: Visit = { call, parameters };

    const next = await limitByIp(call, 'authorize')
      .then(() => work(visit))
      .catch((error: unknown) =>
        error instanceof OAuthError
          ? refuse(visit, error)
          : recordIfLimited(visit.call, error, refusalEvent('rate_limited', visit.client)),
      );
    if (typeof next === 'string') return reply.redirect(next, 303);

    const locale = visit.locale ?? readLocale(visit.call, parameters);
    return sendPage(reply, await frameOf(visit.call, locale), next);
  } catch (error) {
    const { method, url } = reply.request;
    const retryUrl = method === 'GET' ? new URL(url, runtime.config.baseUrl).search : undefined;
    const frame = { ...plainFrame(runtime, reply.request), signInUrl: undefined };
    return sendErrorPage(reply, frame, error, retryUrl);
  }
}
