import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { mutation } from './client.js';

export const PASSWORD = 'a long walk to the postern';

export const SIGNED_IN = 'accessToken refreshToken csrfToken expiresIn user { id email }';
export const RESULT = `__typename ... on SignedIn { ${SIGNED_IN} }`;

export const SIGN_UP = mutation('signUp', 'SignUpInput', RESULT);
export const SIGN_IN = mutation('signInWithPassword', 'SignInWithPasswordInput', RESULT);
export const VERIFY_EMAIL = mutation('verifyEmail', 'TokenInput');
export const REFRESH = mutation('refreshSession', 'RefreshSessionInput', SIGNED_IN);
export const REQUEST_RESET = mutation('requestPasswordReset', 'EmailInput');
export const RESET = mutation('resetPassword', 'ResetPasswordInput');
export const RESEND_VERIFICATION = mutation('resendVerification', 'EmailInput');
export const CHANGE_PASSWORD = mutation('changePassword', 'ChangePasswordInput');
export const REQUEST_EMAIL_CHANGE = mutation('requestEmailChange', 'EmailInput');
export const CONFIRM_EMAIL_CHANGE = mutation('confirmEmailChange', 'TokenInput');
export const UPDATE_PROFILE = mutation('updateProfile', 'UpdateProfileInput', 'user { id }');
export const DELETE_MY_ACCOUNT = 'mutation { deleteMyAccount { ok } }';
export const ME = '{ me { id email emailVerified displayName } }';

export const newEmail = () => `person-${randomUUID().slice(0, 8)}@example.com`;

/** A client for a `SignedIn` result, with its tokens, its claims and the user's `id` and `email`. */
export function sessionOf(api, signedIn) {
  const { accessToken, refreshToken, user } = signedIn;
  if (!accessToken) throw new Error(`Not signed in: ${JSON.stringify(signedIn)}`);

  return {
    ...api.as(accessToken),
    ...user,
    accessToken,
    refreshToken,
    claims: decodeJwt(accessToken),
  };
}

export async function signIn(api, email, more = {}) {
  return sessionOf(api, await api.get(SIGN_IN, { input: { email, password: PASSWORD, ...more } }));
}

/** Signs a new person up, verifies their address and signs them in. */
export async function newPerson(postern, { api = postern.api, email = newEmail(), ...more } = {}) {
  await api.get(SIGN_UP, { input: { email, password: PASSWORD, ...more } });
  const { token } = await postern.mail.take(email, /Verify|Bestätigen|Vérifiez|Verifica|を確認/);
  await api.get(VERIFY_EMAIL, { input: { token } });
  return signIn(api, email);
}
