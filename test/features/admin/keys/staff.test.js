import { expect, it, onTestFinished } from 'vitest';
import { createSuperadmin } from '../../../../src/features/admin/superadmins.ts';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import {
  CREATE_ROLE,
  newOrganization,
  SIGN_UP_INVITED,
  SUSPEND,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import {
  addressAt,
  employee,
  newSsoOrganization,
  UPDATE_DOMAIN,
  useSsoPostern,
} from '../../../kit/areas/sso.js';
import { asOperator, newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { raceBehind } from '../../../kit/locks.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { ME, newEmail, newPerson, PASSWORD, SIGN_IN, signIn } from '../../../kit/people.js';

// The matrix tries every mutation that names a user on a staff account. These are the other paths.
const CREATE_USER = mutation('createUser', 'CreateUserInput', 'user { id }');
const UPDATE_USER = mutation('updateUser', 'UpdateUserInput', 'user { id }');
const SET_PASSWORD = mutation('setUserPassword', 'SetUserPasswordInput', '__typename');
const USERS = '{ users(first: 1) { nodes { id } } }';

const postern = useSsoPostern();

async function expectStillStaff({ email }) {
  expect((await (await signIn(postern.api, email)).send(USERS)).error).toBeUndefined();
}

it("cannot take a superadmin's address for another account", async () => {
  const [staff, key, puppet] = [
    await newSuperadmin(postern),
    await newAdminKey(postern),
    await newPerson(postern),
  ];
  const { email } = staff;

  const created = await key.send(CREATE_USER, { input: { email, password: `not ${PASSWORD}` } });
  const moved = await key.send(UPDATE_USER, { input: { userId: puppet.id, email } });

  expect([created.error.reason, moved.error.reason]).toEqual(['EMAIL_TAKEN', 'EMAIL_TAKEN']);
  await expectStillStaff(staff);
});

it('sees no link or code that it has mailed to a superadmin', async () => {
  const [staff, key] = [await newSuperadmin(postern), await newAdminKey(postern)];
  const acme = await newOrganization(postern);
  const { token } = await acme.invite(staff.email, ['member'], key);
  const mailed = await key.get(mutation('createInviteCode', 'CreateInviteCodeInput', 'code'), {
    input: { email: staff.email },
  });

  expect(mailed.code).toBeNull();
  expect(
    JSON.stringify(await key.get('{ directoryAuditEvents { nodes { data } } }')),
  ).not.toContain(token);
  expect(
    (await postern.api.send(SIGN_UP_INVITED, { input: { token, password: `not ${PASSWORD}` } }))
      .code,
  ).toBe('CONFLICT');
  await expectStillStaff(staff);
});

it('can neither sign in as a superadmin through SSO nor lock one out by requiring it', async () => {
  const provider = await startOpenIdServer('OIDC');
  onTestFinished(() => provider.stop());
  const acme = await newSsoOrganization(postern, provider);
  const staff = await newSuperadmin(postern, { email: addressAt(acme.domain) });
  const key = await newAdminKey(postern);

  await acme.enter();
  await acme.get(key, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: true });

  expect((await acme.visit(employee(staff.email))).reason).toBe('SSO_NOT_ALLOWED');
  expect((await staff.send(USERS)).error).toBeUndefined();
  await expectStillStaff(staff);
});

it('leaves a superadmin their rights, whatever it does to their organization', async () => {
  const acme = await newOrganization(postern);
  const staff = await acme.addMember(['member'], await newSuperadmin(postern));
  const key = await newAdminKey(postern);

  await acme.get(key, UPDATE_ORGANIZATION, { requireMfa: true });
  await acme.get(key, SUSPEND, { userId: staff.id });
  await expectStillStaff(staff);
  await acme.get(key, mutation('suspendOrganization', 'OrganizationInput', '__typename'));
  await expectStillStaff(staff);
});

it('cannot make a role that passes for staff', async () => {
  const acme = await newOrganization(postern);
  const key = await newAdminKey(postern);

  for (const role of [
    { slug: 'superadmin', permissions: [] },
    { slug: 'helper', permissions: ['users.manage'] },
  ]) {
    expect((await acme.send(key, CREATE_ROLE, { name: 'Staff', ...role })).code).toBe(
      'BAD_USER_INPUT',
    );
  }
});

it('is refused if its target becomes staff while it waits', async () => {
  const [{ id: userId }, key] = [await newPerson(postern), await newAdminKey(postern)];

  const [{ error }] = await raceBehind(
    postern,
    `update users set superadmin = true where id = '${userId}'`,
    [() => key.send(UPDATE_USER, { input: { userId, email: newEmail() } })],
  );
  expect(error.reason).toBe('STAFF_ACCOUNT');
});

it.each([
  [
    'made with a password',
    (key, email) =>
      key.get(CREATE_USER, { input: { email, password: PASSWORD, emailVerified: true } }),
  ],
  [
    'given a password',
    async (key, email) => {
      const { id: userId } = await newPerson(postern, { email });
      await key.get(SET_PASSWORD, { input: { userId, password: PASSWORD } });
    },
  ],
  [
    'given its address',
    async (key, email) =>
      key.get(UPDATE_USER, { input: { userId: (await newPerson(postern)).id, email } }),
  ],
])(
  'loses every way into an account that it has %s, when that becomes staff',
  async (_, prepare) => {
    const email = newEmail();
    await prepare(await newAdminKey(postern), email);
    const intruder = await signIn(postern.api, email);
    const apiKey = await newApiKey(await newOrganization(postern, { owner: intruder }));
    await enrollTotp(postern, intruder);

    const made = await createSuperadmin(await asOperator(postern), { email });

    expect(made).toMatchObject({ found: 'openedToKey', passwordLink: expect.any(String) });
    for (const caller of [intruder, apiKey])
      expect((await caller.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await postern.api.send(SIGN_IN, { input: { email, password: PASSWORD } })).code).toBe(
      'INVALID_CREDENTIALS',
    );
    expect(await postern.sql('select from factors where user_id = $1', [intruder.id])).toEqual([]);
    expect((await createSuperadmin(await asOperator(postern), { email })).found).toBe('account');
  },
);

it("loses what it left in an account through an organization's SSO, when that becomes staff", async () => {
  const provider = await startOpenIdServer('OIDC');
  onTestFinished(() => provider.stop());
  const acme = await newSsoOrganization(postern, provider);
  const { email } = await newPerson(postern, { email: addressAt(acme.domain) });
  const promote = async (email) =>
    (await createSuperadmin(await asOperator(postern), { email })).found;
  await newAdminKey(postern, { scopes: ['organizations.write'] });

  const intruder = await acme.enter(employee(email));
  await enrollTotp(postern, intruder);

  expect(await promote(email)).toBe('openedToKey');
  expect(await postern.sql('select from factors where user_id = $1', [intruder.id])).toEqual([]);
  expect(await promote(email)).toBe('account');
  expect(await promote((await newPerson(postern)).email)).toBe('account');
});
