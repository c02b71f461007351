import { decodeJwt } from 'jose';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  ACCEPT_INVITATION,
  CAPABILITIES,
  CREATE_ORGANIZATION,
  CREATE_ROLE,
  DELETE_ROLE,
  newOrganization,
  SET_ROLES,
  SWITCH,
  switchTo,
  UPDATE_ROLE,
} from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newPerson, REFRESH } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const MANY = Array.from({ length: 300 }, (_, n) => `warehouse.shelf-${n}.write`);
const postern = usePostern({
  POSTERN_PERMISSIONS: ['orders.write=Change orders', 'orders.read', ...MANY].join(','),
});

const ROLES =
  'query ($id: ID!) { organization(id: $id) { roles { id slug builtIn permissions } } }';

async function rolesOf({ id, owner }) {
  const { roles } = await owner.get(ROLES, { id });
  return Object.fromEntries(roles.map((role) => [role.slug, role]));
}

it("lists the operator's permissions in the catalog, and gives them to owners and admins", async () => {
  const acme = await newOrganization(postern);
  const catalog = await acme.owner.get('{ permissions { key description grantable } }');
  const { owner, admin, member } = await rolesOf(acme);

  expect(catalog).toContainEqual({
    key: 'orders.write',
    description: 'Change orders',
    grantable: true,
  });
  expect(owner.permissions).toEqual(catalog.filter((one) => one.grantable).map(({ key }) => key));
  expect(admin.permissions).toEqual(owner.permissions.filter((key) => key !== 'org.delete'));
  expect(member).toMatchObject({
    builtIn: true,
    permissions: ['org.read', 'members.read', 'roles.read'],
  });
});

it("puts a custom role's keys in the scope, and a change of them in the next token", async () => {
  const acme = await newOrganization(postern);
  const { id: roleId } = await acme.addRole('clerk', ['orders.write', 'org.read']);
  const clerk = await acme.addMember(['clerk']);
  expect(clerk.claims).toMatchObject({ roles: ['clerk'], scope: 'org.read orders.write' });
  expect(clerk.claims).not.toHaveProperty('truncated');

  await acme.get(acme.owner, UPDATE_ROLE, { roleId, permissions: ['orders.read'] });

  const { accessToken } = await postern.api.get(REFRESH, {
    input: { refreshToken: clerk.refreshToken },
  });
  expect(decodeJwt(accessToken).scope).toBe('orders.read');
  expect((await clerk.send(ROLES, { id: acme.id })).error.reason).toBe('PERMISSION_REQUIRED');
});

it('keeps the cookie under 4 KB with the most roles, many keys and many organizations', async () => {
  const acme = await newOrganization(postern);
  const slugs = [...'abcdefghi'].map((letter) => letter.repeat(40));
  for (const slug of slugs) await acme.addRole(slug, []);
  await acme.get(acme.owner, SET_ROLES, { userId: acme.owner.id, roleSlugs: ['owner', ...slugs] });
  for (let n = 0; n < 22; n += 1)
    await acme.owner.get(CREATE_ORGANIZATION, { input: { name: 'More' } });
  const { audience } = (await asOperator(postern)).application.policy;
  onTestFinished(() => postern.setPolicy({ audience }));
  await postern.setPolicy({ audience: 'a'.repeat(255) });

  const { headers, data } = await acme.send(
    acme.owner.with({ 'x-token-delivery': 'cookie' }),
    SWITCH,
  );
  const claims = decodeJwt(data.switchOrganization.accessToken);

  expect(headers.getSetCookie()[0].length).toBeGreaterThan(3000);
  expect(headers.getSetCookie()[0].length).toBeLessThan(4096);
  expect(claims).toMatchObject({ orgs: [acme.id], truncated: ['scope', 'orgs'] });
  expect(claims.roles).toHaveLength(10);

  const { permissions } = await acme.owner.get(CAPABILITIES);
  expect(permissions).toEqual(expect.arrayContaining([...MANY, ...claims.scope.split(' ')]));
  expect((await switchTo(acme.owner, null)).claims.orgs).toHaveLength(20);
});

describe('managing roles', () => {
  it('refuses bad slugs, keys outside the catalog, and a slug in use', async () => {
    const acme = await newOrganization(postern);
    const create = async (more) =>
      (
        await acme.send(acme.owner, CREATE_ROLE, {
          slug: 'fine',
          name: 'Fine',
          permissions: [],
          ...more,
        })
      ).error;

    for (const more of [
      { slug: 'superadmin' },
      { slug: 'Two Words' },
      { name: '' },
      { permissions: ['users.manage'] },
      { permissions: ['made.up'] },
    ]) {
      expect((await create(more)).fields).toMatchObject([{ field: Object.keys(more)[0] }]);
    }
    expect(await create({ slug: 'admin' })).toMatchObject({
      code: 'CONFLICT',
      reason: 'SLUG_TAKEN',
    });

    await postern.sql(
      `insert into roles (id, organization_id, slug, name) select gen_random_uuid(), $1, n, n from generate_series(1, 97) n`,
      [acme.id],
    );
    expect((await create({})).reason).toBe('LIMIT_REACHED');
  });

  it('changes only what is given, and refuses a change made from an old reading', async () => {
    const acme = await newOrganization(postern);
    const { id: roleId } = await acme.addRole('clerk', ['org.read']);
    const update = (more) => acme.send(acme.owner, UPDATE_ROLE, { roleId, ...more });

    const { data } = await update({ description: 'Files things', expectedVersion: 1 });
    expect(data.updateRole.role).toMatchObject({
      name: 'clerk',
      description: 'Files things',
      permissions: ['org.read'],
      version: 2,
    });
    expect((await update({ name: 'Lost', expectedVersion: 1 })).code).toBe('CONFLICT');
    expect((await update({ name: 'Clerk' })).data.updateRole.role.description).toBe('Files things');
    expect((await update({ description: null })).data.updateRole.role.description).toBe(null);
  });

  it("protects the built-in roles, and another organization's", async () => {
    const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
    const { owner, admin, member } = await rolesOf(acme);
    const foreign = { roleId: (await other.addRole('theirs', [])).id };

    expect(
      (await acme.send(acme.owner, UPDATE_ROLE, { roleId: owner.id, permissions: [] })).error
        .reason,
    ).toBe('ROLE_PROTECTED');
    for (const { id: roleId } of [owner, admin, member]) {
      expect((await acme.send(acme.owner, DELETE_ROLE, { roleId })).error.reason).toBe(
        'ROLE_PROTECTED',
      );
    }
    expect((await acme.send(acme.owner, UPDATE_ROLE, foreign)).code).toBe('NOT_FOUND');
    expect((await acme.send(acme.owner, DELETE_ROLE, foreign)).code).toBe('NOT_FOUND');
  });

  it("gives a deleted role's members and invitees nothing of a new role with its slug", async () => {
    const acme = await newOrganization(postern);
    const { id: roleId } = await acme.addRole('temp', []);
    const [holder, invitee] = [await acme.addMember(['temp', 'member']), await newPerson(postern)];
    const { token } = await acme.invite(invitee.email, ['temp', 'member']);

    await acme.get(acme.owner, DELETE_ROLE, { roleId });
    await acme.addRole('temp', ['org.delete']);
    await invitee.get(ACCEPT_INVITATION, { input: { token } });

    expect((await holder.get(CAPABILITIES)).roleSlugs).toEqual(['member']);
    expect((await switchTo(invitee, acme.id)).claims.roles).toEqual(['member']);
  });
});
