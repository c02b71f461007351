import { mutation } from '../client.js';
import { GATE_RESULT } from './mfa.js';

export const REQUEST_LINK = mutation('requestMagicLink', 'RequestMagicLinkInput');
export const LINK_SIGN_IN = mutation('signInWithMagicLink', 'TokenInput', GATE_RESULT);
export const REQUEST_CODE = mutation('requestEmailCode', 'EmailInput');
export const CODE_SIGN_IN = mutation(
  'signInWithEmailCode',
  'SignInWithEmailCodeInput',
  GATE_RESULT,
);

/** The mail, with its `link` and `token`. */
export async function magicLinkMail(postern, email, { api = postern.api, ...more } = {}) {
  await api.get(REQUEST_LINK, { input: { email, ...more } });
  return postern.mail.take(email, /sign-in link/);
}

/** The input of `signInWithEmailCode`. */
export async function emailCodeInput(postern, email, api = postern.api) {
  await api.get(REQUEST_CODE, { input: { email } });
  return { email, code: (await postern.mail.take(email, /sign-in code/)).code };
}
