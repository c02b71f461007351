import { decodeJwt } from 'jose';
import { describe, expect, it } from 'vitest';
import {
  ACCEPT_INVITATION,
  CAPABILITIES,
  CREATE_ORGANIZATION,
  DELETE_ORGANIZATION,
  INVITE,
  LEAVE,
  newOrganization,
  SET_HOME,
  SET_ROLES,
  SUSPEND,
  SWITCH,
  switchTo,
  UPDATE_ORGANIZATION,
} from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const READ = 'query ($id: ID!) { organization(id: $id) { id name slug roles { slug } } }';
const LIST = `query ($first: Int, $after: String) { organizations(first: $first, after: $after) {
  nodes { id slug myRoleSlugs isHome } pageInfo { hasNextPage endCursor }
} }`;
const ENTITY = `query ($id: ID!) {
  _entities(representations: [{ __typename: "Organization", id: $id }]) { ... on Organization { name } }
}`;

const create = (person, input) => person.send(CREATE_ORGANIZATION, { input });
const slugOf = ({ data }) => data.createOrganization.organization.slug;
const typesOf = async (id) =>
  (await postern.sql('select type from events where organization_id = $1 order by id', [id])).map(
    ({ type }) => type,
  );

describe('creating', () => {
  it('makes the caller the owner, with the built-in roles', async () => {
    const { id, owner } = await newOrganization(postern, { name: '  Île-de-Bréhat Co. ' });

    expect(await owner.get(READ, { id })).toEqual({
      id,
      name: 'Île-de-Bréhat Co.',
      slug: 'ile-de-brehat-co',
      roles: [{ slug: 'owner' }, { slug: 'admin' }, { slug: 'member' }],
    });
    expect(owner.claims).toMatchObject({ org: id, orgs: [id], roles: ['owner'] });
    expect(await typesOf(id)).toEqual([
      'organization.created',
      'member.joined',
      'session.organization_switched',
    ]);
  });

  it('finds a free slug for any name, and refuses a chosen one that is taken', async () => {
    const person = await newPerson(postern);

    expect(slugOf(await create(person, { name: 'Twin' }))).toBe('twin');
    expect(slugOf(await create(person, { name: 'Twin' }))).toMatch(/^twin-[0-9a-f]{6}$/);
    expect(slugOf(await create(person, { name: '株式会社' }))).toMatch(/^org-[0-9a-f]{6}$/);
    expect((await create(person, { name: 'Other', slug: 'twin' })).error).toMatchObject({
      code: 'CONFLICT',
      reason: 'SLUG_TAKEN',
    });
  });

  it('names the field that is wrong', async () => {
    const person = await newPerson(postern);

    for (const [field, value] of [
      ['name', ' '],
      ['name', 'x'.repeat(161)],
      ['name', 'two\nlines'],
      ['slug', 'Upper'],
      ['slug', '-edge'],
      ['slug', ''],
    ]) {
      const { error } = await create(person, { name: 'Fine', [field]: value });
      expect(error).toMatchObject({ code: 'BAD_USER_INPUT', fields: [{ field }] });
    }
  });
});

describe('as part of sign-up', () => {
  const signUp = (email, organization, password = PASSWORD) =>
    postern.api.send(SIGN_UP, { input: { email, password, organization } });

  it('makes it once, at the first sign-in, and starts every session in it', async () => {
    const email = newEmail();
    await signUp(email, { name: 'Founded', slug: 'founded' });
    expect(await postern.sql(`select from organizations where slug = 'founded'`)).toEqual([]);

    await postern.api.get(VERIFY_EMAIL, {
      input: { token: (await postern.mail.take(email)).token },
    });
    const [first, second] = await Promise.all([1, 2].map(() => signIn(postern.api, email)));

    expect((await first.get(LIST)).nodes).toEqual([
      { id: first.claims.org, slug: 'founded', myRoleSlugs: ['owner'], isHome: true },
    ]);
    expect(second.claims).toMatchObject({ org: first.claims.org, roles: ['owner'] });
    expect((await signUp(newEmail(), { name: 'Late', slug: 'founded' })).error.reason).toBe(
      'SLUG_TAKEN',
    );
  });

  it('still signs in when the slug was taken in the meantime', async () => {
    const email = newEmail();
    await signUp(email, { name: 'Slow', slug: 'contested' });
    await newOrganization(postern, { slug: 'contested' });
    await postern.api.get(VERIFY_EMAIL, {
      input: { token: (await postern.mail.take(email)).token },
    });

    const { nodes } = await (await signIn(postern.api, email)).get(LIST);
    expect(nodes[0].slug).toMatch(/^contested-/);
  });

  it("drops the organization of a stranger's earlier sign-up", async () => {
    const email = newEmail();
    await signUp(email, { name: 'Trap' }, 'the password of a stranger');
    // Two mails in the queue may arrive in either order.
    await postern.mail.take(email, /Verify/);

    const person = await newPerson(postern, { email, organization: { name: 'Mine' } });
    expect((await person.get(LIST)).nodes.map(({ slug }) => slug)).toEqual(['mine']);
  });

  it('without verification makes it at once, but lets an unproven address make or invite no more', async ({
    onTestFinished,
  }) => {
    await postern.setPolicy({ requireVerifiedEmail: false });
    onTestFinished(() => postern.setPolicy({ requireVerifiedEmail: true }));

    const person = sessionOf(
      postern.api,
      (await signUp(newEmail(), { name: 'Quick' })).data.signUp,
    );
    const invitation = { organizationId: person.claims.org, email: newEmail(), roleSlugs: [] };

    expect(person.claims.roles).toEqual(['owner']);
    expect((await create(person, { name: 'More' })).error.reason).toBe('EMAIL_UNVERIFIED');
    expect((await person.send(INVITE, { input: invitation })).error.reason).toBe(
      'EMAIL_UNVERIFIED',
    );
  });
});

