import type { Claims } from '../claims.ts';
import { bearerTokenOf, hasBearer } from '../context.ts';
import { checkOrigin } from '../cookies/check-origin.ts';
import { accessCookies, cookieValues } from '../cookies/read-cookies.ts';
import { verifyFirst } from '../cookies/verify-cookies.ts';
import { VerifyError } from '../errors.ts';
import { type Auth, signedIn, signedOut } from './auth.ts';
import { unavailable } from './call-postern.ts';
import { createRenewals } from './renew-session.ts';
import type { ServerSettings } from './settings.ts';

export type Authenticate = (request: Request) => Promise<Auth>;

const MAX_LEAD_SECONDS = 30;

/** A token is renewed a little early, so that it is still valid at the services that it is sent to. */
function isDue({ iat, exp }: Claims): boolean {
  return exp - Date.now() / 1000 < Math.min(MAX_LEAD_SECONDS, (exp - iat) / 4);
}

function orSignedOut(error: unknown): Auth {
  if (error instanceof VerifyError) return signedOut(error);
  throw error;
}

export function checkRequestOrigin(settings: ServerSettings, request: Request): void {
  const facts = { method: request.method, header: (name: string) => request.headers.get(name) };
  checkOrigin(facts, [settings.originOf(request), ...settings.origins]);
}

export function createAuthenticate(settings: ServerSettings): Authenticate {
  const { verifier, applicationId } = settings;
  const renew = createRenewals(settings);

  async function byRenewal(request: Request): Promise<Auth> {
    const renewal = await renew(request);
    if (!renewal) throw new VerifyError('UNAUTHENTICATED', 'The session has ended.');

    const verified = await verifyFirst(verifier, [renewal.accessToken]).catch((cause: unknown) => {
      // Sending the person to sign in would only bring them back with another such token.
      const what = 'A new token is refused. Check issuer, audience and the clock';
      throw unavailable(settings, what, cause);
    });
    return signedIn(verified, renewal.setCookies);
  }

  async function byCookies(request: Request): Promise<Auth> {
    const cookies = request.headers.get('cookie');
    const tokens = accessCookies(cookies, applicationId);
    const canRenew = cookieValues(cookies, 'refresh', applicationId).length > 0;
    if (tokens.length > 0 || canRenew) checkRequestOrigin(settings, request);

    const held = await verifyFirst(verifier, tokens).then(signedIn).catch(orSignedOut);
    const isFresh = held.claims && !isDue(held.claims);
    if (isFresh || !canRenew || held.session === undefined) return held;

    const renewed = await byRenewal(request).catch(orSignedOut);
    // A token that is still valid outlasts a short outage.
    return renewed.session === undefined && held.session ? held : renewed;
  }

  async function byBearer({ headers }: Request): Promise<Auth> {
    const token = bearerTokenOf(headers.get('authorization')) ?? '';
    return signedIn(await verifyFirst(verifier, [token]));
  }

  return (request) => (hasBearer(request) ? byBearer : byCookies)(request).catch(orSignedOut);
}
