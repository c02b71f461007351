import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newAdminKey } from '../../kit/areas/admin-keys.js';
import { allow, refuse, useHooks } from '../../kit/areas/hooks.js';
import { addProvider, EXCHANGE, providerSettings, visitProvider } from '../../kit/areas/oauth.js';
import { newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_UP,
  sessionOf,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import EMAIL_CODE from '../sign-in/methods/EMAIL_CODE.js';
import INVITATION from '../sign-in/methods/INVITATION.js';
import MAGIC_LINK from '../sign-in/methods/MAGIC_LINK.js';
import OAUTH from '../sign-in/methods/OAUTH.js';
import SSO from '../sign-in/methods/SSO.js';

const KIND = 'BEFORE_USER_CREATED';
const postern = usePostern(providerSettings);
const addHook = useHooks(postern);
beforeAll(() => postern.setPolicy({ passwordlessSignUp: true }));

const usersAt = (email) => postern.sql('select * from users where email = $1', [email]);
const signUp = (email, more) =>
  postern.api.send(SIGN_UP, { input: { email, password: PASSWORD, ...more } });

const byPassword = {
  prepare:
    (_, { email }) =>
    () =>
      signUp(email),
};
const byInvitationLink = {
  async prepare(_, { email }) {
    const { token } = await (await newOrganization(postern)).invite(email);
    return () => postern.api.send(SIGN_UP_INVITED, { input: { token, password: PASSWORD } });
  },
};

describe.each([
  ['a password', 'PASSWORD', byPassword],
  ['a magic link', 'MAGIC_LINK', MAGIC_LINK],
  ['an email code', 'EMAIL_CODE', EMAIL_CODE],
  ['an OAuth provider', 'OAUTH', OAUTH],
  ['SSO', 'SSO', SSO],
  ['an invite code', 'INVITATION', INVITATION],
  ['an invitation', 'INVITATION', byInvitationLink],
])('a sign-up by %s', (_, method, way) => {
  beforeAll(() => way.setUp?.(postern));

  async function attemptWith(decide) {
    const email = way.newEmail?.() ?? newEmail();
    const attempt = await way.prepare(postern, { email });
    const hook = await addHook(KIND, decide);
    return { email, hook, ...(await attempt()) };
  }

  it("is refused with the hook's message, and leaves no user", async () => {
    const { email, error } = await attemptWith(refuse('We open in March.'));

    expect(error).toMatchObject({
      code: 'FORBIDDEN',
      reason: 'HOOK_REFUSED',
      message: 'We open in March.',
    });
    expect(await usersAt(email)).toEqual([]);
  });

  it('asks once, and creates the user with the id that the hook was told', async () => {
    const added = { metadata: { theme: 'dark' }, adminMetadata: { customer: 7 } };
    const { email, hook, error } = await attemptWith(allow(added));
    const [user] = await usersAt(email);

    expect(error).toBeUndefined();
    expect(user).toMatchObject({ metadata: added.metadata, admin_metadata: added.adminMetadata });
    expect(hook.calls).toMatchObject([
      {
        type: KIND,
        data: { method, user: { id: user.id, email, emailVerified: way !== byPassword } },
      },
    ]);
  });
});

describe('an address that has an account', () => {
  let peer;
  beforeAll(async () => {
    peer = await startOpenIdServer('GOOGLE');
    await addProvider(postern, peer, { slug: 'unsure' });
  });
  afterAll(() => peer.stop());

  async function visitUnvouched(email) {
    const claims = { sub: crypto.randomUUID(), email, email_verified: false };
    const back = await visitProvider(postern.api, peer, { claims }, { provider: 'unsure' });
    const { code, codeVerifier } = back;
    return postern.api.send(EXCHANGE, { input: { code, codeVerifier } });
  }

  it.each([
    ['password', signUp],
    ['provider that does not vouch', visitUnvouched],
  ])('looks like a new one to the hook and to a caller with a %s', async (_, attempt) => {
    const known = await newPerson(postern);
    const hook = await addHook(KIND);

    async function outcomeOf(email) {
      const { data, error } = await attempt(email);
      const { id: _, email: __, ...told } = hook.calls.at(-1).data.user;
      return { data, reason: error?.reason, told };
    }
    for (hook.decide of [refuse('No.'), allow({ adminMetadata: { trial: true } })]) {
      expect(await outcomeOf(known.email)).toEqual(await outcomeOf(newEmail()));
    }

    expect(hook.calls).toHaveLength(4);
    expect(hook.calls.map(({ data }) => data.user.id)).not.toContain(known.id);
    expect(await usersAt(known.email)).toMatchObject([{ admin_metadata: null }]);
  });

  it("gets what the hook added to its owner's sign-up, after a stranger's", async () => {
    const email = newEmail();
    await addHook(KIND, ({ data }) => ({
      allow: true,
      adminMetadata: { by: data.user.displayName },
    }));

    await signUp(email, { displayName: 'Stranger', password: 'what a stranger would choose' });
    await postern.mail.take(email, /Verify/);
    await signUp(email, { displayName: 'Owner' });
    const { token } = await postern.mail.take(email, /Verify/);
    await postern.api.get(VERIFY_EMAIL, { input: { token } });

    expect(await usersAt(email)).toMatchObject([{ admin_metadata: { by: 'Owner' } }]);
  });
});

it('is not asked about users whom the backend or the operator creates', async () => {
  const hook = await addHook(KIND, refuse());
  const create = mutation('createUser', 'CreateUserInput', 'user { id }');

  await newSuperadmin(postern);
  await (await newAdminKey(postern)).get(create, { input: { email: newEmail() } });
  expect(hook.calls).toEqual([]);
});

it('tells all three hooks of one sign-up the ids that its user, organization and session get', async () => {
  await newOrganization(postern, { name: 'Taken' });
  await postern.setPolicy({ requireVerifiedEmail: false });
  const hooks = [
    await addHook(KIND, allow({ adminMetadata: { first: 1 } })),
    await addHook('BEFORE_SIGN_IN', allow({ adminMetadata: { second: 2 } })),
    await addHook('BEFORE_TOKEN', ({ data }) => ({ allow: true, claims: data.user.adminMetadata })),
  ];

  const { data } = await signUp(newEmail(), { organization: { name: 'Taken' } }).finally(() =>
    postern.setPolicy({ requireVerifiedEmail: true }),
  );
  const { id, claims } = sessionOf(postern.api, data.signUp);
  const [{ slug }] = await postern.sql('select slug from organizations where id = $1', [
    claims.org,
  ]);

  expect(claims).toMatchObject({ first: 1, second: 2 });
  expect(hooks.flatMap(({ calls }) => calls.map((call) => call.data))).toMatchObject([
    { user: { id }, organizationName: 'Taken' },
    { user: { id }, organizationId: claims.org, firstSignIn: true },
    { user: { id }, organization: { id: claims.org, slug }, sessionId: claims.sid },
  ]);
  const types = (await postern.events(id)).map(({ type }) => type);
  expect(types).toEqual([...new Set(types)]);
});
