import {
  type ClientStorage,
  createClient,
  type Operations,
  type PosternClient,
} from '@postern/client';
import type { Connection } from '../connection.ts';
import { type Inbox, openInbox } from '../inbox.ts';
import { answer, enroll, type SecondFactor } from './second-factor.ts';

export interface Account extends SecondFactor {
  email: string;
  password: string;
  organizationId: string | null;
  wantsMfa: boolean;
}

export interface TestSession {
  accessToken: string;
  refreshToken: string;
  /** A client of Postern's API in this session. */
  client: PosternClient;
}

type SignInResult = Awaited<ReturnType<Operations['verifyMfa']>>;

/** In a simulated browser, all clients would share `localStorage`, and so one session. */
function ownStorage(): ClientStorage {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** Causes a mail, and returns its link or code. Earlier mail and notices are passed over. */
async function mailed(
  inbox: Inbox,
  email: string,
  ask: () => Promise<unknown>,
  part: 'link' | 'code',
): Promise<string> {
  const earlier = new Set((await inbox.list(email)).map(({ id }) => id));
  await ask();

  for (;;) {
    const { id, [part]: secret } = await inbox.take(email);
    if (secret && !earlier.has(id)) return secret;
  }
}

async function showFirstFactor(
  api: Operations,
  inbox: Inbox,
  { email, password }: Account,
): Promise<SignInResult> {
  const { methods } = await api.signInOptions();
  if (methods.includes('PASSWORD')) return api.signInWithPassword({ email, password });

  if (methods.includes('EMAIL_CODE')) {
    const code = await mailed(inbox, email, () => api.requestEmailCode({ email }), 'code');
    return api.signInWithEmailCode({ email, code });
  }
  if (methods.includes('MAGIC_LINK')) {
    const link = await mailed(inbox, email, () => api.requestMagicLink({ email }), 'link');
    return api.signInWithMagicLink({ token: /[?&#]token=([^&#]+)/.exec(link)?.[1] ?? '' });
  }
  throw new Error('A test user needs PASSWORD, EMAIL_CODE or MAGIC_LINK among the methods.');
}

async function showSecondFactor(
  api: Operations,
  account: Account,
  result: SignInResult,
): Promise<SignInResult> {
  if (result.__typename === 'MfaRequired') return answer(api, account, result.mfaToken);
  if (result.__typename === 'MfaEnrollmentRequired') {
    return (await enroll(api, account, result.mfaToken)) ?? result;
  }

  if (result.__typename === 'SignedIn' && account.wantsMfa && !account.totpSecret) {
    await enroll(api, account);
  }
  return result;
}

/** Signs in through the public API as a person would, so every rule and hook applies. */
export async function signIn(
  { url, applicationId }: Connection,
  account: Account,
): Promise<TestSession> {
  const client = createClient({
    url: `${url}/graphql`,
    applicationId,
    mode: 'bearer',
    storage: ownStorage(),
  });
  const { api } = client;

  const first = await showFirstFactor(api, openInbox(url), account);
  const result = await showSecondFactor(api, account, first);
  if (result.__typename !== 'SignedIn') {
    throw new Error(`The sign-in of ${account.email} stopped at ${result.__typename}.`);
  }

  const { organizationId } = account;
  if (organizationId && client.session?.organizationId !== organizationId) {
    await api.switchOrganization({ organizationId });
  }

  // Adding a factor or switching has outdated the first access token.
  const { accessToken, refreshToken } = await api.refreshSession({
    refreshToken: result.refreshToken,
  });
  return { accessToken, refreshToken: refreshToken ?? '', client };
}
