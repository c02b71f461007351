import { describe, expect, it } from 'vitest';
import {
  CREATE_CODE,
  mailedInviteCode,
  REDEEM,
  SIGN_IN_WITH_CODE,
  trySignIn,
} from '../../../core/applications/operations.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import {
  ENROLL_TOTP,
  enrollTotp,
  reachGate,
  signInWithTotp,
  VERIFY_MFA,
} from '../../../kit/areas/mfa.js';
import {
  EXCHANGE,
  LINK_IDENTITY,
  runFlow,
  START_LINK,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { ACCEPT_INVITATION, newOrganization } from '../../../kit/areas/organizations.js';
import {
  PASSKEY_SIGN_IN,
  passkeyInput,
  registerPasskey,
  START_SIGN_IN,
} from '../../../kit/areas/passkeys.js';
import { REQUEST_LINK } from '../../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import {
  CHANGE_PASSWORD,
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_EMAIL_CHANGE,
  REQUEST_RESET,
  RESET,
  RESULT,
  SIGN_IN,
  SIGN_UP,
  signIn,
  VERIFY_EMAIL,
} from '../../../kit/people.js';
import { usePlaces } from './places.js';

const places = usePlaces();
const { postern } = places;

const NEW_PASSWORD = 'another way through the wall';
const CURRENT_KEY = '{ currentApiKey { id } }';
const tokenIn = async (email, subject) => (await postern.mail.take(email, subject)).token;

/** Sends the secret with no session, or as the person who has the same address there. */
const anonymously =
  (document, input) =>
  ({ api }) =>
    api.send(document, { input });
const signedIn =
  (document, input) =>
  ({ person }) =>
    person.send(document, { input });

async function setPolicyEverywhere(policy) {
  for (const { id } of [places.home, places.sibling, places.abroad])
    await postern.setPolicy(policy, id);
}

async function inviteCode(email) {
  const admin = await newSuperadmin(postern, { applicationId: places.home.id });
  return (await admin.get(CREATE_CODE, { input: { email } })).code;
}

async function keyOf({ api, person }) {
  return newApiKey(await newOrganization(postern, { api, owner: person }));
}

