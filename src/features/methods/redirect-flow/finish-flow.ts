import type { Call } from '../../../core/call/call.ts';
import { spendChallenge } from '../../../core/challenges.ts';
import { issueSignInCode } from '../../../core/sign-in/sign-in-code.ts';
import { displayName } from '../../../core/users/profile-input.ts';
import { safeEqual } from '../../../platform/crypto/tokens.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { providerAnswerInvalid } from '../providers/provider-errors.ts';
import { type Flow, openFlow } from './flow.ts';
import { issueLinkCode } from './link-code.ts';
import { requireSameAuthority } from './start-flow.ts';
import { type Authority, callbackUrlOf, type Visitor } from './upstream.ts';

/**
 * Normalizing drops invisible characters, and turns the ohm, kelvin and angstrom signs into letters.
 * A provider that vouches for an address with one of them has vouched for another mailbox.
 */
const LOST_IN_NORMALIZING = /[\p{Cf}\u2126\u212a\u212b].*@/u;

export function requireSameBrowser(flow: Flow, cookies: Record<string, string | undefined>): void {
  if (safeEqual(cookies[flow.cookie.name] ?? '', flow.cookie.value)) return;

  throw new PosternError('INVALID_TOKEN', 'The sign-in was started in another browser.', {
    reason: 'BROWSER_MISMATCH',
  });
}

/** Spends the flow, whatever comes of it, and has the provider's answer checked. */
export async function proveVisitor(
  call: Call,
  authority: Authority,
  state: string,
  answer: URLSearchParams,
): Promise<Visitor> {
  const { data: flow } = await spendChallenge(call, openFlow, state);
  requireSameAuthority(authority, flow);

  const { issuer, subject, ...profile } = await authority.provider.prove(answer, {
    state,
    nonce: flow.nonce,
    codeVerifier: flow.codeVerifier,
    callbackUrl: callbackUrlOf(call, authority.path),
  });

  if (/[\p{Cc}\p{Cs}]/u.test(subject)) throw providerAnswerInvalid('The subject is not text.');
  const given = profile.email ?? '';
  const email = normalizeEmail(given);

  return {
    identity: { provider: authority.slug, issuer, subject, email },
    emailVouched: email !== null && profile.emailVouched && !LOST_IN_NORMALIZING.test(given),
    name: displayName.safeParse(profile.name).data ?? null,
  };
}

/** Gives the query parameter that the frontend needs to go on. It is never a token. */
export async function finishFlow(
  call: Call,
  authority: Authority,
  flow: Flow,
  visitor: Visitor,
): Promise<{ code: string } | { linkCode: string }> {
  requireSameAuthority(authority, flow);
  const { linkFor, codeChallenge, rememberMe, organizationId } = flow;

  if (linkFor) {
    const { identity } = visitor;
    const link = { identity, codeChallenge, providerName: authority.name, ...linkFor };
    return { linkCode: await issueLinkCode(call, link) };
  }

  const shown = { rememberMe, organizationId, ...(await authority.admit(call, visitor)) };
  return { code: await issueSignInCode(call, shown, codeChallenge) };
}
