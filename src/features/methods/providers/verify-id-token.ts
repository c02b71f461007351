import { type JWTVerifyGetKey, jwtVerify } from 'jose';
import { z } from 'zod';
import { providerAnswerInvalid } from './provider-errors.ts';

/** How far a provider's clock may be from Postern's. */
export const clockSkewSeconds = 60;

const optionalText = z.string().trim().min(1).nullable().catch(null);

/**
 * A boolean claim, or null if it is absent. Apple and Cognito send "true", and Microsoft sends "1"
 * for personal accounts.
 */
const flag = z
  .unknown()
  .optional()
  .transform((value) =>
    value == null ? null : value === true || value === 'true' || value === '1',
  );

export const personClaims = z.looseObject({
  email: optionalText,
  email_verified: flag,
  /** Microsoft's claim for whether the owner of the address's domain is verified. */
  xms_edov: flag,
  name: optionalText,
});

const idTokenClaims = personClaims.extend({ iss: z.string(), sub: z.string().min(1).max(255) });

export type IdTokenClaims = z.infer<typeof idTokenClaims>;

/** Verifies everything except the issuer, which the caller checks since its spelling varies. */
export async function verifyIdToken(
  idToken: string | undefined,
  keys: JWTVerifyGetKey,
  expected: { clientId: string; nonce: string },
): Promise<IdTokenClaims> {
  if (!idToken) throw providerAnswerInvalid('The provider sent no ID token.');

  const { payload } = await jwtVerify(idToken, keys, {
    audience: expected.clientId,
    requiredClaims: ['exp', 'iat'],
    clockTolerance: clockSkewSeconds,
  });

  if (payload.nonce !== expected.nonce) {
    throw providerAnswerInvalid("The ID token's nonce is not this flow's.");
  }

  const shared = Array.isArray(payload.aud) && payload.aud.length > 1;
  if (shared && payload.azp !== expected.clientId) {
    throw providerAnswerInvalid('The ID token was issued to another client.');
  }

  return idTokenClaims.parse(payload);
}
