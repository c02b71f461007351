import { DAY } from '../clock.ts';
import { type Budget, budget } from './budget.ts';

function perAddress(requests: number, seconds: number, covers: string, follows?: string): Budget {
  return budget(requests, seconds, 'IP address', covers, follows);
}

/** What one holder of a token or a session may take of the budget `whole`. */
function perHolder(requests: number, seconds: number, whole: string): Budget {
  return budget(requests, seconds, 'holder', `One holder's part of \`${whole}\``, whole);
}

/**
 * The budgets by IP address. An address may be an office, so each has room for 200 people who
 * arrive together. Abuse meets a tighter limit first: on wrong guesses, on one holder, on one email
 * address, or on a whole day.
 */
export const addressBudgets = {
  signIn: perAddress(1000, 300, 'Signing in, whether or not it succeeds'),
  signInPerHolder: perHolder(10, 300, 'signIn'),
  wrongSignIn: perAddress(100, 300, 'A wrong password or sign-in code', 'signIn'),

  signUp: perAddress(300, 3600, 'Signing up'),
  signUpPerDay: perAddress(1000, DAY, 'Signing up', 'signUp'),
  verification: perAddress(300, 3600, 'Asking for a verification mail', 'useToken'),
  passwordReset: perAddress(300, 3600, 'Asking for a password reset'),
  passwordless: perAddress(400, 600, 'Asking for a magic link or a sign-in code'),
  passwordlessPerDay: perAddress(
    1500,
    DAY,
    'Asking for a magic link or a sign-in code, where that can sign up',
    'passwordless',
  ),
  botCheck: perAddress(3000, 300, 'Asking for a proof of work, or answering a bot check'),
  breachCheck: perAddress(1000, 300, 'Having a password checked by Pwned Passwords'),
  breachCheckPerHolder: perHolder(30, 300, 'breachCheck'),

  refresh: perAddress(6000, 60, 'Refreshing a live session'),
  refreshPerHolder: budget(
    60,
    60,
    'holder',
    'Sending a refresh token that is not live, or signing out with nothing to end',
    'refresh',
  ),

  useToken: perAddress(3000, 300, 'Using a mailed link, or cancelling an MFA ticket'),
  useTokenPerHolder: perHolder(10, 300, 'useToken'),
  invitationPreview: perAddress(3000, 300, 'Previewing an invitation or another mailed link'),
  invitationPreviewPerHolder: perHolder(60, 300, 'invitationPreview'),
  inviteCode: perAddress(1000, 300, 'Giving an invite code'),
  wrongInviteCode: perAddress(100, 300, 'A wrong invite code', 'inviteCode'),

  deviceFlow: perAddress(600, 300, "Starting OAuth's device flow"),
  userCode: perAddress(1000, 300, 'Entering a code on `/device`'),
  wrongUserCode: perAddress(30, 300, 'A wrong code on `/device`', 'userCode'),
  wrongUserCodePerDay: perAddress(300, DAY, 'A wrong code on `/device`', 'userCode'),

  passkeyOptions: perAddress(3000, 300, 'Starting or cancelling a passkey ceremony'),
  passkeyOptionsPerHolder: perHolder(60, 300, 'passkeyOptions'),
  mfaEnroll: perAddress(1000, 3600, 'Enrolling an authenticator app'),
  mfaEnrollPerHolder: perHolder(5, 3600, 'mfaEnroll'),
  mfaSend: perAddress(600, 600, 'Asking for a code by SMS or mail, other than to sign in'),
  mfaSendPerHolder: perHolder(5, 600, 'mfaSend'),
  mfaDestinationPerDay: perAddress(500, DAY, 'Setting up an SMS or email factor', 'mfaSend'),
  mfaConfirm: perAddress(3000, 300, 'Showing a second factor, confirming one, or stepping up'),
  mfaConfirmPerHolder: perHolder(10, 300, 'mfaConfirm'),
  wrongMfaCode: perAddress(100, 300, 'A wrong six-digit code for an MFA ticket', 'mfaConfirm'),

  providerFlow: perAddress(3000, 300, 'Each leg of a sign-in through OAuth or SSO'),
  providerFlowPerHolder: perHolder(20, 300, 'providerFlow'),
  browserSession: perAddress(6000, 60, 'Asking who is signed in to this browser'),
  authorize: perAddress(3000, 300, 'Opening `/oauth/authorize`'),
  waitingRequest: perAddress(5000, 3600, "Storing a client's request for `/login`", 'authorize'),
  pushedRequest: perAddress(5000, 3600, 'Pushing a request as a public or self-registered client'),
  authorizationStep: perAddress(3000, 300, "Reading or answering an OAuth client's request"),
  authorizationStepPerHolder: perHolder(60, 300, 'authorizationStep'),
  ssoLookup: perAddress(2000, 300, 'Asking whether an address uses SSO'),
  oauthPage: perAddress(6000, 60, "Opening `/device`, or `/login` with an OAuth client's request"),
  discovery: perAddress(6000, 60, 'Reading a discovery document'),
  logout: perAddress(3000, 300, 'Each step at `/oauth/logout`'),
  deviceChallenge: perAddress(2000, 300, 'Asking for a device challenge'),
  anonymousKey: perAddress(3000, 300, 'Sending an Idempotency-Key without a session'),

  clientRefusal: perAddress(
    300,
    60,
    'A refused form from an OAuth client that proved no credentials',
  ),
  registration: perAddress(300, 3600, 'Registering an OAuth client'),
  registrationPerDay: perAddress(1000, DAY, 'Registering an OAuth client', 'registration'),
  document: perAddress(60, 300, 'Having the metadata document of an unused client fetched'),
  clientKeys: perAddress(300, 300, 'Having the keys of a self-registered OAuth client fetched'),

  rateLimitEvent: perAddress(
    100,
    300,
    'Recording a rate-limited sign-in or OAuth request. More leave no event',
  ),
};
