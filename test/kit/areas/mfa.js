import { TOTP } from 'otpauth';
import { mutation } from '../client.js';
import { PASSWORD, SIGNED_IN, sessionOf } from '../people.js';

const FACTOR = 'id kind label destination isDefault confirmed backedUp userVerified lastUsedAt';
export const GATE_RESULT = `__typename
  ... on SignedIn { ${SIGNED_IN} redirectUrl }
  ... on MfaRequired { mfaToken expiresIn hasRecoveryCodes factors { ${FACTOR} } }
  ... on MfaEnrollmentRequired { mfaToken factorKinds }`;
export const CONFIRMED = `factor { ${FACTOR} } recoveryCodes signIn { ${GATE_RESULT} }`;

export const SIGN_IN_TO_GATE = mutation(
  'signInWithPassword',
  'SignInWithPasswordInput',
  GATE_RESULT,
);
export const ENROLL_TOTP = mutation('enrollTotp', 'EnrollTotpInput', `secret factor { ${FACTOR} }`);
export const CONFIRM_FACTOR = mutation('confirmFactor', 'ConfirmFactorInput', CONFIRMED);
export const VERIFY_MFA = mutation('verifyMfa', 'VerifyMfaInput', GATE_RESULT);
export const STEP_UP = mutation('stepUp', 'StepUpInput', 'accessToken expiresIn');

/** The code that an app shows now. */
export function totpCode(postern, secret) {
  return new TOTP({ secret }).generate({ timestamp: postern.clock.now().getTime() });
}

/**
 * Enrolls an authenticator app for a signed-in client, or for anyone with `{ mfaToken }`. A code
 * works once, so `nextCode()` moves the clock on by 30 seconds.
 */
export async function enrollTotp(postern, client, { mfaToken, label } = {}) {
  const { secret, factor } = await client.get(ENROLL_TOTP, { input: { mfaToken, label } });
  const input = { mfaToken, factorId: factor.id, code: totpCode(postern, secret) };

  return {
    ...(await client.get(CONFIRM_FACTOR, { input })),
    secret,
    nextCode() {
      postern.clock.advance(30);
      return totpCode(postern, secret);
    },
  };
}

/** Gives the password, and returns the next step with its ticket. */
export function reachGate(api, email, more = {}) {
  return api.get(SIGN_IN_TO_GATE, { input: { email, password: PASSWORD, ...more } });
}

/** Answers an `MfaRequired` with an app from `enrollTotp`, and gives the session's client. */
export async function answerMfa(api, { mfaToken }, totp) {
  return sessionOf(api, await api.get(VERIFY_MFA, { input: { mfaToken, code: totp.nextCode() } }));
}

export async function signInWithTotp(api, email, totp) {
  return answerMfa(api, await reachGate(api, email), totp);
}

export const ENROLL_SMS = mutation('enrollSms', 'EnrollSmsInput', `factor { ${FACTOR} }`);
export const ENROLL_EMAIL = mutation('enrollEmail', 'EnrollEmailInput', `factor { ${FACTOR} }`);
export const UPDATE_FACTOR = mutation('updateFactor', 'UpdateFactorInput', `factor { ${FACTOR} }`);
export const REMOVE_FACTOR = mutation('removeFactor', 'FactorInput');
export const DISABLE_MFA = 'mutation { disableMfa { ok } }';
export const REGENERATE = 'mutation { regenerateRecoveryCodes { recoveryCodes } }';
export const CANCEL_MFA = mutation('cancelMfa', 'MfaTokenInput');
export const TRUST_BROWSER = 'mutation { trustBrowser { token trustedBrowser { id } } }';

const CODE_SENT = 'kind destination expiresIn resendIn';
export const SEND_MFA_CODE = mutation('sendMfaCode', 'SendMfaCodeInput', CODE_SENT);
export const SEND_STEP_UP_CODE = mutation('sendStepUpCode', 'SendStepUpCodeInput', CODE_SENT);

let phones = 0;
export const newPhone = () => `+6141234${String(phones++).padStart(4, '0')}`;

/** Six digits that are not `code`. */
export const otherCode = (code) => String((Number(code) + 500_000) % 1_000_000).padStart(6, '0');

export async function mfaStatus(person) {
  const status = `enabled required recoveryCodesRemaining factorKinds factors { ${FACTOR} }`;
  return (await person.get(`{ me { mfa { ${status} } } }`)).mfa;
}

/** Enrolls a phone number or an email address. */
export async function enrollDestination(postern, person, to) {
  const { factor } = await (to.includes('@')
    ? person.get(ENROLL_EMAIL, { input: { email: to } })
    : person.get(ENROLL_SMS, { input: { phone: to } }));
  const { code } = await postern.mail.take(to);

  return { ...(await person.get(CONFIRM_FACTOR, { input: { factorId: factor.id, code } })), to };
}

/** How many responses had each outcome: an error code, or `ok`. */
export async function tally(requests) {
  const groups = Object.groupBy(await Promise.all(requests), ({ code }) => code ?? 'ok');
  return Object.fromEntries(Object.entries(groups).map(([code, { length }]) => [code, length]));
}
