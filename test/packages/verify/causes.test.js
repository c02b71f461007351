import { decodeProtectedHeader } from 'jose';
import { beforeEach, describe, expect, test } from 'vitest';
import { revokeSigningKey, rotateSigningKeys } from '../../../src/features/admin/signing-keys.ts';
import { removeSuperadmin } from '../../../src/features/admin/superadmins.ts';
import { newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { STEP_UP } from '../../kit/areas/mfa.js';
import {
  DELETE_ORGANIZATION,
  LEAVE,
  newOrganization,
  REMOVE_MEMBER,
  SET_ROLES,
  SUSPEND,
  switchTo,
  UPDATE_ORGANIZATION,
  UPDATE_ROLE,
} from '../../kit/areas/organizations.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newVerifier, useVerifier } from '../../kit/peers/verifier.js';
import {
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  sessionOf,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DISABLE = mutation('disableUser', 'DisableUserInput', 'user { id }');
const ENABLE = mutation('enableUser', 'UserInput', 'user { id }');
const UPDATE_APPLICATION = mutation('updateApplication', 'UpdateApplicationInput', '__typename');

const postern = usePostern({ POSTERN_REFRESH_GRACE: '0' });
const verifier = useVerifier(postern);
let root;

// One test revokes the signing key, and with it every token made before.
beforeEach(async () => {
  root = await newSuperadmin(postern);
});

const refreshed = async ({ refreshToken }) =>
  sessionOf(postern.api, await postern.api.get(REFRESH, { input: { refreshToken } }));

/** The verdict on a token that was good just before `change`. */
async function verdictAfter(holder, change, judge = verifier) {
  expect(await judge.settled(holder)).toBe('accepted');
  await change();
  return judge.settled(holder);
}

describe('a session ends', () => {
  test('at sign-out, with nothing but the background reading, and the other one lives', async () => {
    const person = await newPerson(postern);
    const elsewhere = await signIn(postern.api, person.email);
    expect(await verifier.verdict(person)).toBe('accepted');

    await person.get('mutation { signOut { ok } }');

    await expect.poll(() => verifier.verdict(person), { timeout: 30_000 }).toBe('UNAUTHENTICATED');
    expect(await verifier.verdict(elsewhere)).toBe('accepted');
  });

  test('at a password reset, and the next sign-in is good', async () => {
    const person = await newPerson(postern);
    await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
    const { token } = await postern.mail.take(person.email, /password/i);
    const reset = () => postern.api.get(RESET, { input: { token, newPassword: `${PASSWORD}!` } });

    expect(await verdictAfter(person, reset)).toBe('UNAUTHENTICATED');
    const again = await signIn(postern.api, person.email, { password: `${PASSWORD}!` });
    expect(await verifier.settled(again)).toBe('accepted');
  });

  test('when its refresh token is replayed, but not when it is refreshed or stepped up', async () => {
    const person = await newPerson(postern);
    const replay = () =>
      postern.api.send(REFRESH, { input: { refreshToken: person.refreshToken } });
    const next = await refreshed(person);
    await next.get(STEP_UP, { input: { password: PASSWORD } });

    expect(await verifier.settled(person)).toBe('accepted');
    expect(await verdictAfter(next, replay)).toBe('UNAUTHENTICATED');
  });

  test('when its user is disabled, and stays ended when they are enabled again', async () => {
    const person = await newPerson(postern);
    const input = { userId: person.id };

    expect(await verdictAfter(person, () => root.get(DISABLE, { input }))).toBe('UNAUTHENTICATED');
    await root.get(ENABLE, { input });
    expect(await verifier.settled(await signIn(postern.api, person.email))).toBe('accepted');
    expect(await verifier.settled(person)).toBe('UNAUTHENTICATED');
  });

  test('when its user deletes their account', async () => {
    const person = await newPerson(postern);
    const leave = () => person.get('mutation { deleteMyAccount { ok } }');

    expect(await verdictAfter(person, leave)).toBe('UNAUTHENTICATED');
  });

  test('when its user is no longer a superadmin', async () => {
    const admin = await newSuperadmin(postern);
    const remove = async () => removeSuperadmin(await asOperator(postern), { email: admin.email });

    expect(await verdictAfter(admin, remove)).toBe('UNAUTHENTICATED');
  });

  test.each([
    "update users set status = 'DISABLED' where id = $1",
    'delete from users where id = $1',
    'delete from sessions where user_id = $1',
  ])('even by hand: %s', async (statement) => {
    const person = await newPerson(postern);

    expect(await verdictAfter(person, () => postern.sql(statement, [person.id]))).toBe(
      'UNAUTHENTICATED',
    );
  });
});

describe('in an organization', () => {
  test.each([
    ['removed', REMOVE_MEMBER],
    ['suspended', SUSPEND],
  ])(
    'a %s member is out, and their tokens that only list it are out of date',
    async (_, change) => {
      const acme = await newOrganization(postern);
      const member = await acme.addMember();
      const outside = await switchTo(await signIn(postern.api, member.email), null);
      expect(outside.claims.orgs).toEqual([acme.id]);

      const end = () => acme.get(acme.owner, change, { userId: member.id });
      expect(await verdictAfter(member, end)).toBe('UNAUTHENTICATED');

      expect(await verifier.verdict(outside)).toBe('TOKEN_EXPIRED');
      expect(await verifier.verify((await refreshed(outside)).accessToken)).toMatchObject({
        orgs: [],
      });
      expect(await verifier.verdict(acme.owner)).toBe('accepted');
    },
  );

  test('a change of roles outdates the token before it and not the one after, in any second', async () => {
    const acme = await newOrganization(postern);
    let member = await acme.addMember();

    for (const slug of ['admin', 'member', 'admin', 'member', 'admin', 'member']) {
      const before = member;
      await acme.get(acme.owner, SET_ROLES, { userId: member.id, roleSlugs: [slug] });
      member = await refreshed(member);

      // The verifier may not have heard of the change yet, and then too the new token is good.
      expect(await verifier.verify(member.accessToken)).toMatchObject({ roles: [slug] });
      expect(await verifier.settled(before)).toBe('TOKEN_EXPIRED');
      expect(await verifier.verdict(member)).toBe('accepted');
    }
  });

  test('a token that is signed during a change of roles is accepted only with the new ones', async () => {
    const acme = await newOrganization(postern);
    let member = await acme.addMember();

    for (let round = 0; round < 20; round += 1) {
      const roleSlugs = [round % 2 ? 'member' : 'admin'];
      let changed = false;
      const change = acme.get(acme.owner, SET_ROLES, { userId: member.id, roleSlugs });
      change.finally(() => (changed = true));

      const stale = [];
      while (!changed) {
        member = await refreshed(member);
        if (member.claims.roles[0] !== roleSlugs[0]) stale.push(member);
      }
      await change;
      await verifier.sync();
      for (const token of stale) expect(await verifier.verdict(token)).toBe('TOKEN_EXPIRED');
    }
  });

  test("a role's new permissions outdate its holders' tokens, and a new name does not", async () => {
    const acme = await newOrganization(postern);
    const other = await newOrganization(postern);
    const { id: roleId } = await acme.addRole('auditor', ['org.read', 'audit.read']);
    const auditor = await acme.addMember(['auditor']);
    const update = (input) => () => acme.get(acme.owner, UPDATE_ROLE, { roleId, ...input });

    expect(await verdictAfter(auditor, update({ name: 'Reader' }))).toBe('accepted');
    expect(await verdictAfter(auditor, update({ permissions: ['org.read'] }))).toBe(
      'TOKEN_EXPIRED',
    );

    const { accessToken } = await refreshed(auditor);
    expect(await verifier.verify(accessToken)).toMatchObject({ scope: 'org.read' });
    expect(await verifier.verdict(other.owner)).toBe('accepted');
  });

  test('switching outdates the old token, and gives a good one', async () => {
    const acme = await newOrganization(postern);
    const outside = await switchTo(acme.owner, null);
    const back = await switchTo(outside, acme.id);

    expect(await verifier.settled(acme.owner)).toBe('TOKEN_EXPIRED');
    expect(await verifier.verdict(outside)).toBe('TOKEN_EXPIRED');
    expect(await verifier.verdict(back)).toBe('accepted');
  });

  test('leaving outdates the old token, and gives a good one', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const grant = await acme.get(member, LEAVE);

    expect(await verifier.settled(member)).toBe('TOKEN_EXPIRED');
    expect(await verifier.verdict(grant)).toBe('accepted');
  });

  test('deleting it reaches every token that names it, but the one that it gives', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const outside = await switchTo(await signIn(postern.api, member.email), null);
    const machine = await (await newApiKey(acme)).exchange();
    const grant = await acme.get(acme.owner, DELETE_ORGANIZATION);

    await verifier.sync();
    expect(
      await Promise.all([member, machine, outside, acme.owner, grant].map(verifier.verdict)),
    ).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED', 'TOKEN_EXPIRED', 'TOKEN_EXPIRED', 'accepted']);
  });

  test('requiring MFA stops the tokens of members without it, and renaming does not', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const rename = () => acme.get(acme.owner, UPDATE_ORGANIZATION, { name: 'Apex' });
    const require = () =>
      postern.sql('update organizations set require_mfa = true where id = $1', [acme.id]);

    expect(await verdictAfter(member, rename)).toBe('accepted');
    expect(await verdictAfter(member, require)).toBe('TOKEN_EXPIRED');
  });
});

