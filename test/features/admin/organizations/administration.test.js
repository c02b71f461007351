import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { searchOrganizations } from '../../../../src/features/admin/organizations/search-organizations.ts';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { copyRow } from '../../../kit/areas/crowds.js';
import { providerSettings } from '../../../kit/areas/oauth.js';
import {
  ADD_MEMBER,
  CREATE_FOR_OWNER,
  SUSPEND_ORGANIZATION,
  TRANSFER_OWNERSHIP,
  UPDATE_MEMBER,
} from '../../../kit/areas/organization-admin.js';
import {
  ACCEPT_INVITATION,
  DELETE_ORGANIZATION,
  newOrganization,
  SUSPEND,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../../kit/areas/passwordless.js';
import {
  ADD_DOMAIN,
  CREATE_CONNECTION,
  connectionInput,
  proveDomain,
} from '../../../kit/areas/sso.js';
import { asOperator, newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { DELETE_MY_ACCOUNT, newEmail, newPerson, sessionOf, signIn } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { rowsRead } from '../../../kit/rows-read.js';

const postern = usePostern(providerSettings);
let key;
let staff;

beforeAll(async () => {
  key = await newAdminKey(postern);
  staff = await newSuperadmin(postern);
});

const reasonOf = async (answer) => (await answer).error?.reason;
const create = (input, caller = key) =>
  caller.send(CREATE_FOR_OWNER, { input: { name: 'Acme', ...input } });
const read = (id, selection, caller = key) =>
  caller.get(`{ organization(id: "${id}") { ${selection} } }`);
const DISABLE = mutation('disableUser', 'DisableUserInput', 'user { id }');

async function rolesIn({ id }) {
  const { members } = await read(id, 'members { nodes { userId roles { slug } } }');
  return Object.fromEntries(
    members.nodes.map(({ userId, roles }) => [userId, roles.map(({ slug }) => slug).join()]),
  );
}

describe('creating an organization for an owner', () => {
  it('makes only the owner a member, and names the caller in the log', async () => {
    for (const [caller, actorType] of [
      [key, 'ADMIN_KEY'],
      [staff, 'USER'],
    ]) {
      const owner = await newPerson(postern);
      const { organization } = (await create({ ownerId: owner.id }, caller)).data
        .createOrganizationForOwner;

      expect(await rolesIn(organization)).toEqual({ [owner.id]: 'owner' });
      expect(
        await postern.sql(
          'select distinct actor_type, actor_id from events where organization_id = $1',
          [organization.id],
        ),
      ).toEqual([{ actor_type: actorType, actor_id: caller.id }]);
      expect((await signIn(postern.api, owner.email)).claims.org).toBe(organization.id);
    }
  });

  it('refuses an owner who is unknown, disabled, deleted or, for a key, staff', async () => {
    const [disabled, deleted] = [await newPerson(postern), await newPerson(postern)];
    await staff.get(DISABLE, { input: { userId: disabled.id } });
    await deleted.get(DELETE_MY_ACCOUNT);

    expect((await create({ ownerId: key.id })).code).toBe('NOT_FOUND');
    expect(await reasonOf(create({ ownerId: disabled.id }))).toBe('ACCOUNT_DISABLED');
    expect(await reasonOf(create({ ownerId: deleted.id }))).toBe('USER_DELETED');
    expect(await reasonOf(create({ ownerId: staff.id }))).toBe('STAFF_ACCOUNT');
  });

  it('gives an external id to one organization, until that is deleted', async () => {
    const owners = [await newPerson(postern), await newPerson(postern), await newPerson(postern)];
    const answers = await Promise.all(
      owners.map(({ id }) => create({ ownerId: id, externalId: 'cus_1' })),
    );
    expect(answers.map(({ error }) => error?.reason).sort()).toEqual([
      'EXTERNAL_ID_TAKEN',
      'EXTERNAL_ID_TAKEN',
      undefined,
    ]);

    const FIND = '{ organizationByExternalId(externalId: "cus_1") { id } }';
    const other = await newOrganization(postern);
    const take = (caller) => other.send(caller, UPDATE_ORGANIZATION, { externalId: 'cus_1' });
    expect(await reasonOf(take(other.owner))).toBe('SUPERADMIN_REQUIRED');
    expect(await reasonOf(take(key))).toBe('EXTERNAL_ID_TAKEN');

    await staff.get(DELETE_ORGANIZATION, { input: { organizationId: (await key.get(FIND)).id } });
    expect(await key.get(FIND)).toBeNull();
    await take(key);
    expect(await key.get(FIND)).toEqual({ id: other.id });
  });
});

describe('adding a member', () => {
  it('adds them once under a race, and withdraws their invitation', async () => {
    const [acme, person] = [await newOrganization(postern), await newPerson(postern)];
    const { token } = await acme.invite(person.email, ['admin']);

    const answers = await Promise.all(
      [1, 2, 3].map(() => reasonOf(acme.send(key, ADD_MEMBER, { userId: person.id }))),
    );

    expect(answers.sort()).toEqual(['ALREADY_MEMBER', 'ALREADY_MEMBER', undefined]);
    expect(await rolesIn(acme)).toEqual({ [acme.owner.id]: 'owner', [person.id]: 'member' });
    expect((await person.send(ACCEPT_INVITATION, { input: { token } })).code).toBe('INVALID_TOKEN');
  });

  it('starts an unverified user that the backend made there, at their first mailed link', async () => {
    const [acme, email] = [await newOrganization(postern), newEmail()];
    const { user } = await key.get(mutation('createUser', 'CreateUserInput', 'user { id }'), {
      input: { email },
    });
    await acme.get(key, ADD_MEMBER, { userId: user.id });

    const { token } = await magicLinkMail(postern, email);
    const signedIn = await postern.api.get(LINK_SIGN_IN, { input: { token } });
    expect(sessionOf(postern.api, signedIn).claims.org).toBe(acme.id);
  });

  it('refuses an unknown role, a suspended member, a full organization and, for a key, staff', async () => {
    const [acme, person] = [await newOrganization(postern), await newPerson(postern)];
    const add = (userId, more) => acme.send(key, ADD_MEMBER, { userId, ...more });
    const member = await acme.addMember();
    await acme.get(key, SUSPEND, { userId: member.id });

    expect((await add(person.id, { roleSlugs: ['pilot'] })).error.message).toContain('pilot');
    expect(await reasonOf(add(member.id))).toBe('MEMBER_SUSPENDED');
    expect(await reasonOf(add(staff.id))).toBe('STAFF_ACCOUNT');

    await acme.get(key, mutation('setOrganizationPlan', 'SetOrganizationPlanInput', '__typename'), {
      seatLimit: 1,
    });
    expect(await reasonOf(add(person.id))).toBe('SEAT_LIMIT_REACHED');
  });
});

describe('transferring ownership', () => {
  it('leaves exactly one owner when backends race, and changes nothing when repeated', async () => {
    const acme = await newOrganization(postern);
    const people = [
      await acme.addMember(['owner']),
      await acme.addMember(),
      await acme.addMember(),
    ];
    const transfer = (caller, { id }) => acme.get(caller, TRANSFER_OWNERSHIP, { userId: id });

    await Promise.all([transfer(key, people[1]), transfer(staff, people[2])]);
    const roles = await rolesIn(acme);
    expect(Object.values(roles).filter((slugs) => slugs.includes('owner'))).toHaveLength(1);
    expect([roles[acme.owner.id], roles[people[0].id]]).toEqual(['admin', 'admin']);

    expect(await transfer(key, people[0])).toEqual(await transfer(key, people[0]));
  });

  it('takes only `organizations.write`, as appointing an admin does', async () => {
    const writer = await newAdminKey(postern, { scopes: ['organizations.write'] });
    const acme = await newOrganization(postern);
    const { id: userId } = await newPerson(postern);

    await acme.get(writer, ADD_MEMBER, { userId, roleSlugs: ['admin'] });
    const { member } = await acme.get(writer, TRANSFER_OWNERSHIP, { userId });
    expect(member.roles).toContainEqual({ slug: 'owner' });
    expect((await acme.invite(undefined, ['owner'], writer)).status).toBe('PENDING');

    const log = `{ auditEvents(organizationId: "${acme.id}") { nodes { id } } }`;
    expect((await writer.send(log)).error.reason).toBe('SCOPE_REQUIRED');
  });

  it('refuses a successor who is no member, suspended or disabled', async () => {
    const acme = await newOrganization(postern);
    const [suspended, disabled] = [await acme.addMember(), await acme.addMember()];
    await acme.get(key, SUSPEND, { userId: suspended.id });
    await staff.get(DISABLE, { input: { userId: disabled.id } });
    const codeFor = async ({ id }) =>
      (await acme.send(key, TRANSFER_OWNERSHIP, { userId: id })).code;

    expect(await codeFor(staff)).toBe('NOT_FOUND');
    expect(await codeFor(suspended)).toBe('BAD_USER_INPUT');
    expect(await codeFor(disabled)).toBe('BAD_USER_INPUT');
    expect((await rolesIn(acme))[acme.owner.id]).toBe('owner');
  });
});

describe('metadata', () => {
  const update = (org, caller, input) => org.send(caller, UPDATE_ORGANIZATION, input);

  it('keeps the admin part from everyone but the backend, and values out of events', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const userId = member.id;
    const both = { metadata: { colour: 'teal' }, adminMetadata: { risk: 'secret' } };
    await update(acme, key, both);
    await acme.get(key, UPDATE_MEMBER, { userId, ...both });

    const all = `metadata adminMetadata member(userId: "${userId}") { metadata adminMetadata }`;
    expect(await read(acme.id, all)).toEqual({ ...both, member: both });
    const shown = { ...both, adminMetadata: null };
    expect(
      (await acme.owner.send(`{ organization(id: "${acme.id}") { ${all} } }`)).data.organization,
    ).toEqual({ ...shown, member: shown });

    for (const adminMetadata of [{}, null]) {
      expect((await update(acme, acme.owner, { adminMetadata })).code).toBe('FORBIDDEN');
      expect((await acme.send(acme.owner, UPDATE_MEMBER, { userId, adminMetadata })).code).toBe(
        'FORBIDDEN',
      );
    }

    const logged = JSON.stringify([
      await postern.sql('select data from events'),
      await postern.sql('select changes from event_subjects'),
    ]);
    expect(logged).not.toMatch(/teal|secret/);

    const own = JSON.stringify(await member.get('mutation { exportMyData { data } }'));
    expect([own.includes('teal'), own.includes('"secret"')]).toEqual([true, false]);
    await member.get(DELETE_MY_ACCOUNT);
    expect(await postern.sql('select from memberships where user_id = $1', [userId])).toEqual([]);
  });

  it('is stored at creation, and shown with any of a user’s organizations or search results', async () => {
    const [owner, person] = [
      await newPerson(postern),
      await newPerson(postern, { displayName: 'Zora' }),
    ];
    const both = { metadata: { logo: 'a.png' }, adminMetadata: { crm: 7 } };
    const { id } = (await create({ ownerId: owner.id, ...both })).data.createOrganizationForOwner
      .organization;
    await key.get(ADD_MEMBER, { input: { organizationId: id, userId: person.id, ...both } });

    expect((await owner.get('{ organizations { nodes { metadata } } }')).nodes).toEqual([
      { metadata: both.metadata },
    ]);
    expect(
      await read(id, 'adminMetadata members(search: "zor") { nodes { metadata adminMetadata } }'),
    ).toEqual({ adminMetadata: { crm: 7 }, members: { nodes: [both] } });
  });

  it('replaces by default, and loses no key when merges race', async () => {
    const acme = await newOrganization(postern);
    const merge = (metadata) => update(acme, key, { metadata, mergeMetadata: true });
    const stored = async () => (await read(acme.id, 'metadata')).metadata;

    await update(acme, key, { metadata: { gone: 1 } });
    await update(acme, key, { metadata: { old: 1, deep: { kept: [1], dropped: 1 } } });
    await Promise.all([
      merge({ a: 1 }),
      merge({ b: 2, old: null }),
      merge({ deep: { dropped: null, added: 3 } }),
    ]);
    expect(await stored()).toEqual({ a: 1, b: 2, deep: { kept: [1], added: 3 } });

    await update(acme, key, { metadata: null });
    expect(await stored()).toEqual({});
  });

  it('holds to its size after a merge, to being an object, and to expectedVersion', async () => {
    const acme = await newOrganization(postern);
    const change = (input) =>
      acme.send(key, UPDATE_MEMBER, { userId: acme.owner.id, mergeMetadata: true, ...input });
    const half = 'x'.repeat(5000);

    expect(
      (await change({ metadata: { a: half }, expectedVersion: 1 })).data.updateMember.member
        .version,
    ).toBe(2);
    expect((await change({ metadata: { a: half } })).data.updateMember.member.version).toBe(2);
    expect((await change({ metadata: { b: half } })).error.message).toContain('8192');
    expect((await change({ metadata: [1] })).error.message).toContain('JSON object');
    expect((await change({ metadata: { a: 'nul\0' } })).code).toBe('BAD_USER_INPUT');
    expect(await reasonOf(change({ metadata: {}, expectedVersion: 1 }))).toBe('VERSION_MISMATCH');
  });
});

describe('reading the directory', () => {
  const SEARCH = `query ($search: String, $status: OrganizationStatus, $first: Int, $after: String) {
    directoryOrganizations(search: $search, status: $status, first: $first, after: $after) {
      nodes { id } pageInfo { endCursor }
    }
  }`;
  const find = async (search, more) =>
    (await key.get(SEARCH, { search, ...more })).nodes.map(({ id }) => id);

  it('finds by name, slug, verified domain, external id and id', async () => {
    const org = await newOrganization(postern, {
      name: 'Müller & Søn (Zürich)',
      slug: 'big-bakery',
    });
    const other = await newOrganization(postern, { name: 'Muller Two' });
    await org.get(key, UPDATE_ORGANIZATION, { externalId: 'cus_Q9' });
    const peer = await startOpenIdServer('OIDC');
    onTestFinished(() => peer.stop());
    const { connection } = await org.get(org.owner, CREATE_CONNECTION, connectionInput(peer));
    await proveDomain(postern, org, connection.id, 'brot.example');
    await org.get(org.owner, ADD_DOMAIN, {
      connectionId: connection.id,
      domain: 'claimed.example',
    });

    for (const search of [
      'MULL son',
      'zuri',
      'bakery',
      'big-bak',
      'Brot.example',
      'kim@brot.example',
      'cus_Q9',
      org.id,
    ]) {
      expect(await find(search), search).toEqual([org.id]);
    }
    for (const search of ['claimed.example', 'cus_Q', "' | !", '%'])
      expect(await find(search), search).toEqual([]);

    const { pageInfo } = await key.get(SEARCH, { search: 'müller', first: 1 });
    expect(await find('müller', { after: pageInfo.endCursor })).toEqual([org.id]);
    await org.get(key, SUSPEND_ORGANIZATION);
    expect(await find('müller', { status: 'SUSPENDED' })).toEqual([org.id]);
    expect(await find('müller', { status: 'ACTIVE' })).toEqual([other.id]);
  });

  it('lists a user’s suspended memberships, and those in suspended organizations', async () => {
    const [first, second] = [await newOrganization(postern), await newOrganization(postern)];
    const { id: userId } = await second.addMember(['admin'], await first.addMember());
    await first.get(key, SUSPEND, { userId });
    await second.get(key, SUSPEND_ORGANIZATION);
    const list = async (more = '') =>
      (
        await key.get(
          `{ userMemberships(userId: "${userId}" ${more}) { nodes { status roleSlugs organization { id status } } } }`,
        )
      ).nodes;

    expect(await list()).toEqual([
      {
        status: 'ACTIVE',
        roleSlugs: ['admin'],
        organization: { id: second.id, status: 'SUSPENDED' },
      },
      {
        status: 'SUSPENDED',
        roleSlugs: ['member'],
        organization: { id: first.id, status: 'ACTIVE' },
      },
    ]);
    expect(await list('status: SUSPENDED')).toHaveLength(1);
  });

  it('counts what is not deleted, each number for its own scope', async () => {
    const COUNTS = '{ directoryCounts { users organizations members } }';
    const before = await key.get(COUNTS);
    const [kept, gone] = [await newOrganization(postern), await newOrganization(postern)];
    await kept.addMember();
    await gone.get(gone.owner, DELETE_ORGANIZATION);
    await gone.owner.get(DELETE_MY_ACCOUNT);

    expect(await key.get(COUNTS)).toEqual({
      users: before.users + 2,
      organizations: before.organizations + 1,
      members: before.members + 2,
    });
    expect(await read(kept.id, 'memberCount')).toEqual({ memberCount: 2 });

    const narrow = await newAdminKey(postern, { scopes: ['users.read'] });
    expect(await narrow.get('{ directoryCounts { users } }')).toEqual({ users: before.users + 2 });
    expect(await reasonOf(narrow.send(COUNTS))).toBe('SCOPE_REQUIRED');
  });

  it('counts once for all aliases', async () => {
    const spend = vi.spyOn(postern.runtime.rateLimits, 'spend');
    await key.get('{ a: directoryCounts { x: users y: users } b: directoryCounts { users } }');

    expect(spend.mock.calls.filter(([name]) => name === 'directoryCount')).toHaveLength(1);
    spend.mockRestore();
  });

  it('reads only the newest organizations and the matches for a rare word', async () => {
    const model = await newOrganization(postern, { name: 'Needle' });
    await copyRow(postern, 'organizations', model.id, 8000, {
      name: `'Straw ' || n`,
      slug: `'straw-' || n`,
    });
    await postern.sql('vacuum analyze organizations');

    const search = (tx) => searchOrganizations(tx, { search: 'needle' });
    expect(await rowsRead(await asOperator(postern), 'organizations', search)).toBeLessThan(2100);
    expect(await find('needle')).toEqual([model.id]);
  });
});
