import { z } from 'zod';
import { requireRedirectUrl } from '../../../core/applications/redirect-url.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { issueChallenge } from '../../../core/challenges.ts';
import { codeChallenge } from '../../../core/sign-in/sign-in-code.ts';
import { randomToken } from '../../../platform/crypto/tokens.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, invalidToken } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { issueText } from '../../../platform/formats/issue-text.ts';
import { type Flow, type FlowRequest, flowTicket, openFlow } from './flow.ts';
import { callbackUrlOf, type Upstream } from './upstream.ts';

export interface Redirect {
  url: string;
  expiresIn: number;
}

export const MAX_STATE_LENGTH = 512;

export const flowState = z
  .string()
  .max(MAX_STATE_LENGTH, issueText(errorTexts.tooLong({ max: MAX_STATE_LENGTH })));

const startInput = z.object({
  redirectUrl: z.string().nullish(),
  codeChallenge: z.string(issueText(errorTexts.required())).pipe(codeChallenge),
  state: flowState.nullish(),
  loginHint: lineOfText(254).nullish(),
  rememberMe: z.union([z.boolean(), z.stringbool()]).nullish(),
  organizationId: z.guid(untranslated('Must be an id.')).toLowerCase().nullish(),
});

/** Reads a mutation's input or a route's query. */
export function readFlowRequest(call: Call, upstream: Upstream, input: unknown): FlowRequest {
  const given = parseInput(startInput, input);

  const redirectUrl = given.redirectUrl ?? call.application.policy.redirectUrls[0];
  if (!redirectUrl)
    throw badInput('redirectUrl', untranslated('The application has no redirect URL yet.'));

  return {
    authorityId: upstream.id,
    redirectUrl: requireRedirectUrl(call.application, redirectUrl),
    codeChallenge: given.codeChallenge,
    state: given.state ?? null,
    loginHint: given.loginHint ?? null,
    rememberMe: given.rememberMe ?? false,
    organizationId: given.organizationId ?? undefined,
    linkFor: null,
  };
}

/**
 * Returns a URL on Postern for the browser to open. The mutation may come from another site or a
 * native app, so a cookie set in its response would not reach the browser. The flow is bound to
 * whichever browser opens the URL.
 */
export async function issueFlowTicket(
  call: Call,
  upstream: Upstream,
  request: FlowRequest,
): Promise<Redirect> {
  await limitByIp(call, 'providerFlow');
  const ticket = await issueChallenge(call, flowTicket, request.linkFor?.userId ?? null, request);

  return {
    url: `${call.config.baseUrl}${upstream.path}/start?ticket=${ticket}`,
    expiresIn: flowTicket.seconds,
  };
}

export function requireSameUpstream(upstream: Upstream, request: FlowRequest): void {
  if (upstream.id !== request.authorityId) throw invalidToken('attempt');
}

/**
 * Returns the upstream's URL, any fields to post to it, and the cookie that the browser must present
 * at the callback.
 */
export async function startFlow(
  call: Call,
  upstream: Upstream,
  request: FlowRequest,
): Promise<{ url: URL; fields?: Record<string, string>; cookie: Flow['cookie'] }> {
  requireSameUpstream(upstream, request);

  const secrets = { nonce: randomToken(), codeVerifier: randomToken() };
  const cookie = { name: `postern_flow_${randomToken().slice(0, 12)}`, value: randomToken() };
  const flow = { ...request, ...secrets, cookie };

  const checks = {
    ...secrets,
    state: await issueChallenge(call, openFlow, request.linkFor?.userId ?? null, flow),
    callbackUrl: callbackUrlOf(call, upstream.path),
    loginHint: request.loginHint ?? undefined,
  };

  const url = await upstream.provider.authorizationUrl(checks);
  return { url, fields: await upstream.provider.authorizationFields?.(checks), cookie };
}
