import { z } from 'zod';
import { addressBudgets } from './address-budgets.ts';
import { type Allowance, type Budget, budget } from './budget.ts';

/** Every rate limit. The reference of limits is generated from this. */
export const budgets = {
  ...addressBudgets,
  signInPerEmail: budget(
    10,
    900,
    'email address',
    'Giving a password. Each session has its own count',
  ),
  signUpPerEmail: budget(5, 3600, 'email address', 'Signing up'),
  passwordResetPerEmail: budget(3, 900, 'email address', 'Asking for a password reset'),
  adminPassword: budget(1200, 60, 'directory', 'A password that an admin gives, other than a hash'),
  adminPasswordPerUser: budget(
    20,
    900,
    'user',
    'An admin setting their password, or sending a reset',
  ),
  verificationBurst: budget(2, 60, 'email address', 'Asking for a verification mail'),
  verificationPerEmail: budget(3, 900, 'email address', 'Asking for a verification mail'),
  emailChange: budget(5, 3600, 'user', 'Asking to change the address'),
  dataExport: budget(5, 3600, 'user', 'Downloading their own data'),
  refreshPerUser: budget(120, 60, 'user', 'Rotating a refresh token'),
  renewal: budget(600, 60, 'session', 'Renewing an access token for a server that renders pages'),
  authorizePerUser: budget(300, 300, 'user', 'Each step of authorizing an OAuth client'),
  createOrganization: budget(20, 3600, 'user', 'Creating an organization'),
  invite: budget(250, 3600, 'user', 'Sending an invitation, also through their API keys'),
  invitePerEmail: budget(5, 3600, 'address and organization', 'Sending an invitation'),
  inviteCodePerUser: budget(10, 900, 'user', 'Giving an invite code with a ticket'),
  passwordlessPerEmail: budget(
    3,
    300,
    'email address',
    'Asking for a magic link or a sign-in code',
  ),
  spareMagicLink: budget(
    1,
    300,
    'email address',
    'A magic link that is sent even if codes have spent `passwordlessPerEmail`',
    'passwordlessPerEmail',
  ),
  ssoSetUp: budget(30, 300, 'organization', 'Saving an SSO connection, or checking a domain'),
  retry: budget(30, 300, 'Idempotency-Key', 'Repeating a request'),
  largeAnswer: budget(200, 3600, 'user', 'Keeping an answer of over 16 kB for a repeat'),
  upload: budget(20, 600, 'user', 'Sending a multipart request'),
  avatar: budget(20, 3600, 'user', 'Setting a picture'),
  webhookSend: budget(100, 300, 'webhook endpoint', 'Redelivering, or sending a test'),
  testMail: budget(60, 3600, 'application', 'Sending a test mail'),
  deviceChange: budget(20, 3600, 'user', 'Registering a device, or asking for its certificate'),
  certificateRenewal: budget(10, 86_400, 'user', "Replacing a device's certificate"),
  apiKey: budget(1200, 60, 'API key', 'Each root field of its requests, and each exchange'),
  adminKey: budget(6000, 60, 'admin key', 'Each root field of its requests'),
  directoryCount: budget(60, 60, 'user or admin key', 'Each number of `directoryCounts`'),
  adminKeyInvite: budget(2500, 3600, 'admin key', 'Sending an invitation'),
  userinfo: budget(600, 60, 'grant', 'Reading userinfo'),
  serviceKey: budget(120_000, 60, 'service key', 'Reading the revocation feed: 500 verifiers'),
  confidentialClient: budget(
    60_000,
    60,
    'OAuth client and endpoint',
    'Posting a form with good client credentials',
  ),
  documentPerUrl: budget(6, 60, 'URL', "Fetching a client's metadata document"),
  fetchPerSite: budget(60, 60, 'site', 'Fetching the document or the keys of an unused client'),
  publicClient: budget(
    6000,
    60,
    'OAuth client, endpoint and IP address',
    'Posting a form as a client that has no credentials, or that registered itself',
  ),
  user: budget(600, 60, 'user', 'Each root field of a signed-in request'),
  reserve: budget(
    30,
    60,
    'session, IP address and field',
    'Securing an account once `user` or `refreshPerUser` is spent',
  ),
  reservePerUser: budget(
    100,
    60,
    'user, IP address and field',
    'What all the sessions of a user take of `reserve`',
  ),
} satisfies Record<string, Budget>;

export type BudgetName = keyof typeof budgets;

/** Returns the size of a budget, given what POSTERN_BUDGETS lists. */
export function allowanceOf(overrides: Map<string, Allowance>, name: BudgetName): Allowance {
  const { follows = name } = budgets[name];
  return overrides.get(name) ?? overrides.get(follows) ?? overrides.get('*') ?? budgets[name];
}

/**
 * Parses `name=requests/seconds` pairs. The name `*` applies to every budget that is not listed.
 */
export const budgetOverrides = z.string().transform((text, context) => {
  const overrides = new Map<string, Allowance>();

  for (const pair of text
    .replace(/\s*([=/])\s*/g, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean)) {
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
