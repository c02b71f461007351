import { z } from 'zod';

export interface Allowance {
  requests: number;
  seconds: number;
}

interface Budget extends Allowance {
  per: string;
  covers: string;
}

function budget(requests: number, seconds: number, per: string, covers: string): Budget {
  return { requests, seconds, per, covers };
}

/** Every rate limit. The reference of limits is generated from this. */
export const budgets = {
  signIn: budget(10, 300, 'IP address', 'Signing in'),
  signInPerEmail: budget(10, 900, 'email address', 'Signing in with a password'),
  signUp: budget(5, 3600, 'IP address', 'Signing up'),
  signUpPerEmail: budget(5, 3600, 'email address', 'Signing up'),
  passwordReset: budget(5, 3600, 'IP address', 'Asking for a password reset'),
  passwordResetPerEmail: budget(3, 900, 'email address', 'Asking for a password reset'),
  verificationBurst: budget(2, 60, 'email address', 'Asking for a verification mail'),
  verificationPerEmail: budget(3, 900, 'email address', 'Asking for a verification mail'),
  emailChange: budget(5, 3600, 'user', 'Asking to change the address'),
  dataExport: budget(5, 3600, 'user', 'Downloading their own data'),
  refresh: budget(60, 60, 'IP address', 'Refreshing a session'),
  refreshPerUser: budget(120, 60, 'user', 'Rotating a refresh token'),
  useToken: budget(10, 300, 'IP address', 'Using a mailed link, or asking for it again'),
  createOrganization: budget(20, 3600, 'user', 'Creating an organization'),
  invite: budget(200, 3600, 'user', 'Sending an invitation, also through their API keys'),
  invitePerEmail: budget(5, 3600, 'address and organization', 'Sending an invitation'),
  invitationPreview: budget(60, 300, 'IP address', 'Previewing an invitation'),
  inviteCode: budget(20, 300, 'IP address', 'Giving an invite code'),
  inviteCodePerUser: budget(10, 900, 'user', 'Giving an invite code with a ticket'),
  breachCheck: budget(30, 300, 'IP address', 'Having a password checked by Pwned Passwords'),
  passwordless: budget(10, 600, 'IP address', 'Asking for a magic link or a sign-in code'),
  passwordlessPerEmail: budget(
    3,
    300,
    'email address',
    'Asking for a magic link or a sign-in code',
  ),
  passkeyOptions: budget(60, 300, 'IP address', 'Starting or cancelling a passkey ceremony'),
  mfaEnroll: budget(5, 3600, 'IP address', 'Enrolling an authenticator app'),
  mfaSend: budget(5, 600, 'IP address', 'Asking for a code by SMS or mail, other than to sign in'),
  mfaConfirm: budget(
    10,
    300,
    'IP address',
    'Showing a second factor, confirming one, or stepping up',
  ),
  providerFlow: budget(120, 300, 'IP address', 'Each leg of a sign-in through OAuth or SSO'),
  ssoLookup: budget(120, 300, 'IP address', 'Asking whether an address uses SSO'),
  ssoSetUp: budget(30, 300, 'organization', 'Saving an SSO connection, or checking a domain'),
  retry: budget(30, 300, 'Idempotency-Key', 'Repeating a request'),
  anonymousKey: budget(300, 300, 'IP address', 'Sending an Idempotency-Key without a session'),
  largeAnswer: budget(200, 3600, 'user', 'Keeping an answer of over 16 kB for a repeat'),
  upload: budget(20, 600, 'user', 'Sending a multipart request'),
  avatar: budget(20, 3600, 'user', 'Setting a picture'),
  webhookSend: budget(100, 300, 'webhook endpoint', 'Redelivering, or sending a test'),
  deviceChallenge: budget(60, 300, 'IP address', 'Asking for a device challenge'),
  deviceChange: budget(20, 3600, 'user', 'Registering a device, or asking for its certificate'),
  certificateRenewal: budget(10, 86_400, 'user', "Replacing a device's certificate"),
  apiKey: budget(1200, 60, 'API key', 'Each root field of its requests, and each exchange'),
  serviceKey: budget(120_000, 60, 'service key', 'Reading the revocation feed: 500 verifiers'),
  user: budget(600, 60, 'user', 'Each root field of a signed-in request'),
} satisfies Record<string, Budget>;

export type BudgetName = keyof typeof budgets;

/**
 * Parses `name=requests/seconds` pairs. The name `*` applies to every budget that is not listed.
 */
export const budgetOverrides = z.string().transform((text, context) => {
  const overrides = new Map<string, Allowance>();

  for (const pair of text.split(/[\s,]+/).filter(Boolean)) {
    const [, name = '', requests, seconds] =
      /^(\w+|\*)=([1-9]\d{0,8})\/([1-9]\d{0,5})$/.exec(pair) ?? [];

    if (name === '*' || Object.hasOwn(budgets, name)) {
      overrides.set(name, { requests: Number(requests), seconds: Number(seconds) });
    } else {
      context.addIssue(`has "${pair}", which is not a known budget as name=requests/seconds`);
    }
  }
  return overrides;
});