describe("an API key's token", () => {
  test('ends with its key alone', async () => {
    const acme = await newOrganization(postern);
    const [key, other] = [await newApiKey(acme), await newApiKey(acme)];
    const spared = await other.exchange();
    const revoke = () => acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: key.id });

    expect(await verdictAfter(await key.exchange(), revoke)).toBe('UNAUTHENTICATED');
    expect(await verifier.verdict(spared)).toBe('accepted');
  });

  test('goes out of date when its key is made to expire sooner', async () => {
    const key = await newApiKey(await newOrganization(postern));
    const expire = () =>
      postern.sql('update api_keys set expires_at = now() where id = $1', [key.id]);

    expect(await verdictAfter(await key.exchange(), expire)).toBe('TOKEN_EXPIRED');
  });

  test("goes out of date with its creator's roles and account", async () => {
    const acme = await newOrganization(postern);
    const creator = await acme.addMember(['admin']);
    const key = await newApiKey(acme, { creator, scopes: ['org.read', 'audit.read'] });
    const userId = creator.id;

    const demote = () => acme.get(acme.owner, SET_ROLES, { userId, roleSlugs: ['member'] });
    expect(await verdictAfter(await key.exchange(), demote)).toBe('TOKEN_EXPIRED');

    const lesser = await key.exchange();
    expect(lesser.claims.scope).toBe('org.read');
    expect(await verdictAfter(lesser, () => root.get(DISABLE, { input: { userId } }))).not.toBe(
      'accepted',
    );
  });
});