describe('the active organization', () => {
  it('is the only one that a session can read, also as an entity', async () => {
    const first = await newOrganization(postern);
    const second = await newOrganization(postern, { owner: first.owner, name: 'Second' });

    // The older token still says `first`, but the session decides.
    for (const document of [READ, ENTITY]) {
      expect((await first.owner.send(document, { id: first.id })).error.reason).toBe(
        'ORGANIZATION_NOT_ACTIVE',
      );
      expect(JSON.stringify(await first.owner.get(document, { id: second.id }))).toContain(
        'Second',
      );
    }
    const nested = await second.owner.send(
      '{ organizations { nodes { members { nodes { email } } } } }',
    );
    expect(nested.error.reason).toBe('ORGANIZATION_NOT_ACTIVE');
  });

  it('survives a refresh, and can be none', async () => {
    const { id, owner } = await newOrganization(postern);
    const { accessToken } = await postern.api.get(REFRESH, {
      input: { refreshToken: owner.refreshToken },
    });
    expect(decodeJwt(accessToken)).toMatchObject({ org: id, roles: ['owner'] });

    expect((await switchTo(owner, null)).claims).toMatchObject({
      org: null,
      orgs: [id],
      roles: [],
      scope: '',
    });
    expect(await owner.get(CAPABILITIES)).toEqual({
      organization: null,
      roleSlugs: [],
      permissions: [],
    });
  });

  it('is refused to outsiders and suspended members, at a switch and at sign-in', async () => {
    const acme = await newOrganization(postern);
    const suspended = await acme.addMember();
    await acme.get(acme.owner, SUSPEND, { userId: suspended.id });

    for (const { email } of [suspended, await newPerson(postern)]) {
      const input = { email, password: PASSWORD, organizationId: acme.id };
      const person = await signIn(postern.api, email);

      expect((await acme.send(person, SWITCH)).error.reason).toBe('NOT_A_MEMBER');
      expect((await acme.send(person, SET_HOME)).error.reason).toBe('NOT_A_MEMBER');
      expect((await postern.api.send(SIGN_IN, { input })).error.reason).toBe('NOT_A_MEMBER');
      expect((await person.get(LIST)).nodes).toEqual([]);
    }
    const unknown = { input: { organizationId: crypto.randomUUID() } };
    expect((await acme.owner.send(SWITCH, unknown)).code).toBe('NOT_FOUND');
  });

  it('is the one named at sign-in, or else the home while that can be used', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const own = await newOrganization(postern, { owner: member });
    const startsIn = async (more) => (await signIn(postern.api, member.email, more)).claims.org;

    expect(await startsIn()).toBe(null);
    await own.get(member, SET_HOME);
    await acme.get(member, SET_HOME);
    expect(await startsIn()).toBe(acme.id);
    expect(await startsIn({ organizationId: own.id })).toBe(own.id);

    await acme.get(acme.owner, SUSPEND, { userId: member.id });
    expect(await startsIn()).toBe(null);
  });
});

it("pages through the caller's own organizations", async () => {
  const owner = await newPerson(postern);
  for (const slug of ['p1', 'p2', 'p3']) await create(owner, { name: slug, slug });

  const first = await owner.get(LIST, { first: 2 });
  const second = await owner.get(LIST, { first: 2, after: first.pageInfo.endCursor });

  expect([...first.nodes, ...second.nodes].map(({ slug }) => slug)).toEqual(['p3', 'p2', 'p1']);
  expect(second.pageInfo.hasNextPage).toBe(false);
});

