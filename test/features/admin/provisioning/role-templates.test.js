import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { createRoleTemplate } from '../../../../src/features/admin/role-templates/save-role-template.ts';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { newApplication } from '../../../kit/areas/applications.js';
import { addCrowd, copyRow, stallBatches, untilBatchesEnd } from '../../../kit/areas/crowds.js';
import { providerSettings } from '../../../kit/areas/oauth.js';
import {
  ACCEPT_INVITATION,
  CAPABILITIES,
  CREATE_ROLE,
  DELETE_ROLE,
  newOrganization,
  RESEND_INVITATION,
  SET_ROLES,
  UPDATE_ROLE,
} from '../../../kit/areas/organizations.js';
import {
  CREATE_TEMPLATE,
  DELETE_TEMPLATE,
  ROLE_TEMPLATES,
  UPDATE_TEMPLATE,
} from '../../../kit/areas/role-templates.js';
import { CREATE_CONNECTION, connectionInput } from '../../../kit/areas/sso.js';
import { asOperator } from '../../../kit/areas/superadmin.js';
import { hold, raceBehind } from '../../../kit/locks.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { newPerson, REFRESH, sessionOf } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const ROLES = `query ($id: ID!) {
  organization(id: $id) { roles { id slug name permissions builtIn fromTemplate } }
}`;

const postern = usePostern({
  ...providerSettings,
  POSTERN_PERMISSIONS: 'orders.read, orders.write',
});

let application;
let key;
let acme;

const found = () => newOrganization(postern, { api: application.api });

beforeEach(async () => {
  application = await newApplication(postern);
  key = await newAdminKey(postern, { applicationId: application.id, api: application.api });
  acme = await found();
});

const tryDefine = (slug, permissions = []) =>
  key.send(CREATE_TEMPLATE, { input: { slug, name: `The ${slug}`, permissions } });
const define = async (...given) => expect((await tryDefine(...given)).error).toBeUndefined();
const edit = (slug, more) => key.send(UPDATE_TEMPLATE, { input: { slug, ...more } });
const remove = (slug) => key.send(DELETE_TEMPLATE, { input: { slug } });

const rolesOf = async (org) => (await org.owner.get(ROLES, { id: org.id })).roles;
const roleOf = async (org, slug) => (await rolesOf(org)).find((role) => role.slug === slug);
const permissionsOf = async (person) => (await person.get(CAPABILITIES)).permissions;
const holdersOf = async (org, slug) => {
  const holders = 'select from memberships where organization_id = $1 and $2 = any(role_slugs)';
  return (await postern.sql(holders, [org.id, slug])).length;
};

async function refreshed({ refreshToken }) {
  const { api } = application;
  return sessionOf(api, await api.get(REFRESH, { input: { refreshToken } }));
}

it('appears in present and future organizations of its directory alone', async () => {
  await define('buyer', ['orders.write']);

  for (const org of [acme, await found()]) {
    const roles = await rolesOf(org);
    expect(roles.map(({ slug }) => slug)).toEqual(['owner', 'admin', 'member', 'buyer']);
    expect(roles[3]).toMatchObject({ name: 'The buyer', fromTemplate: true, builtIn: false });
  }
  expect(await roleOf(await newOrganization(postern), 'buyer')).toBeUndefined();
});

it('follows an edit in authority, in API keys, in tokens and in the feed', async () => {
  await define('buyer', ['api_keys.manage', 'orders.write']);
  const buyer = await refreshed(await acme.addMember(['buyer']));
  const apiKey = await newApiKey(acme, { creator: buyer, scopes: ['orders.write'] });
  const exchanged = await apiKey.exchange();
  const verifier = await newVerifier(postern, { audience: buyer.claims.aud });
  expect(buyer.claims).toMatchObject({ roles: ['buyer'], scope: 'api_keys.manage orders.write' });
  await verifier.verify(buyer.accessToken);

  await edit('buyer', { permissions: ['orders.read'] });
  expect(await permissionsOf(buyer)).toEqual(['orders.read']);
  expect(await permissionsOf(apiKey)).toEqual([]);
  for (const { accessToken } of [buyer, exchanged]) {
    expect(await verifier.settled(accessToken)).toBe('TOKEN_EXPIRED');
  }

  const renewed = await refreshed(buyer);
  expect(renewed.claims.scope).toBe('orders.read');
  await verifier.verify(renewed.accessToken);
});

it('is assigned only by someone who holds all of it, and changed by no customer', async () => {
  await define('buyer', ['orders.write']);
  await acme.addRole('hr', ['members.update']);
  const hr = await acme.addMember(['hr']);
  const { id: roleId } = await roleOf(acme, 'buyer');
  const reasonOf = async (...request) => (await acme.send(...request)).error.reason;

  expect(await reasonOf(hr, SET_ROLES, { userId: hr.id, roleSlugs: ['hr', 'buyer'] })).toBe(
    'PERMISSION_NOT_HELD',
  );
  expect(await reasonOf(acme.owner, UPDATE_ROLE, { roleId, name: 'Mine' })).toBe('ROLE_PROTECTED');
  expect(await reasonOf(acme.owner, DELETE_ROLE, { roleId })).toBe('ROLE_PROTECTED');
  expect(
    await reasonOf(acme.owner, CREATE_ROLE, { slug: 'buyer', name: 'Mine', permissions: [] }),
  ).toBe('SLUG_TAKEN');
});

it("gives nothing to the holders of a customer's role with its slug, even as that is deleted", async () => {
  const { id: roleId } = await acme.addRole('buyer', ['orders.read']);
  const buyer = await acme.addMember(['buyer']);
  await addCrowd(postern, acme, 600, { roleSlugs: ['buyer'] });

  await define('buyer', ['orders.write']);
  expect(await key.get(ROLE_TEMPLATES)).toMatchObject([{ slug: 'buyer', overrideCount: 1 }]);
  expect(await permissionsOf(buyer)).toEqual(['orders.read']);

  const resume = await stallBatches(postern);
  await acme.get(acme.owner, DELETE_ROLE, { roleId });
  expect(await holdersOf(acme, 'buyer')).toBeGreaterThan(0);
  expect(await permissionsOf(buyer)).toEqual([]);

  await resume();
  expect(await roleOf(acme, 'buyer')).toMatchObject({ fromTemplate: true });
  expect(await holdersOf(acme, 'buyer')).toBe(0);
});

it('defines a built-in role, except where a customer has set its permissions', async () => {
  const strict = await found();
  const { id: roleId } = await roleOf(strict, 'member');
  await strict.get(strict.owner, UPDATE_ROLE, { roleId, permissions: ['org.read'] });
  const member = await acme.addMember(['member']);

  await define('member', ['org.read', 'orders.read']);
  expect((await refreshed(member)).claims.scope).toBe('org.read orders.read');
  expect(await roleOf(acme, 'member')).toMatchObject({ builtIn: true, fromTemplate: true });
  expect(await roleOf(strict, 'member')).toMatchObject({
    permissions: ['org.read'],
    fromTemplate: false,
  });

  await remove('member');
  expect(await permissionsOf(member)).toEqual(['org.read', 'members.read', 'roles.read']);
});

it('is edited while organizations are locked, and while one is being created', async () => {
  await define('buyer', ['orders.read']);
  const release = await hold(postern, 'select from organizations for update');
  const [created, { error }] = await Promise.all([
    found(),
    edit('buyer', { permissions: ['orders.write'] }),
  ]).finally(release);

  expect(error).toBeUndefined();
  expect((await roleOf(created, 'buyer')).permissions).toEqual(['orders.write']);
});

it('refuses bad input, a stale version and a 51st, and ignores an edit that changes nothing', async () => {
  await define('buyer', ['orders.read']);

  for (const given of [['owner'], ['superadmin'], ['No Slug'], ['fine', ['users.manage']]]) {
    expect((await tryDefine(...given)).code).toBe('BAD_USER_INPUT');
  }
  expect((await tryDefine('buyer')).error.reason).toBe('SLUG_TAKEN');
  expect((await edit('nobody', { name: 'X' })).code).toBe('NOT_FOUND');
  expect((await remove('nobody')).code).toBe('NOT_FOUND');
  await edit('buyer', { permissions: ['orders.read', 'orders.read'], description: null });
  expect((await edit('buyer', { name: 'X', expectedVersion: 1 })).error).toBeUndefined();
  expect((await edit('buyer', { name: 'Y', expectedVersion: 1 })).code).toBe('CONFLICT');

  const call = await asOperator(postern, application.id);
  for (let count = 1; count < 49; count++) {
    await createRoleTemplate(call, { slug: `role-${count}`, name: 'Role', permissions: [] });
  }
  const answers = await Promise.all(['a', 'b', 'c'].map((slug) => tryDefine(slug)));
  expect(answers.filter(({ error }) => error?.reason === 'LIMIT_REACHED')).toHaveLength(2);
});

describe('deleting a template', () => {
  it("takes it from members and invitations for good, and leaves a customer's own role", async () => {
    const own = await found();
    await own.addRole('buyer', ['orders.read']);
    const ownBuyer = await own.addMember(['buyer']);
    await define('buyer', ['orders.write']);
    const buyer = await acme.addMember(['buyer']);
    const invitee = await newPerson(postern, { api: application.api });
    const { token } = await acme.invite(invitee.email, ['buyer']);

    await remove('buyer');
    await define('buyer', ['orders.write']);
    await invitee.get(ACCEPT_INVITATION, { input: { token } });

    expect(await permissionsOf(buyer)).toEqual([]);
    expect(await holdersOf(acme, 'buyer')).toBe(0);
    expect(await permissionsOf(ownBuyer)).toEqual(['orders.read']);
  });

  it('ends it at once in a large directory, and reserves the slug until the batches end', async () => {
    await define('buyer', ['orders.write']);
    const buyer = await acme.addMember(['buyer']);
    await addCrowd(postern, acme, 600, { roleSlugs: ['buyer'] });
    await copyRow(postern, 'organizations', acme.id, 250, { slug: 'gen_random_uuid()' });

    const resume = await stallBatches(postern);
    expect((await remove('buyer')).error).toBeUndefined();
    expect(await permissionsOf(buyer)).toEqual([]);
    expect((await tryDefine('buyer')).error.reason).toBe('SLUG_TAKEN');
    const own = { slug: 'buyer', name: 'Mine', permissions: [] };
    expect((await acme.send(acme.owner, CREATE_ROLE, own)).error.reason).toBe('SLUG_TAKEN');

    await resume();
    expect(await holdersOf(acme, 'buyer')).toBe(0);
    await acme.get(acme.owner, CREATE_ROLE, own);
  });

  it('leaves invitations that name it usable while they wait for their batch', async () => {
    await define('buyer', ['orders.write']);
    const invitee = await newPerson(postern, { api: application.api });
    const { token } = await acme.invite(invitee.email, ['buyer', 'member']);
    const other = await acme.invite(undefined, ['buyer', 'member']);
    const resume = await stallBatches(postern);
    onTestFinished(() => resume());
    await remove('buyer');

    const { invitations } = await acme.owner.get(`{ organization(id: "${acme.id}") {
      invitations { nodes { status } }
      memberImpact(userId: "${acme.owner.id}") { lastOwner }
    } }`);
    expect(invitations.nodes).toEqual([{ status: 'PENDING' }, { status: 'PENDING' }]);
    const resent = await acme.get(acme.owner, RESEND_INVITATION, { invitationId: other.id });
    expect(resent.invitation.roleSlugs).toEqual(['member']);
    await invitee.get(ACCEPT_INVITATION, { input: { token } });
    expect(await holdersOf(acme, 'buyer')).toBe(0);
  });

  it('also takes it from someone who was being given it', async () => {
    await define('buyer', ['orders.write']);
    const { id: userId } = await acme.addMember(['member']);

    const [assigned] = await raceBehind(
      postern,
      `select from memberships where user_id = '${userId}' for update`,
      [
        () => acme.send(acme.owner, SET_ROLES, { userId, roleSlugs: ['buyer'] }),
        () => remove('buyer'),
      ],
    );
    await untilBatchesEnd(postern);

    expect(assigned.error).toBeUndefined();
    expect(await holdersOf(acme, 'buyer')).toBe(0);
  });

  it('is refused while an SSO connection hands it out', async () => {
    const peer = await startOpenIdServer('OIDC');
    onTestFinished(() => peer.stop());
    await define('buyer');
    await acme.get(acme.owner, CREATE_CONNECTION, {
      ...connectionInput(peer),
      defaultRoleSlug: 'buyer',
    });

    expect((await remove('buyer')).error).toMatchObject({
      reason: 'ROLE_IN_USE',
      message: expect.stringContaining(acme.id),
    });
    expect(await roleOf(acme, 'buyer')).toBeDefined();
  });
});
