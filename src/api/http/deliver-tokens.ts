import type { Profile } from '../../core/call/actor.ts';
import type { IssuedAccess } from '../../core/sessions/access-token.ts';
import type { SignedIn } from '../../core/sessions/signed-in.ts';
import type { NextStep, SignInResult } from '../../core/sign-in/step.ts';
import { makeWayForSession } from './cookies/leave-sessions.ts';
import { clearOfferCookies, cookieExpiry, setCookie } from './cookies/write-cookies.ts';
import { usesAccessCookie } from './credentials.ts';
import { csrfTokenOf } from './csrf.ts';
import type { HttpCall } from './http-call.ts';
import { wantsCookies } from './read-call.ts';
import { noteRefreshToken } from './trail.ts';

/** A session as the API returns it. The refresh token is null if it was sent in a cookie. */
export interface DeliveredSession {
  __typename: 'SignedIn';
  accessToken: string;
  expiresIn: number;
  refreshToken: string | null;
  csrfToken: string | null;
  redirectUrl?: string;
  passwordRemoved?: boolean;
  user: Profile;
}

/** Delivers a new access token, and makes its holder the caller for the rest of the payload. */
export function deliverAccess<Access extends IssuedAccess>(
  call: HttpCall,
  access: Access,
  inCookie = wantsCookies(call) || usesAccessCookie(call),
): Access {
  call.actor = access.actor;
  call.credentialError = null;
  call.hasDeliveredTokens = true;
  call.trail?.sessions.push({ id: access.actor.session.id, generation: null });

  if (inCookie) setCookie(call, 'access', access.accessToken, cookieExpiry(access.actor.session));
  return access;
}

export async function deliverSession(
  call: HttpCall,
  signedIn: SignedIn,
  inCookies = wantsCookies(call),
): Promise<DeliveredSession> {
  if (inCookies) await makeWayForSession(call, signedIn.actor.session.id);

  const { user, session } = deliverAccess(call, signedIn, inCookies).actor;
  if (call.trail) noteRefreshToken(call, call.trail, signedIn.refreshToken);
  if (!inCookies) return { ...signedIn, user, csrfToken: null };

  const csrfToken = csrfTokenOf(call, session.id);
  clearOfferCookies(call);
  setCookie(call, 'refresh', signedIn.refreshToken, cookieExpiry(session));
  setCookie(call, 'csrf', csrfToken, cookieExpiry(session));
  return { ...signedIn, user, csrfToken, refreshToken: null };
}

export async function deliverSignIn(
  call: HttpCall,
  result: SignInResult,
): Promise<DeliveredSession | NextStep> {
  return result.__typename === 'SignedIn' ? deliverSession(call, result) : result;
}
