import type { Operations } from '@postern/client';
import { TOTP } from 'otpauth';

type SignInResult = Awaited<ReturnType<Operations['verifyMfa']>>;

/** A test user's authenticator app. Tests sign in faster than its codes change. */
export interface SecondFactor {
  totpSecret: string | null;
  recoveryCodes: string[];
}

/** Adds an authenticator app, in the client's session or with the ticket of a sign-in. */
export async function enroll(
  api: Operations,
  held: SecondFactor,
  mfaToken?: string,
): Promise<SignInResult | null> {
  const { factor, secret } = await api.enrollTotp({ mfaToken });
  const code = new TOTP({ secret }).generate();
  const { recoveryCodes, signIn } = await api.confirmFactor({
    factorId: factor.id,
    code,
    mfaToken,
  });

  held.totpSecret = secret;
  held.recoveryCodes = recoveryCodes ?? [];
  return signIn;
}

/** Answers with a recovery code, since a code of the app works only once in 30 seconds. */
export async function answer(
  api: Operations,
  held: SecondFactor,
  mfaToken: string,
): Promise<SignInResult> {
  const code = held.recoveryCodes.pop();
  if (!code) throw new Error('The user has a second factor that createUser did not set up.');

  const result = await api.verifyMfa({ mfaToken, code });
  if (held.recoveryCodes.length === 0 && result.__typename === 'SignedIn') {
    held.recoveryCodes = (await api.regenerateRecoveryCodes()).recoveryCodes;
  }
  return result;
}