describe('an application', () => {
  async function enter() {
    const { id, api } = await newSiblingApplication(postern);
    const judge = await newVerifier(postern, { audience: id });
    return { applicationId: id, api, judge, person: await newPerson(postern, { api }) };
  }

  test('that is deactivated has no good tokens, until it is active again', async () => {
    const { applicationId, api, judge, person } = await enter();
    const setActive = (active) =>
      root.get(UPDATE_APPLICATION, { input: { applicationId, active } });

    expect(await verdictAfter(person, () => setActive(false), judge)).toBe('UNAUTHENTICATED');
    await setActive(true);
    expect(await judge.settled(await signIn(api, person.email))).toBe('accepted');
  });

  test('that shortens its sessions outdates the tokens that would outlive theirs', async () => {
    const { applicationId, api, judge, person } = await enter();
    const shorten = (sessionMaxTtl) => () =>
      root.get(UPDATE_APPLICATION, { input: { applicationId, policy: { sessionMaxTtl } } });

    expect(await verdictAfter(person, shorten(600), judge)).toBe('TOKEN_EXPIRED');

    const input = { refreshToken: person.refreshToken };
    const next = sessionOf(api, await api.get(REFRESH, { input }));
    expect(await judge.settled(next)).toBe('accepted');
    expect(next.claims.exp - next.claims.iat).toBeLessThanOrEqual(600);
  });

  test("that is deleted ends its tokens, and leaves its users' others alone", async () => {
    const { applicationId, judge, person } = await enter();
    const atHome = await signIn(postern.api, person.email);
    await root.get(UPDATE_APPLICATION, { input: { applicationId, active: false } });
    await root.get(mutation('deleteApplication', 'ApplicationInput', '__typename'), {
      input: { applicationId },
    });

    expect(await judge.settled(person)).toBe('UNAUTHENTICATED');
    expect(await verifier.settled(atHome)).toBe('accepted');
  });

  test('that suspends a user ends their tokens there alone', async () => {
    const { applicationId, judge, person } = await enter();
    const atHome = await signIn(postern.api, person.email);
    const suspend = () =>
      root.get(mutation('suspendEnrollment', 'EnrollmentInput', '__typename'), {
        input: { applicationId, userId: person.id },
      });

    expect(await verdictAfter(person, suspend, judge)).toBe('UNAUTHENTICATED');
    expect(await verifier.settled(await refreshed(atHome))).toBe('accepted');
  });
});

test('a rotated signing key still verifies, and a revoked one does not', async () => {
  const operator = await asOperator(postern);
  const person = await newPerson(postern);
  const { kid } = decodeProtectedHeader(person.accessToken);

  // After two rotations, the key that signs is newer than the verifier's copy of the JWKS.
  const rotate = () => rotateSigningKeys(operator, { force: true });
  expect(await verdictAfter(person, () => rotate().then(rotate))).toBe('accepted');
  expect(await verdictAfter(person, () => revokeSigningKey(operator, kid))).toBe('UNAUTHENTICATED');
  expect(await verifier.verdict(await refreshed(person))).toBe('accepted');
});
