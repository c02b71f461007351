import type { Call } from '../call/call.ts';
import { hookOf } from '../hooks/question.ts';
import { assembleClaims } from './assemble-claims.ts';
import type { Claims } from './claim-names.ts';
import { claimsFromHook } from './hook-claims.ts';
import { refuseLargeToken } from './refuse-token.ts';
import type { ClaimSubject } from './subject.ts';
import { measureClaims } from './token-size.ts';

/** A third party reads its own tokens, and was not granted what a template may put in them. */
export function templateOf({ application, client }: Call): Claims | null {
  return client?.thirdParty ? null : (application.claimTemplate ?? null);
}

/** While this is false, nothing else in this folder runs. */
export function hasCustomClaims(call: Call): boolean {
  return templateOf(call) !== null || hookOf(call, 'BEFORE_TOKEN') !== undefined;
}

/**
 * Adds the application's claims to Postern's `own`, or refuses the token. Every access token of a
 * user passes through here. A sign-in and a step-up call it inside their transaction, which a
 * refusal rolls back. A refresh and a switch of organization call it before they change anything.
 */
export async function addCustomClaims(
  call: Call,
  subject: ClaimSubject,
  own: Claims,
): Promise<Claims> {
  const added = await claimsFromHook(call, subject);
  const template = templateOf(call) ?? {};
  const { all, custom, omitted, fits } = assembleClaims({ template, subject, own, added });
  if (!fits) return refuseLargeToken(call, subject, measureClaims(all, custom));

  if (omitted.length > 0) {
    const { organizationId } = subject.rights;
    const about = { omitted, userId: subject.user.id, organizationId };
    call.log.info({ ...about, applicationId: call.application.id }, 'An access token lacks values');
  }
  return all;
}
