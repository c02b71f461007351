import { describe, expect, it } from 'vitest';
import { newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import {
  DELETE_ROLE,
  LEAVE,
  newOrganization,
  REACTIVATE,
  REMOVE_MEMBER,
  SET_ROLES,
  SUSPEND,
  switchTo,
} from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const MEMBER = `query ($id: ID!, $userId: ID!) {
  organization(id: $id) { member(userId: $userId) { version allowedActions roles { slug } } }
}`;
const IMPACT = `query ($id: ID!, $userId: ID!, $roleSlugs: [String!]) {
  organization(id: $id) {
    memberImpact(userId: $userId, roleSlugs: $roleSlugs) { lastOwner invitationCount apiKeyCount }
  }
}`;

const read = async (org, caller, { id }) =>
  (await caller.get(MEMBER, { id: org.id, userId: id })).member;

describe('transferring ownership', () => {
  const TRANSFER = mutation('transferOwnership', 'MemberInput', 'member { userId }');
  const slugsOf = async (org, person) =>
    (await read(org, person, person)).roles.map(({ slug }) => slug);

  it('goes to one of several members at once, who keeps their other roles', async () => {
    const acme = await newOrganization(postern);
    const heirs = [await acme.addMember(), await acme.addMember(), await acme.addMember()];

    const answers = await Promise.all(
      heirs.map(({ id }) => acme.send(acme.owner, TRANSFER, { userId: id })),
    );

    const reasons = answers.map(({ error }) => error?.reason);
    expect(reasons.toSorted()).toEqual(['OWNER_REQUIRED', 'OWNER_REQUIRED', undefined]);
    expect(await slugsOf(acme, heirs[reasons.indexOf(undefined)])).toEqual(['owner', 'member']);
    expect(await slugsOf(acme, acme.owner)).toEqual(['admin']);
  });

  it('changes nobody if it names the owner, a suspended member or a disabled user', async () => {
    const acme = await newOrganization(postern);
    const [suspended, disabled] = [await acme.addMember(), await acme.addMember()];
    await acme.get(acme.owner, SUSPEND, { userId: suspended.id });
    await postern.sql("update users set status = 'DISABLED' where id = $1", [disabled.id]);

    for (const [person, code] of [
      [acme.owner, 'BAD_USER_INPUT'],
      [suspended, 'BAD_USER_INPUT'],
      [disabled, 'LAST_OWNER'],
    ]) {
      const before = await read(acme, acme.owner, person);
      expect((await acme.send(acme.owner, TRANSFER, { userId: person.id })).code).toBe(code);
      expect(await read(acme, acme.owner, person)).toEqual(before);
    }
    expect(await slugsOf(acme, acme.owner)).toEqual(['owner']);
  });
});

describe("a member's version", () => {
  it('stops a save from an old list from giving back a role that was taken away', async () => {
    const acme = await newOrganization(postern);
    const dana = await acme.addMember(['admin']);
    const { version } = await read(acme, acme.owner, dana);
    await acme.get(acme.owner, SET_ROLES, { userId: dana.id, roleSlugs: ['member'] });

    const stale = { userId: dana.id, roleSlugs: ['admin', 'member'], expectedVersion: version };
    const { error } = await acme.send(acme.owner, SET_ROLES, stale);

    expect(error).toMatchObject({ code: 'CONFLICT', reason: 'VERSION_MISMATCH' });
    expect(error.message).not.toMatch(/version|\d/i);
    expect((await read(acme, acme.owner, dana)).roles).toEqual([{ slug: 'member' }]);
  });

  it('lets one of many saves at once through', async () => {
    const acme = await newOrganization(postern);
    const dana = await acme.addMember();
    const slugs = Array.from({ length: 8 }, (_, index) => `role-${index}`);
    for (const slug of slugs) await acme.addRole(slug, []);

    const answers = await Promise.all(
      slugs.map((slug) =>
        acme.send(acme.owner, SET_ROLES, {
          userId: dana.id,
          roleSlugs: [slug],
          expectedVersion: 1,
        }),
      ),
    );

    const saved = slugs.filter((_, index) => !answers[index].error);
    expect(answers.filter(({ error }) => error?.reason === 'VERSION_MISMATCH')).toHaveLength(7);
    expect(await read(acme, acme.owner, dana)).toMatchObject({
      version: 2,
      roles: [{ slug: saved[0] }],
    });
  });

  it('goes up with a change of status and a deleted role, and not with a save that changes nothing', async () => {
    const acme = await newOrganization(postern);
    const role = await acme.addRole('clerk', []);
    const dana = await acme.addMember(['clerk']);
    const versionAfter = async (document, input) => {
      await acme.get(acme.owner, document, input);
      return (await read(acme, acme.owner, dana)).version;
    };

    expect(await versionAfter(SET_ROLES, { userId: dana.id, roleSlugs: ['clerk'] })).toBe(1);
    expect(await versionAfter(SUSPEND, { userId: dana.id })).toBe(2);
    expect(await versionAfter(REACTIVATE, { userId: dana.id })).toBe(3);
    expect(await versionAfter(DELETE_ROLE, { roleId: role.id })).toBe(4);
  });
});

it('says what each caller may do to each member', async () => {
  const acme = await newOrganization(postern);
  await acme.addRole('warden', ['members.read', 'members.update']);
  const { owner } = acme;
  const [admin, member, warden, suspended] = [
    await acme.addMember(['admin']),
    await acme.addMember(),
    await acme.addMember(['warden']),
    await acme.addMember(['admin']),
  ];
  await acme.get(owner, SUSPEND, { userId: suspended.id });
  const key = await newApiKey(acme, { scopes: ['members.read', 'members.remove'] });
  const superadmin = await newSuperadmin(postern);
  const actions = async (caller, target) => (await read(acme, caller, target)).allowedActions;

  expect(await actions(admin, owner)).toEqual([]);
  expect(await actions(admin, member)).toEqual(['SET_ROLES', 'SUSPEND', 'REMOVE']);
  expect(await actions(admin, admin)).toEqual(['SET_ROLES']);
  expect(await actions(admin, suspended)).toEqual(['SET_ROLES', 'REACTIVATE', 'REMOVE']);
  expect(await actions(warden, suspended)).toEqual(['SET_ROLES']);
  expect(await actions(member, warden)).toEqual([]);
  expect(await actions(key, member)).toEqual(['REMOVE']);
  expect(await actions(key, owner)).toEqual([]);
  expect(await actions(superadmin, owner)).toEqual(['SET_ROLES']);

  await acme.get(owner, SET_ROLES, { userId: admin.id, roleSlugs: ['owner'] });
  expect(await actions(superadmin, owner)).toEqual(['SET_ROLES', 'SUSPEND', 'REMOVE']);
  expect(await actions(admin, owner)).toEqual(['SET_ROLES', 'SUSPEND', 'REMOVE']);
});

it('names the organizations that would have no owner, in the message and as data', async () => {
  const acme = await newOrganization(postern);
  const beta = await newOrganization(postern, { owner: acme.owner, name: 'Beta' });

  const { error } = await beta.send(beta.owner, LEAVE);
  expect(error.message).toContain('Beta');
  expect(error.message).not.toContain(beta.id);
  expect(error.organizations).toEqual([{ id: beta.id, name: 'Beta' }]);

  expect(
    (await beta.owner.send('mutation { deleteMyAccount { ok } }')).error.organizations,
  ).toEqual([
    { id: acme.id, name: 'Acme' },
    { id: beta.id, name: 'Beta' },
  ]);
});

describe('the impact of a change to a member', () => {
  const impact = async (org, caller, { id }, roleSlugs) =>
    (await caller.get(IMPACT, { id: org.id, userId: id, roleSlugs })).memberImpact;

  it('counts the invitations and keys that then stop working', async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('recruiter', ['org.read', 'members.read', 'roles.read', 'members.invite']);
    const dana = await acme.addMember(['admin']);
    await acme.invite(undefined, ['admin'], dana);
    await acme.invite(undefined, ['member'], dana);
    await acme.invite(undefined, ['member']);
    await newApiKey(acme, { creator: dana, scopes: ['org.read'] });
    const sender = await newApiKey(acme, {
      creator: dana,
      scopes: ['audit.read', 'members.invite'],
    });
    const revoked = await newApiKey(acme, { creator: dana, scopes: ['members.invite'] });
    await acme.invite(undefined, [], sender);
    await acme.invite(undefined, [], revoked);
    await acme.get(dana, REVOKE_API_KEY, { apiKeyId: revoked.id });

    expect(await impact(acme, dana, dana)).toEqual({
      lastOwner: false,
      invitationCount: 3,
      apiKeyCount: 2,
    });
    expect(await impact(acme, acme.owner, dana, ['recruiter'])).toMatchObject({
      invitationCount: 1,
      apiKeyCount: 1,
    });
    expect(await impact(acme, acme.owner, dana, ['owner'])).toMatchObject({
      invitationCount: 0,
      apiKeyCount: 0,
    });

    await acme.get(acme.owner, REMOVE_MEMBER, { userId: dana.id });
    const { invitations } = await acme.owner.get(
      `{ organization(id: "${acme.id}") { invitations { nodes { status } } } }`,
    );
    expect(invitations.nodes.filter(({ status }) => status === 'BLOCKED')).toHaveLength(3 + 1);
  });

  it('knows the last owner, and counts for others only what the caller may list', async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('bouncer', ['members.remove']);
    const [bouncer, nobody] = [await acme.addMember(['bouncer']), await acme.addMember([])];

    expect(await impact(acme, bouncer, acme.owner)).toEqual({
      lastOwner: true,
      invitationCount: null,
      apiKeyCount: null,
    });
    expect((await impact(acme, acme.owner, acme.owner, ['owner', 'admin'])).lastOwner).toBe(false);
    expect(await impact(acme, nobody, nobody)).toEqual({
      lastOwner: false,
      invitationCount: 0,
      apiKeyCount: 0,
    });

    const ask = (caller, more) => caller.send(IMPACT, { id: acme.id, userId: nobody.id, ...more });
    expect((await ask(nobody, { userId: bouncer.id })).error.reason).toBe('PERMISSION_REQUIRED');
    expect((await ask(bouncer, { roleSlugs: ['unknown'] })).code).toBe('BAD_USER_INPUT');
    expect((await ask(bouncer, { userId: acme.id })).code).toBe('NOT_FOUND');
    expect((await ask(await switchTo(nobody, null))).error.reason).toBe('ORGANIZATION_NOT_ACTIVE');
  });
});
