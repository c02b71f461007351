import { describe, expect, it } from 'vitest';
import { CREATE_API_KEY, newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import {
  CREATE_ROLE,
  DELETE_ORGANIZATION,
  DELETE_ROLE,
  INVITE,
  LEAVE,
  newOrganization,
  REACTIVATE,
  REMOVE_MEMBER,
  RESEND_INVITATION,
  REVOKE_INVITATION,
  SET_ROLES,
  SUSPEND,
  UPDATE_ORGANIZATION,
  UPDATE_ROLE,
} from '../../kit/areas/organizations.js';
import { newThirdParty } from '../../kit/areas/provider/clients.js';
import { FORBID_APP, SET_APP_POLICY } from '../../kit/areas/provider/connected-apps.js';
import { CREATE_CONNECTION } from '../../kit/areas/sso.js';
import { CREATE_ENDPOINT, DELETE_ENDPOINT } from '../../kit/areas/webhooks.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1,localhost' });

const CATALOG = '{ permissions { key grantable needs assignsRoles apiKeyUse } }';

/** Every way to read an organization's data, by the permission that names it. */
const reads = {
  'org.read': (id) => `{ organization(id: "${id}") { name slug requireMfa } }`,
  'org.apps.read': (id) => `{ organizationApps(organizationId: "${id}") { nodes { status } } }`,
  'members.read': (id) =>
    `{ organization(id: "${id}") { members { nodes { userId email roles { slug } } } } }`,
  'members.invite': (id) => `{ organization(id: "${id}") { invitations { nodes { id } } } }`,
  'roles.read': (id) => `{ organization(id: "${id}") { roles { id slug } } }`,
  'api_keys.read': (id) => `{ apiKeys(organizationId: "${id}") { nodes { id name } } }`,
  'audit.read': (id) => `{ auditEvents(organizationId: "${id}") { nodes { type } } }`,
  'sso.manage': (id) => `{ organization(id: "${id}") { ssoConnections { id } } }`,
  'webhooks.manage': (id) => `{ webhookEndpoints(organizationId: "${id}") { id } }`,
};

async function findPlainMember({ read }) {
  const { nodes } = (await read('members.read')).members;
  return nodes.find(({ roles }) => roles.length === 0).userId;
}

/**
 * What each permission's name promises, beyond its own read. A journey learns every id from what its
 * caller may read. `asPerson` is the part that needs step-up.
 */
const journeys = {
  'org.read': {},
  'members.read': {},
  'roles.read': {},
  'api_keys.read': {},
  'audit.read': {},
  'org.update': {
    always: ({ change }) => change(UPDATE_ORGANIZATION, { name: 'Renamed' }),
    asPerson: ({ change }) => change(UPDATE_ORGANIZATION, { requireMfa: false }),
  },
  'org.delete': { asPerson: ({ change }) => change(DELETE_ORGANIZATION) },
  'members.invite': {
    async always({ change, read, assignable }) {
      await change(INVITE, { email: newEmail(), roleSlugs: [await assignable()] });
      const [{ id }] = (await read('members.invite')).invitations.nodes;
      await change(RESEND_INVITATION, { invitationId: id });
      await change(REVOKE_INVITATION, { invitationId: id });
    },
  },
  'members.update': {
    async always(caller) {
      const userId = await findPlainMember(caller);
      await caller.change(SET_ROLES, { userId, roleSlugs: [await caller.assignable()] });
      await caller.change(SUSPEND, { userId });
      await caller.change(REACTIVATE, { userId });
    },
  },
  'members.remove': {
    always: async (caller) =>
      caller.change(REMOVE_MEMBER, { userId: await findPlainMember(caller) }),
  },
  'roles.manage': {
    async always({ change, read }) {
      await change(CREATE_ROLE, { slug: 'new', name: 'New', permissions: ['roles.read'] });
      const roleId = (await read('roles.read')).roles.find(({ slug }) => slug === 'new').id;
      await change(UPDATE_ROLE, { roleId, name: 'Newer' });
      await change(DELETE_ROLE, { roleId });
    },
  },
  'api_keys.manage': {
    async always({ change, read }) {
      const { id } = (await read('api_keys.read')).nodes.find(({ name }) => name === 'Spare');
      await change(REVOKE_API_KEY, { apiKeyId: id });
    },
    asPerson: ({ change }) => change(CREATE_API_KEY, { name: 'Mine', scopes: ['api_keys.read'] }),
  },
  'org.apps.read': { always: ({ read }) => read('org.apps.read') },
  'org.apps.manage': {
    always: async ({ change }) =>
      change(FORBID_APP, { clientId: (await newThirdParty(postern)).publicId }),
    asPerson: ({ change }) => change(SET_APP_POLICY, { onlyApprovedApps: true }),
  },
  'sso.manage': {
    always: ({ read }) => read('sso.manage'),
    asPerson: async ({ change, assignable }) =>
      change(CREATE_CONNECTION, {
        name: 'Staff',
        protocol: 'SAML',
        defaultRoleSlug: await assignable(),
      }),
  },
  'webhooks.manage': {
    async always({ change, client }) {
      const input = { url: `${postern.url}/hook`, eventTypes: ['sso_domain.*'] };
      const { endpoint } = await change(CREATE_ENDPOINT, input);
      await client.get(DELETE_ENDPOINT, { input: { endpointId: endpoint.id } });
    },
  },
};

