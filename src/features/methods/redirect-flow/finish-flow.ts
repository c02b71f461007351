import { isHostedPage } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { spendChallenge } from '../../../core/challenges.ts';
import { isHookRefusal } from '../../../core/hooks/hook-errors.ts';
import { translatorFor } from '../../../core/languages/translator-for.ts';
import { issueSignInCode, type RedirectOutcome } from '../../../core/sign-in/sign-in-code.ts';
import { displayName } from '../../../core/users/profile-input.ts';
import { safeEqual } from '../../../platform/crypto/tokens.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { providerAnswerInvalid } from '../providers/provider-errors.ts';
import { adoptAliases } from './adopt-aliases.ts';
import { type Flow, openFlow } from './flow.ts';
import { issueLinkCode } from './link-code.ts';
import { requireSameUpstream } from './start-flow.ts';
import { callbackUrlOf, type Upstream, type Visitor } from './upstream.ts';

/**
 * Normalizing an address drops invisible characters, and turns the ohm, kelvin and angstrom signs
 * into letters. If the provider's address has one of these, the normalized address is a different
 * mailbox from the one that the provider verified.
 */
const LOST_IN_NORMALIZING = /[\p{Cf}\u2126\u212a\u212b].*@/u;

export function requireSameBrowser(flow: Flow, cookies: Record<string, string | undefined>): void {
  if (safeEqual(cookies[flow.cookie.name] ?? '', flow.cookie.value)) return;

  throw new PosternError('INVALID_TOKEN', errorTexts.startedInOtherBrowser(), {
    reason: 'BROWSER_MISMATCH',
  });
}

/** Validates the upstream's answer and returns who signed in. The flow is spent even on failure. */
export async function proveVisitor(
  call: Call,
  upstream: Upstream,
  state: string,
  answer: URLSearchParams,
): Promise<Visitor> {
  const { data: flow } = await spendChallenge(call, openFlow, state);
  requireSameUpstream(upstream, flow);

  const { issuer, subject, ...profile } = await upstream.provider.prove(answer, {
    state,
    nonce: flow.nonce,
    codeVerifier: flow.codeVerifier,
    refusedMethods: flow.refusedMethods,
    callbackUrl: callbackUrlOf(call, upstream.path),
  });

  if (/[\p{Cc}\p{Cs}]/u.test(subject)) throw providerAnswerInvalid('The subject is not text.');
  const given = profile.email ?? '';
  const email = normalizeEmail(given);

  return {
    identity: { provider: upstream.slug, issuer, subject, email },
    emailVouched: email !== null && profile.emailVouched && !LOST_IN_NORMALIZING.test(given),
    name: displayName.safeParse(profile.name).data ?? null,
    aliases: profile.aliases,
  };
}

async function asRefusal(call: Call, error: unknown): Promise<RedirectOutcome> {
  if (!isHookRefusal(error)) throw error;
  return { hookMessage: error.translated(await translatorFor(call)).message };
}

/** Returns the query parameter for the redirect to the frontend: a one-time code, never a token. */
export async function finishFlow(
  call: Call,
  upstream: Upstream,
  flow: Flow,
  visitor: Visitor,
): Promise<{ code: string } | { linkCode: string }> {
  requireSameUpstream(upstream, flow);
  const { linkFor, codeChallenge, rememberMe, organizationId } = flow;
  const { identity, aliases } = visitor;

  if (aliases) await adoptAliases(call, identity, aliases);

  if (linkFor) {
    const link = { identity, codeChallenge, providerName: upstream.name, ...linkFor };
    return { linkCode: await issueLinkCode(call, link) };
  }

  const sentToApplication = !isHostedPage(call.application, flow.redirectUrl);
  const admitted = await upstream.admit(call, visitor).catch((error) => asRefusal(call, error));
  const outcome = { rememberMe, organizationId, sentToApplication, ...admitted };
  return { code: await issueSignInCode(call, outcome, codeChallenge) };
}
