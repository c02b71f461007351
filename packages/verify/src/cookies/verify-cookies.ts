import type { Claims } from '../claims.ts';
import { VerifyError } from '../errors.ts';
import type { Verifier } from '../verifier.ts';

export interface Verified {
  accessToken: string;
  claims: Claims;
}

/**
 * Returns the first of the tokens that is valid, since some may be another Postern's on a parent
 * domain. If none is, it throws what was wrong with the first.
 */
export async function verifyFirst(
  verifier: Pick<Verifier, 'verify'>,
  tokens: string[],
): Promise<Verified> {
  let refusal: unknown;
  for (const accessToken of tokens) {
    try {
      return { accessToken, claims: await verifier.verify(accessToken) };
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal ?? new VerifyError('UNAUTHENTICATED', 'Sign in first.');
}