// Each case names the refusal, and issues a secret at home. It gives a function that uses it.
const ofOneApplication = {
  'an access token': [
    'UNAUTHENTICATED',
    ({ person }) =>
      ({ api }) =>
        api.as(person.accessToken).send(ME),
  ],

  'a refresh token': [
    'INVALID_TOKEN',
    ({ person }) => anonymously(REFRESH, { refreshToken: person.refreshToken }),
  ],

  'a cookie, even renamed': [
    'UNAUTHENTICATED',
    async (home) => {
      const input = { email: home.person.email, password: PASSWORD };
      const { headers } = await home.api
        .with({ 'x-token-delivery': 'cookie' })
        .send(SIGN_IN, { input });
      const cookie = headers
        .getSetCookie()
        .map((line) => line.split(';')[0])
        .join('; ');
      return ({ id, api }) => api.with({ cookie: cookie.replaceAll(home.id, id) }).send(ME);
    },
  ],

  'a magic link': [
    'INVALID_TOKEN',
    async ({ api, person: { email } }) => {
      await api.get(REQUEST_LINK, { input: { email } });
      return anonymously(mutation('signInWithMagicLink', 'TokenInput', RESULT), {
        token: await tokenIn(email),
      });
    },
  ],

  'an emailed code': [
    'INVALID_CODE',
    async ({ api, person: { email } }) => {
      await api.get(mutation('requestEmailCode', 'EmailInput'), { input: { email } });
      const { code } = await postern.mail.take(email);
      return anonymously(mutation('signInWithEmailCode', 'SignInWithEmailCodeInput', RESULT), {
        email,
        code,
      });
    },
  ],

  'an MFA ticket': [
    'INVALID_TOKEN',
    async ({ api, person }) => {
      const totp = await enrollTotp(postern, person);
      const { mfaToken } = await reachGate(api, person.email);
      return anonymously(VERIFY_MFA, { mfaToken, code: totp.nextCode() });
    },
  ],

  'a ticket for enrolling a factor': [
    'INVALID_TOKEN',
    async ({ api, person }) => {
      await setPolicyEverywhere({ requireMfa: true });
      return anonymously(ENROLL_TOTP, { mfaToken: (await reachGate(api, person.email)).mfaToken });
    },
  ],

  'a trusted browser': [
    'MfaRequired',
    async ({ api, person }, abroad) => {
      await enrollTotp(postern, abroad.person);
      const session = await signInWithTotp(api, person.email, await enrollTotp(postern, person));
      const { token } = await session.get('mutation { trustBrowser { token } }');
      const input = { email: person.email, password: PASSWORD };
      return (place) => place.api.with({ 'x-trusted-browser': token }).send(SIGN_IN, { input });
    },
  ],

  "a passkey's challenge": [
    'INVALID_TOKEN',
    async (home, abroad) => {
      const ours = await registerPasskey(postern, home.person);
      const theirs = await registerPasskey(postern, abroad.person);
      const { options } = await home.api.get(START_SIGN_IN);
      return ({ id, api }) =>
        api.send(PASSKEY_SIGN_IN, {
          input: { passkey: (id === abroad.id ? theirs : ours).get(options) },
        });
    },
  ],

  'a sign-in code': [
    'INVALID_TOKEN',
    async ({ api, person }) => {
      const { code, codeVerifier } = await visitProvider(
        api,
        places.provider,
        vouchedFor(person.email),
      );
      return anonymously(EXCHANGE, { code, codeVerifier });
    },
  ],

  'a code that links an identity': [
    'INVALID_TOKEN',
    async ({ person }) => {
      const flow = await runFlow(
        person,
        START_LINK,
        { provider: 'oidc' },
        places.provider,
        vouchedFor(person.email),
      );
      return signedIn(LINK_IDENTITY, flow);
    },
  ],

  'an enrollment ticket': [
    'INVALID_TOKEN',
    async ({ api, person }) => {
      await postern.sql('delete from enrollments where user_id = $1', [person.id]);
      await setPolicyEverywhere({ signUpMode: 'INVITE_CODE' });
      const { ticket } = await trySignIn(api, person.email);
      return anonymously(REDEEM, { ticket, inviteCode: await inviteCode() });
    },
  ],

  'an invite code': [
    'INVALID_CODE',
    async () =>
      anonymously(SIGN_UP, {
        email: newEmail(),
        password: PASSWORD,
        inviteCode: await inviteCode(),
      }),
  ],

  'a mailed invite code': [
    'INVALID_CODE',
    async ({ person: { email } }) => {
      await inviteCode(email);
      return anonymously(SIGN_IN_WITH_CODE, {
        inviteCode: (await mailedInviteCode(postern, email)).code,
      });
    },
  ],

  'an API key': [
    'UNAUTHENTICATED',
    async (home) => {
      const { secret } = await keyOf(home);
      return ({ api }) => api.as(secret).send(CURRENT_KEY);
    },
  ],

  'an API key that is exchanged': [
    'UNAUTHENTICATED',
    async (home) =>
      anonymously(mutation('exchangeApiKey', 'ExchangeApiKeyInput', 'accessToken'), {
        secret: (await keyOf(home)).secret,
      }),
  ],

  "an API key's access token": [
    'UNAUTHENTICATED',
    async (home) => {
      const { accessToken } = await (await keyOf(home)).exchange();
      return ({ api }) => api.as(accessToken).send(CURRENT_KEY);
    },
  ],
};

