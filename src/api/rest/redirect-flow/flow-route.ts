import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { selectApplication } from '../../../core/applications/application.ts';
import { requireRedirectUrl, withParameters } from '../../../core/applications/redirect-url.ts';
import { limitByToken } from '../../../core/budgets/limit-by-holder.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { applicationIdOfToken } from '../../../core/challenges.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import type { Runtime } from '../../../db/runtime.ts';
import {
  type FlowRequest,
  flowTicket,
  heldAnswer,
  openFlow,
} from '../../../features/methods/redirect-flow/flow.ts';
import { callbackUrlOf, type Upstream } from '../../../features/methods/redirect-flow/upstream.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { keepOpener } from '../../http/navigation.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../../pages/layout/error-page.ts';
import { type Frame, frameOf, plainFrame } from '../../pages/layout/frame.ts';
import { failurePage } from '../../pages/layout/notice-page.ts';
import { type Page, sendPage } from '../../pages/layout/send-page.ts';
import { texts } from '../../pages/layout/texts.ts';
import type { FlowRoute } from './describe-flow.ts';

/** Finds the upstream that a request's URL names. */
export type FindUpstream = (call: Call, request: FastifyRequest) => Promise<Upstream>;

/** A URL to redirect the browser to, or a page to show it. */
export type NextStop = string | Page;

function lostFlowPage({ signInUrl }: Frame): Page {
  return failurePage(400, {
    title: texts.lostFlowTitle(),
    paragraphs: [texts.lostFlow()],
    action: signInUrl ? { label: linkTexts.signIn(), url: signInUrl } : undefined,
  });
}

/**
 * Runs one leg of a redirect flow, and sends the browser where it says. An error that gets
 * here has no known frontend to return to, so it is shown as a page. Every leg but the first has a
 * `token`, which names the application.
 */
export async function runLeg(
  runtime: Runtime,
  reply: FastifyReply,
  { method }: FlowRoute,
  { applicationId, token }: { applicationId?: string; token?: string },
  leg: (call: Call) => Promise<NextStop>,
): Promise<FastifyReply> {
  let frame = plainFrame(runtime, reply.request);
  keepOpener(reply);

  try {
    const owner = token === undefined ? applicationId : await applicationIdOfToken(runtime, token);
    const call = readCall(runtime, await selectApplication(runtime, owner), reply.request);
    frame = await frameOf(call);

    const next = await recordingRateLimits(call, { method }, async () => {
      await (token === undefined
        ? limitByIp(call, 'providerFlow')
        : limitByToken(call, 'providerFlow', token, flowTicket, openFlow, heldAnswer));
      return leg(call);
    });

    return typeof next === 'string'
      ? reply.header('cache-control', 'no-store').redirect(next, 303)
      : sendPage(reply, frame, next);
  } catch (error) {
    const lost = error instanceof PosternError && error.code === 'INVALID_TOKEN';
    return lost ? sendPage(reply, frame, lostFlowPage(frame)) : sendErrorPage(reply, frame, error);
  }
}

export function backToFrontend(
  flow: FlowRequest,
  parameters: Record<string, string | undefined>,
): string {
  return withParameters(flow.redirectUrl, { ...parameters, state: flow.state });
}

/**
 * Runs `work`. If it fails, returns the frontend's redirect URL with the error's code and reason,
 * which are the same as in GraphQL.
 */
export async function reportingToFrontend(
  call: Call,
  reply: FastifyReply,
  flow: FlowRequest,
  work: () => Promise<NextStop>,
): Promise<NextStop> {
  // The URL may have been removed from the application's redirect URLs since the flow began.
  requireRedirectUrl(call.application, flow.redirectUrl);

  try {
    return await work();
  } catch (thrown) {
    const error = toPublicError(thrown);
    noteError(reply.log, reply, error);
    reply.removeHeader('retry-after');

    return backToFrontend(flow, { error: error.code, reason: error.details.reason });
  }
}

/** Limits the flow cookie to the callback's path, so abandoned flows enlarge no other request. */
export function flowCookieOptions(call: Call, upstream: Upstream): CookieSerializeOptions {
  const { protocol, pathname } = new URL(callbackUrlOf(call, upstream.path));

  return {
    httpOnly: true,
    sameSite: 'lax',
    secure: protocol === 'https:',
    path: pathname,
    maxAge: openFlow.seconds,
  };
}
