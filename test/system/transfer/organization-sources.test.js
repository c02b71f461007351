import { describe, expect, it } from 'vitest';
import { ndjson } from '../../features/transfer/files.js';
import { usePostern } from '../../kit/postern.js';
import { address, OWN_PERMISSIONS, useDirectories } from './organizations-kit.js';

const postern = usePostern(OWN_PERMISSIONS);
const newDirectory = useDirectories(postern);

const PEOPLE = ['ada', 'bob', 'cy'];
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('Clerk', () => {
  const acme = { object: 'organization', id: 'org_1', name: 'Acme', slug: 'acme' };
  const page = (...data) => JSON.stringify({ data, total_count: data.length }, null, 2);
  const role = (key, ...keys) => ({
    object: 'role',
    key,
    name: key.slice(4),
    permissions: keys.map((one) => ({ object: 'permission', key: one })),
  });
  const member = (name, key) => ({
    object: 'organization_membership',
    role: key,
    created_at: 1700000000000,
    organization: acme,
    public_user_data: { user_id: name, identifier: name === 'cy' ? '+12125550100' : address(name) },
  });

  const organizations = (creator) =>
    page({ ...acme, created_by: creator, public_metadata: { plan: 'gold' } });
  const members = page(
    member('bob', 'org:admin'),
    member('ada', 'org:admin'),
    member('cy', 'org:order_clerk'),
  );
  const roles = page(
    role(
      'org:admin',
      'org:sys_profile:manage',
      'org:sys_billing:read',
      'org:sys_memberships:manage',
    ),
    role('org:order_clerk', 'org:orders:read', 'org:sys_memberships:read'),
  );

  it('makes the creator the owner, says so, and gives the others only what their roles list', async () => {
    const directory = await newDirectory(PEOPLE);
    const result = await directory.import('clerk', [members, roles, organizations('ada')]);

    expect(result).toMatchObject({ status: 0, refused: [] });
    expect(result.stderr).toMatch(/the organization's creator is/);
    expect(
      await postern.sql(
        'select metadata, admin_metadata from organizations where directory_id = $1',
        [directory.directoryId],
      ),
    ).toEqual([{ metadata: null, admin_metadata: { plan: 'gold' } }]);
    expect(await directory.members()).toEqual([
      'acme ada admin+owner',
      'acme bob admin',
      'acme cy order-clerk',
    ]);
    expect(await directory.permissions('bob', 'acme')).toEqual([
      'org.read',
      'org.update',
      'members.invite',
      'members.update',
      'members.remove',
    ]);

    const cy = await directory.enter('cy', 'acme');
    const query = `query ($id: ID!) { organization(id: $id) { externalId members(search: "bo") { nodes { email } } } }`;

    expect(cy.claims.scope.split(' ').sort()).toEqual([
      'members.read',
      'orders.read',
      'org.read',
      'roles.read',
    ]);
    expect(await cy.get(query, { id: cy.organizationId })).toEqual({
      externalId: 'org_1',
      members: { nodes: [{ email: address('bob') }] },
    });
  });

  it('does not make an owner of a creator who is no admin any more', async () => {
    const directory = await newDirectory(PEOPLE);
    const files = [organizations('cy'), members, roles];

    expect((await directory.import('clerk', files)).stderr).toMatch(
      /"acme" would have no active owner; .* pass --role ROLE=owner/,
    );
    expect(await directory.members()).toEqual([]);

    await directory.import('clerk', files, '--role', 'org:admin=owner');
    expect(await directory.members()).toEqual([
      'acme ada owner',
      'acme bob owner',
      'acme cy order-clerk',
    ]);
  });

  it("never takes a role or a permission for Postern's by its name", async () => {
    const directory = await newDirectory(PEOPLE);
    const lookalikes = page(role('org:owner'), role('org:order_clerk', 'org:members:remove'));
    const result = await directory.import(
      'clerk',
      [members, lookalikes],
      '--owner',
      address('ada'),
    );

    expect(result.refused).toEqual(
      matching(
        /pass --role "org:owner=owner"/,
        /lacks "org:members:remove"/,
        /"org:admin" is unknown/,
        /"org:admin" is unknown/,
        /"org:order_clerk" was refused/,
      ),
    );
    expect(await directory.members()).toEqual(['acme ada owner']);
  });
});

describe('Auth0', () => {
  const organizations = JSON.stringify({
    organizations: [{ id: 'org_1', name: 'acme_eu', display_name: 'Acme Europe' }],
  });
  const member = (name, ...roles) => ({
    organization_id: 'org_1',
    user_id: `auth0|${name}`,
    email: address(name),
    roles: roles.map((one) => ({ id: `rol_${one}`, name: one })),
  });
  const role = (name, ...keys) => ({
    id: `rol_${name}`,
    name,
    permissions: keys.map((key) => ({ permission_name: key })),
  });
  const people = PEOPLE.map((name) => ({ name, id: `auth0|${name}` }));
  const members = ndjson(member('ada', 'Boss'), member('bob', 'Admin'), member('cy'));

  it('refuses an organization whose admin would fall back to more, until each permission is mapped', async () => {
    const directory = await newDirectory(people);
    const roles = ndjson(role('Boss'), role('Admin', 'read:orders', 'invite:people', 'read:old'));
    const files = [organizations, members, roles];

    const first = await directory.import('auth0', files, '--role', 'Boss=owner');
    expect(first.refused.slice(0, 2)).toEqual(
      matching(
        /lacks "invite:people" \(as "people.invite"\), "read:old"/,
        /role admin was refused/,
      ),
    );
    expect(await directory.members()).toEqual([]);

    const second = await directory.import(
      'auth0',
      files,
      '--role=Boss=owner',
      '--permission=read:old=',
      '--permission=invite:people=members.read,members.invite',
    );
    expect(second.status).toBe(0);
    expect(second.stderr).toMatch(/slug was respelled/);
    expect(await directory.members()).toEqual([
      'acme-eu ada owner',
      'acme-eu bob admin',
      'acme-eu cy member',
    ]);
    expect(await directory.permissions('bob', 'acme-eu')).toEqual([
      'org.read',
      'members.read',
      'members.invite',
      'orders.read',
    ]);
  });

  it('does not give a role named Member to those who had none', async () => {
    const directory = await newDirectory(people);
    const files = [
      organizations,
      ndjson(member('ada'), member('cy'), role('Member', 'write:orders')),
    ];

    await directory.import('auth0', files, '--owner', `org_1=${address('ada')}`);
    expect(await directory.members()).toEqual(['acme-eu ada owner', 'acme-eu cy ']);
  });
});

describe('Better Auth', () => {
  const organization = 'id,name,slug,logo,createdAt,metadata\no1,Acme,acme,,2024-01-31 10:00:00,\n';
  const members = `id,organization_id,user_id,role,created_at
m1,o1,ada,owner,2024-01-31 10:00:00
m2,o1,bob,admin,2024-01-31 10:00:00
m3,o1,cy,"member,buyer",2024-01-31 10:00:00
`;
  const roles = (name) =>
    `id,organizationId,role,permission\nr1,o1,${name},"{""orders"":[""write""],""team"":[""create""]}"\n`;

  it('reads its tables, with several roles in one cell', async () => {
    const directory = await newDirectory(PEOPLE);
    const result = await directory.import('better-auth', [roles('buyer'), members, organization]);

    expect(result).toMatchObject({ status: 0, refused: [] });
    expect(await directory.members()).toEqual([
      'acme ada owner',
      'acme bob admin',
      'acme cy buyer+member',
    ]);
    expect(await directory.permissions('cy', 'acme')).toContain('orders.write');

    const admin = await directory.permissions('bob', 'acme');
    expect(admin).toContain('members.remove');
    expect(admin.filter((key) => /^(orders|sso|webhooks|api_keys)/.test(key))).toEqual([]);
  });

  it('takes a row without an organization for a role that the code defines', async () => {
    const directory = await newDirectory(PEOPLE);
    await directory.import('better-auth', [
      organization,
      members,
      roles('admin').replace('o1', ''),
    ]);

    expect(await directory.permissions('bob', 'acme')).toEqual([
      'org.read',
      'members.read',
      'orders.write',
    ]);
  });

  it("refuses invitations, another system's user of the same id, and a role that passes for admin", async () => {
    const directory = await newDirectory(PEOPLE);
    const invitations = `id,organizationId,email,role,inviterId\ni1,o1,${address('cy')},admin,ada\n`;
    const users = 'id,email\ncy,someone-else@example.com\n';
    const files = [organization, members, invitations, users, roles('admin!')];

    expect((await directory.import('better-auth', files)).refused).toEqual(
      matching(
        /not a row of organization/,
        /^3: another role, .* has the slug admin/,
        /^4: the old id "cy" is on an account with another address/,
      ),
    );
    expect(await directory.members()).toEqual(['acme ada owner']);
  });
});

describe('Keycloak', () => {
  const members = (...names) =>
    names.map((username) => ({ username, membershipType: 'UNMANAGED' }));
  const realm = JSON.stringify(
    {
      realm: 'shop',
      organizations: [
        { id: 'k1', name: 'Acme', alias: 'acme', enabled: true, members: members('a', 'b') },
        { id: 'k2', name: 'Off', alias: 'off', enabled: false, members: members('a') },
        {
          id: 'k3',
          name: 'Corp',
          alias: 'corp',
          enabled: true,
          identityProviders: [{ alias: 'okta' }],
          roles: [{ name: 'buyer' }],
          members: [{ username: 'b', organizationRoles: ['buyer'] }],
        },
      ],
    },
    null,
    2,
  );
  const users = JSON.stringify({
    realm: 'shop',
    users: [
      { id: 'ada', username: 'a', email: address('ada') },
      { id: 'bob', username: 'b', email: address('bob') },
    ],
  });

  it('finds members by username, suspends what is disabled, and leaves out what is behind SSO', async () => {
    const directory = await newDirectory(PEOPLE);
    const owners = ['--owner', `acme=${address('ada')}`, '--owner', address('cy')];

    expect((await directory.import('keycloak', realm)).stderr).toMatch(/add the files of users/);
    expect((await directory.import('keycloak', [realm, users], ...owners)).refused).toEqual(
      matching(/"corp" signs people in by SSO \("okta"\)/),
    );

    const { stderr } = await directory.import(
      'keycloak',
      [realm, users],
      ...owners,
      '--drop-required-sso',
    );
    expect(stderr).toMatch(/warning: no owner, so "cy@example.com" is/);
    expect(await directory.members()).toEqual([
      'acme ada member+owner',
      'acme bob member',
      'corp bob buyer',
      'corp cy owner',
      'off ada member',
      'off cy owner',
    ]);
    expect(
      await postern.sql('select slug from organizations where suspended_at is not null'),
    ).toEqual([{ slug: 'off' }]);
  });
});