const ofOneDirectory = {
  'a passkey': [
    'INVALID_CREDENTIALS',
    async (home, abroad) => {
      await registerPasskey(postern, abroad.person);
      const authenticator = await registerPasskey(postern, home.person);
      return async ({ api }) =>
        api.send(PASSKEY_SIGN_IN, { input: await passkeyInput(api, authenticator) });
    },
  ],

  'a password': [
    'INVALID_CREDENTIALS',
    async ({ person }) => {
      await person.get(CHANGE_PASSWORD, {
        input: { currentPassword: PASSWORD, newPassword: NEW_PASSWORD },
      });
      return anonymously(SIGN_IN, { email: person.email, password: NEW_PASSWORD });
    },
  ],

  'a verification link': [
    'INVALID_TOKEN',
    async (home, abroad) => {
      const input = { email: newEmail(), password: PASSWORD };
      await home.api.get(SIGN_UP, { input });
      const token = await tokenIn(input.email);
      await abroad.api.get(SIGN_UP, { input });
      return anonymously(VERIFY_EMAIL, { token });
    },
  ],

  'a reset link': [
    'INVALID_TOKEN',
    async ({ api, person: { email } }) => {
      await api.get(REQUEST_RESET, { input: { email } });
      return anonymously(RESET, {
        token: await tokenIn(email, /Reset/),
        newPassword: NEW_PASSWORD,
      });
    },
  ],

  'a link that changes the address': [
    'INVALID_TOKEN',
    async ({ person }) => {
      const email = newEmail();
      await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
      return anonymously(CONFIRM_EMAIL_CHANGE, {
        token: await tokenIn(email),
      });
    },
  ],

  "an authenticator app's code": [
    'INVALID_CODE',
    (home, abroad) => secondFactor(home, abroad, (totp) => totp.nextCode()),
  ],

  'a recovery code': [
    'INVALID_CODE',
    (home, abroad) => secondFactor(home, abroad, (totp) => totp.recoveryCodes[0]),
  ],

  'an invitation': [
    'INVALID_TOKEN',
    async ({ api, person }) => {
      const { token } = await (await newOrganization(postern, { api })).invite(person.email);
      return signedIn(ACCEPT_INVITATION, { token });
    },
  ],

  "an invitation's preview": [
    'INVALID_TOKEN',
    async ({ api }) => {
      const { token } = await (await newOrganization(postern, { api })).invite();
      return (place) => place.api.send(`{ invitationPreview(token: "${token}") { email } }`);
    },
  ],

  'an invitation that makes an account': [
    'INVALID_TOKEN',
    async ({ api }) => {
      const { token } = await (await newOrganization(postern, { api })).invite();
      return anonymously(mutation('signUpWithInvitation', 'SignUpWithInvitationInput', RESULT), {
        token,
        password: PASSWORD,
      });
    },
  ],
};

/** Answers each place's own ticket with a code from home. */
async function secondFactor(home, abroad, codeOf) {
  await enrollTotp(postern, abroad.person);
  const code = codeOf(await enrollTotp(postern, home.person));

  return async ({ api, person }) => {
    const { mfaToken } = await reachGate(api, person.email);
    return api.send(VERIFY_MFA, { input: { mfaToken, code } });
  };
}

/** The three places, each with a session for one address and one password. */
async function withTwins() {
  await setPolicyEverywhere({ requireMfa: false, signUpMode: 'OPEN' });
  const { home, sibling, abroad } = places;
  const person = await newPerson(postern, { api: home.api });
  const { email } = person;

  return {
    home: { ...home, person },
    sibling: { ...sibling, person: await signIn(sibling.api, email) },
    abroad: { ...abroad, person: await newPerson(postern, { api: abroad.api, email }) },
  };
}

function outcomeOf({ data, code }) {
  if (code) return code;
  const [value] = Object.values(data);
  if (value?.__typename === 'MfaRequired') return 'MfaRequired';
  return value && 'works';
}

describe('in another directory and in a sibling application', () => {
  it.each(Object.entries(ofOneApplication))(
    '%s is refused, and still works at home',
    async (_, [refusal, issue]) => {
      const { home, sibling, abroad } = await withTwins();
      const use = await issue(home, abroad);

      expect(outcomeOf(await use(abroad))).toBe(refusal);
      expect(outcomeOf(await use(sibling))).toBe(refusal);
      expect(outcomeOf(await use(home))).toBe('works');
    },
  );
});

describe('in another directory', () => {
  it.each(Object.entries(ofOneDirectory))(
    '%s is refused, and works in a sibling application',
    async (_, [refusal, issue]) => {
      const { home, sibling, abroad } = await withTwins();
      const use = await issue(home, abroad);

      expect(outcomeOf(await use(abroad))).toBe(refusal);
      expect(outcomeOf(await use(sibling))).toBe('works');
    },
  );
});