async function holderOf(kind, permissions) {
  const acme = await newOrganization(postern);
  await acme.addRole('just', permissions);
  await acme.addMember([]);
  await newApiKey(acme, { name: 'Spare' });
  const client =
    kind === 'role'
      ? await acme.addMember(['just'])
      : await newApiKey(acme, { scopes: permissions });

  return {
    acme,
    client,
    read: (key) => client.get(reads[key](acme.id)),
    change: (document, input) => acme.get(client, document, input),
    async assignable() {
      const { assignableRoles } = await client.get(
        `{ organization(id: "${acme.id}") { assignableRoles { slug } } }`,
      );
      expect(assignableRoles).toEqual([{ slug: 'just' }]);
      return 'just';
    },
  };
}

let catalog;
async function readCatalog() {
  catalog ??= await (await newOrganization(postern)).owner.get(CATALOG);
  return catalog;
}

it('has a journey for every permission that can be granted', async () => {
  const grantable = (await readCatalog()).filter(({ grantable }) => grantable);

  expect(Object.keys(journeys).sort()).toEqual(grantable.map(({ key }) => key).sort());
});

describe.each(['role', 'key'])('a %s with one permission, and what that needs', (kind) => {
  it.each(Object.entries(journeys))(
    'does what %s says, and reads nothing else',
    async (key, { always, asPerson }) => {
      const { needs, apiKeyUse } = (await readCatalog()).find((one) => one.key === key);
      const held = [key, ...needs];
      const caller = await holderOf(kind, held);

      for (const [permission, read] of Object.entries(reads)) {
        const { error } = await caller.client.send(read(caller.acme.id));
        expect(error?.reason, permission).toBe(
          held.includes(permission) ? undefined : 'PERMISSION_REQUIRED',
        );
      }

      await always?.(caller);
      expect(apiKeyUse).toBe(!asPerson ? 'FULL' : always ? 'PARTIAL' : 'NONE');
      if (asPerson && kind === 'role') await asPerson(caller);
      if (asPerson && kind === 'key') await expect(asPerson(caller)).rejects.toThrow(/API key/);
    },
  );
});

it('does not imply what a permission needs', async () => {
  const { acme, client } = await holderOf('role', [
    'api_keys.manage',
    'members.update',
    'roles.manage',
  ]);

  for (const read of Object.values(reads)) {
    expect((await client.send(read(acme.id))).error.reason).toBe('PERMISSION_REQUIRED');
  }
});

it("keeps an organization's own fields from a caller without org.read, however they are selected", async () => {
  const { acme, client } = await holderOf('key', ['members.read']);
  const members = 'members { nodes { userId } }';
  const ask = async (selection, fragments = '') =>
    (await client.send(`{ organization(id: "${acme.id}") { ${selection} } } ${fragments}`)).error
      ?.reason;

  expect(
    await ask('id __typename ...A', `fragment A on Organization { ${members} }`),
  ).toBeUndefined();
  for (const selection of [
    ['id'],
    [`${members} name`],
    ['roles: name'],
    [`${members} ... on Organization { ... { slug } }`],
    [`${members} ...A`, 'fragment A on Organization { ...B } fragment B on Organization { name }'],
    [`${members} } organization(id: "${acme.id}") { name`],
  ]) {
    expect(await ask(...selection), selection[0]).toBe('PERMISSION_REQUIRED');
  }

  const other = await newOrganization(postern);
  expect((await client.send(reads['members.read'](other.id))).error.reason).toBe(
    'ORGANIZATION_NOT_ACTIVE',
  );
});

it('names the roles that a caller may assign, and describes them only with roles.read', async () => {
  const { acme, client } = await holderOf('role', ['members.read', 'members.invite']);
  await acme.get(acme.owner, CREATE_ROLE, {
    slug: 'guest',
    name: 'Guest',
    description: 'Looks on.',
    permissions: [],
  });
  const query = `{ organization(id: "${acme.id}") { assignableRoles { name description } } }`;
  const namesFor = async (caller) =>
    (await caller.get(query)).assignableRoles.map(({ name }) => name);

  expect((await client.get(query)).assignableRoles).toEqual([
    { name: 'just', description: null },
    { name: 'Guest', description: null },
  ]);
  expect((await acme.owner.get(query)).assignableRoles.at(-1).description).toBe('Looks on.');
  expect(await namesFor(await acme.addMember(['admin']))).toEqual([
    'Admin',
    'Member',
    'just',
    'Guest',
  ]);
});

it('lets a member with no role see where they are, and leave', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember([]);

  expect(await member.get('{ capabilities { organization { name } permissions } }')).toEqual({
    organization: { name: 'Acme' },
    permissions: [],
  });
  expect((await acme.send(member, LEAVE)).error).toBeUndefined();
});