it('lets a superadmin list, read and enter any organization, but not orphan it', async () => {
  const acme = await newOrganization(postern);
  const root = await newSuperadmin(postern);
  const ALL = '{ directoryOrganizations(first: 1) { nodes { id } } }';

  expect((await root.get(ALL)).nodes).toEqual([{ id: acme.id }]);
  expect((await acme.owner.send(ALL)).code).toBe('FORBIDDEN');
  expect((await root.get(READ, { id: acme.id })).id).toBe(acme.id);
  expect(root.claims).toMatchObject({ roles: ['superadmin'], scope: 'users.read users.manage' });

  const { claims } = await switchTo(root, acme.id);
  expect(claims).toMatchObject({
    org: acme.id,
    orgs: [],
    scope: expect.stringContaining('org.delete'),
  });
  expect((await acme.send(root, SET_ROLES, { userId: acme.owner.id, roleSlugs: [] })).code).toBe(
    'LAST_OWNER',
  );
});

it('renames, keeps the slug, and refuses a change made from an old reading', async () => {
  const acme = await newOrganization(postern);
  const rename = (more) => acme.send(acme.owner, UPDATE_ORGANIZATION, more);

  const { data } = await rename({ name: 'New', expectedVersion: 1 });
  expect(data.updateOrganization.organization).toMatchObject({
    name: 'New',
    slug: acme.slug,
    version: 2,
  });
  expect((await rename({ name: 'Lost', expectedVersion: 1 })).error).toMatchObject({
    code: 'CONFLICT',
    reason: 'VERSION_MISMATCH',
  });
  expect((await rename({ name: null })).code).toBe('BAD_USER_INPUT');
  expect((await acme.send(await acme.addMember(), UPDATE_ORGANIZATION, { name: 'No' })).code).toBe(
    'FORBIDDEN',
  );
});

it('lets a member leave, keeping this session and ending their others there', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const inside = await signIn(postern.api, member.email, { organizationId: acme.id });
  const outside = await signIn(postern.api, member.email);

  const { accessToken } = await acme.get(member, LEAVE);

  expect(decodeJwt(accessToken)).toMatchObject({ org: null, orgs: [], sid: member.claims.sid });
  expect((await inside.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await outside.get(ME)).id).toBe(member.id);
  expect((await acme.send(member, LEAVE)).error.reason).toBe('NOT_A_MEMBER');
  expect((await acme.send(acme.owner, LEAVE)).code).toBe('LAST_OWNER');
  expect((await acme.owner.get(CAPABILITIES)).organization).toEqual({ id: acme.id });
});

describe('deleting', () => {
  it('ends sessions and invitations, frees the slug, and reads as gone', async () => {
    const acme = await newOrganization(postern, { slug: 'doomed' });
    const admin = await acme.addMember(['admin']);
    const invitee = await newPerson(postern);
    const { token } = await acme.invite(invitee.email);
    await acme.get(admin, SET_HOME);
    expect((await acme.send(admin, DELETE_ORGANIZATION)).error.reason).toBe('PERMISSION_REQUIRED');

    const { accessToken } = await acme.get(acme.owner, DELETE_ORGANIZATION);

    expect(decodeJwt(accessToken)).toMatchObject({ org: null, orgs: [] });
    expect((await admin.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await signIn(postern.api, admin.email)).claims).toMatchObject({ org: null, orgs: [] });
    expect((await invitee.send(ACCEPT_INVITATION, { input: { token } })).code).toBe(
      'INVALID_TOKEN',
    );
    expect((await acme.owner.send(READ, { id: acme.id })).code).toBe('NOT_FOUND');
    expect((await acme.send(acme.owner, SWITCH)).code).toBe('NOT_FOUND');
    expect((await acme.owner.get(LIST)).nodes).toEqual([]);
    expect(slugOf(await create(acme.owner, { name: 'Again', slug: 'doomed' }))).toBe('doomed');
    expect(await typesOf(acme.id)).toContain('organization.deleted');
  });

  it('needs step-up, as does a change of requireMfa, but not one of the name', async () => {
    const acme = await newOrganization(postern);
    postern.clock.advance(301);

    expect((await acme.send(acme.owner, DELETE_ORGANIZATION)).code).toBe('STEP_UP_REQUIRED');
    expect((await acme.send(acme.owner, UPDATE_ORGANIZATION, { requireMfa: false })).code).toBe(
      'STEP_UP_REQUIRED',
    );
    expect(
      (await acme.send(acme.owner, UPDATE_ORGANIZATION, { name: 'Still' })).error,
    ).toBeUndefined();
  });
});
