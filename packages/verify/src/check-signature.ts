import { errors, jwtVerify } from 'jose';
import { type Claims, isMachine } from './claims.ts';
import { VerifyError } from './errors.ts';
import type { Settings } from './settings.ts';
import { followSigningKeys } from './signing-keys.ts';

export interface Signed {
  claims: Claims;
  kid: string;
}

const MAX_TOKEN_LENGTH = 8192;
const MAX_REMEMBERED_TOKENS = 5000;
const REMEMBER_MILLISECONDS = 60_000;

/** A machine's token lacks these. Without them, a test such as `now - auth_time > 300` would pass it. */
const NO_USER = { email_verified: false, mfa: false, auth_time: 0 };

function explain(cause: unknown): VerifyError {
  if (cause instanceof VerifyError) return cause;
  if (cause instanceof errors.JWTExpired) return expired();

  const claim = cause instanceof errors.JWTClaimValidationFailed ? cause.claim : undefined;
  const message = `The access token ${claim ? `has the wrong "${claim}"` : 'is not valid'}.`;
  return new VerifyError('UNAUTHENTICATED', message, { cause });
}

function freezeDeeply(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  for (const inner of Object.values(Object.freeze(value))) freezeDeeply(inner);
}

const expired = () => new VerifyError('TOKEN_EXPIRED', 'The access token has expired.');

/**
 * Returns a function that verifies a token's signature and claims, but not revocation. Results are
 * cached, so a repeated token skips the cryptography.
 */
export function createSignatureCheck(settings: Settings): (token: string) => Promise<Signed> {
  const { issuer, audience, clockTolerance } = settings;
  const keys = followSigningKeys(settings);
  const remembered = new Map<string, Signed & { until: number }>();

  async function check(token: string): Promise<Signed> {
    if (typeof token !== 'string' || token.length > MAX_TOKEN_LENGTH) throw explain(undefined);

    const { payload, protectedHeader } = await jwtVerify<Claims>(token, keys.getKey, {
      issuer,
      audience,
      clockTolerance,
      typ: 'at+jwt',
      algorithms: ['RS256', 'ES256', 'EdDSA'],
      requiredClaims: ['sub', 'sid', 'client_id', 'amr', 'iat', 'exp'],
    }).catch((cause: unknown) => {
      throw explain(cause);
    });

    const claims = isMachine(payload) ? { ...payload, ...NO_USER } : payload;

    // Requests with the same token share this object, so freeze it to keep them from changing it.
    freezeDeeply(claims);
    const signed = { claims, kid: protectedHeader.kid ?? '' };

    if (remembered.size >= MAX_REMEMBERED_TOKENS) remembered.clear();
    remembered.set(token, { ...signed, until: performance.now() + REMEMBER_MILLISECONDS });
    keys.keepFresh();
    return signed;
  }

  return async (token) => {
    const known = remembered.get(token);
    if (!known || known.until < performance.now() || !keys.has(known.kid)) return check(token);

    keys.keepFresh();
    if (known.claims.exp <= Math.floor(Date.now() / 1000) - clockTolerance) throw expired();
    return known;
  };
}
