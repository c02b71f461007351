import { beforeAll, describe, expect, it } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { resetMail, verificationMail } from '../../kit/areas/links.js';
import {
  answerMfa,
  enrollTotp,
  reachGate,
  STEP_UP,
  signInWithTotp,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import {
  newOrganization,
  RESEND_INVITATION,
  SET_ROLES,
  SIGN_UP_INVITED,
} from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  RESET,
  SIGN_IN,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import {
  about,
  DISABLE,
  ENABLE,
  patientSettings,
  READ_USER,
  REQUIRE_MFA,
  RESET_FACTORS,
  REVOKE_SESSIONS,
  UNLOCK,
  UPDATE_USER,
  USER_SESSIONS,
} from './operations.js';

const postern = usePostern(patientSettings);

let root;
beforeAll(async () => {
  root = await newSuperadmin(postern);
});

const trySignIn = (email, password = PASSWORD) =>
  postern.api.send(SIGN_IN, { input: { email, password } });
const isSignedIn = async (person) => (await person.send(ME)).code !== 'UNAUTHENTICATED';
const doneByRoot = async ({ id }) =>
  (await postern.events(id)).filter((event) => event.actor_id === root.id).map(({ type }) => type);

describe('reading and updating', () => {
  it('refuses a known id and an unknown one alike', async () => {
    const person = await newPerson(postern);
    const ask = async (id) =>
      (await person.send('query ($id: ID!) { user(id: $id) { id } }', { id })).error.message;

    expect(await ask(root.id)).toBe(await ask(crypto.randomUUID()));
    expect(await root.get(READ_USER, { id: crypto.randomUUID() })).toBeNull();
  });

  it('changes what is named, clears with null, and checks the version', async () => {
    const person = await newPerson(postern, { displayName: 'Dana', metadata: { theme: 'dark' } });
    const { user } = await root.get(
      UPDATE_USER,
      about(person, { displayName: null, adminMetadata: { plan: 'gold' } }),
    );

    expect(user).toMatchObject({
      displayName: null,
      metadata: { theme: 'dark' },
      version: 2,
      administration: { adminMetadata: { plan: 'gold' }, hasPassword: true, superadmin: false },
    });
    expect(
      (await root.send(UPDATE_USER, about(person, { displayName: 'D', expectedVersion: 1 }))).code,
    ).toBe('CONFLICT');
    expect(await doneByRoot(person)).toEqual(['user.updated']);
  });

  it('takes as much admin metadata as an import does, and no more', async () => {
    const person = await newPerson(postern);
    const set = (adminMetadata) => root.send(UPDATE_USER, about(person, { adminMetadata }));
    const stored = ({ data }) => data.updateUser.user.administration.adminMetadata;
    const notes = Array(8).fill('x'.repeat(4000));

    expect(stored(await set({ notes }))).toEqual({ notes });
    expect((await set({ notes, more: notes[0] })).error.message).toMatch(/at most 32768 bytes/);
    expect(stored(await set(null))).toEqual({});
  });

  it('moves an account to another address, and tells both', async () => {
    const { person, token } = await resetMail(postern);
    const email = newEmail();
    const { user } = await root.get(
      UPDATE_USER,
      about(person, { email: email.toUpperCase(), displayName: 'Dana' }),
    );

    expect(user).toMatchObject({ email, displayName: 'Dana', version: 2 });
    expect(await isSignedIn(person)).toBe(false);
    expect((await signIn(postern.api, email)).id).toBe(person.id);
    expect((await postern.api.send(RESET, { input: { token, newPassword: PASSWORD } })).code).toBe(
      'INVALID_TOKEN',
    );
    await postern.mail.take(person.email, /was changed/);
    await postern.mail.take(email, /now uses/);
  });

  it('refuses an address that is taken, and changes nothing', async () => {
    const person = await newPerson(postern);
    const { error } = await root.send(
      UPDATE_USER,
      about(person, { email: root.email, displayName: 'X' }),
    );

    expect(error.reason).toBe('EMAIL_TAKEN');
    expect(await person.get(ME)).toMatchObject({ email: person.email, displayName: null });
  });

  it("does not give the new address to an unverified sign-up's password", async () => {
    const { to } = await verificationMail(postern);
    const [waiting] = await postern.sql('select id from users where email = $1', [to]);
    const { user } = await root.get(UPDATE_USER, about(waiting, { email: newEmail() }));

    expect((await trySignIn(user.email)).code).toBe('INVALID_CREDENTIALS');
    expect(await doneByRoot(waiting)).toEqual([
      'user.claimed',
      'user.email_verified',
      'user.email_changed',
    ]);
  });
});

describe('disabling', () => {
  it('ends sessions, links and keys, and enabling brings back only the sign-in', async () => {
    const org = await newOrganization(postern);
    const { person, token } = await resetMail(postern);
    const key = await newApiKey(org, { creator: await org.addMember(['admin'], person) });

    await root.get(DISABLE, about(person));
    expect((await root.get(DISABLE, about(person))).user.status).toBe('DISABLED');
    expect((await trySignIn(person.email)).error.reason).toBe('ACCOUNT_DISABLED');
    await root.get(ENABLE, about(person));

    expect(await isSignedIn(person)).toBe(false);
    expect(await isSignedIn(key)).toBe(false);
    expect(
      (await postern.api.send(REFRESH, { input: { refreshToken: person.refreshToken } })).code,
    ).toBe('INVALID_TOKEN');
    expect((await postern.api.send(RESET, { input: { token, newPassword: PASSWORD } })).code).toBe(
      'INVALID_TOKEN',
    );
    await signIn(postern.api, person.email);
    expect(await doneByRoot(person)).toEqual(['session.revoked', 'user.disabled', 'user.enabled']);
  });

  it("revives none of the account's invitations, but keeps those that another resent", async () => {
    const org = await newOrganization(postern);
    const admin = await org.addMember(['admin']);
    const planted = await org.invite(newEmail(), ['admin'], admin);
    const wanted = await org.invite(newEmail(), ['member'], admin);
    const join = ({ token }) => postern.api.send(SIGN_UP_INVITED, { input: { token } });

    await root.get(DISABLE, about(admin));
    await org.get(org.owner, RESEND_INVITATION, { invitationId: wanted.id });
    await root.get(ENABLE, about(admin));

    expect((await join(planted)).code).toBe('INVALID_TOKEN');
    expect((await join(await postern.mail.take(wanted.email, /invited/))).error).toBeUndefined();
    expect(
      await postern.sql(
        `select data from events where organization_id = $1 and type = 'invitation.revoked'`,
        [org.id],
      ),
    ).toEqual([{ data: { invitationId: planted.id, reason: 'user_disabled' } }]);
  });

  it('leaves no session to a sign-in that was under way', async () => {
    const person = await newPerson(postern);
    await Promise.all([
      trySignIn(person.email),
      trySignIn(person.email),
      root.get(DISABLE, about(person)),
    ]);

    expect((await root.get(USER_SESSIONS, { userId: person.id })).nodes).toEqual([]);
  });

  it('never applies to oneself', async () => {
    expect((await root.send(DISABLE, about(root))).error).toMatchObject({
      code: 'CONFLICT',
      reason: 'OWN_ACCOUNT',
    });
  });

  it('leaves one of two superadmins who disable each other at once', async () => {
    const pair = [await newSuperadmin(postern), await newSuperadmin(postern)];
    const answers = await Promise.all([
      pair[0].send(DISABLE, about(pair[1])),
      pair[1].send(DISABLE, about(pair[0])),
    ]);

    expect(answers.map(({ code }) => code).sort()).toEqual(['UNAUTHENTICATED', undefined]);
  });

  it('spares the last owner unless told otherwise', async () => {
    const { owner } = await newOrganization(postern);

    expect((await root.send(DISABLE, about(owner))).code).toBe('LAST_OWNER');
    expect((await root.get(DISABLE, about(owner, { evenIfLastOwner: true }))).user.status).toBe(
      'DISABLED',
    );
  });

  it('keeps an owner when one is disabled while the other steps down', async () => {
    const org = await newOrganization(postern);
    const second = await org.addMember(['owner']);
    const answers = await Promise.all([
      root.send(DISABLE, about(org.owner)),
      org.send(second, SET_ROLES, { userId: second.id, roleSlugs: ['member'] }),
    ]);

    expect(answers.map(({ code }) => code).sort()).toEqual(['LAST_OWNER', undefined]);
  });
});

describe('unlocking', () => {
  it.each([
    ['unlockUser', UNLOCK],
    ['enableUser', ENABLE],
  ])('%s lifts the lock on the password', async (_, document) => {
    const person = await newPerson(postern);
    for (let count = 0; count < 5; count += 1) await trySignIn(person.email, 'wrong');
    expect((await root.get(READ_USER, person)).administration.lockedUntil).not.toBeNull();

    expect((await root.get(document, about(person))).user.administration.lockedUntil).toBeNull();
    await signIn(postern.api, person.email);
    expect(await doneByRoot(person)).toEqual(['user.unlocked']);
  });

  it.each([
    ['unlockUser', UNLOCK],
    ['enableUser', ENABLE],
  ])("%s gives a superadmin's old session no new guesses at a step-up", async (_, document) => {
    const admin = await newSuperadmin(postern);
    const totp = await enrollTotp(postern, admin);
    expect((await admin.send(document, about(admin))).error).toBeUndefined();

    await postern.sql(
      `update sessions set auth_time = auth_time - interval '1 day' where user_id = $1`,
      [admin.id],
    );
    const stepUp = (code) => admin.send(STEP_UP, { input: { code } });
    for (let count = 0; count < 10; count += 1) await stepUp('000000');

    expect((await admin.send(document, about(admin))).code).toBe('STEP_UP_REQUIRED');
    expect((await stepUp(totp.nextCode())).code).toBe('RATE_LIMITED');
  });

  it('gives back the guesses at a second factor', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const answer = async (code) => {
      const { mfaToken } = await reachGate(postern.api, person.email);
      return postern.api.send(VERIFY_MFA, { input: { mfaToken, code } });
    };
    for (let count = 0; count < 10; count += 1) await answer('000000');
    expect((await answer(totp.nextCode())).code).toBe('RATE_LIMITED');

    await root.get(UNLOCK, about(person));
    expect((await answer(totp.nextCode())).error).toBeUndefined();
  });
});

describe('second factors', () => {
  it('requiring one ends sessions without it, and the next sign-in enrolls', async () => {
    const person = await newPerson(postern);
    await root.get(REQUIRE_MFA, about(person, { required: true }));

    expect(await isSignedIn(person)).toBe(false);
    expect((await reachGate(postern.api, person.email)).__typename).toBe('MfaEnrollmentRequired');
    await root.get(REQUIRE_MFA, about(person, { required: false }));
    await signIn(postern.api, person.email);
  });

  it('requiring one spares a session that showed it', async () => {
    const person = await newPerson(postern);
    const strong = await signInWithTotp(
      postern.api,
      person.email,
      await enrollTotp(postern, person),
    );
    await root.get(REQUIRE_MFA, about(person, { required: true }));

    expect(await isSignedIn(strong)).toBe(true);
  });

  it('a reset removes them with all that rested on them, and tells the user', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    await person.get('mutation { trustBrowser { token } }');
    const waiting = await reachGate(postern.api, person.email);

    await root.get(RESET_FACTORS, about(person));

    expect(await isSignedIn(person)).toBe(false);
    await expect(answerMfa(postern.api, waiting, totp)).rejects.toThrow('INVALID_TOKEN');
    for (const table of ['factors', 'recovery_codes', 'trusted_browsers']) {
      expect(await postern.sql(`select from ${table} where user_id = $1`, [person.id])).toEqual([]);
    }
    await postern.mail.take(person.email, /factors were reset/);
    await signIn(postern.api, person.email);
    expect((await root.send(RESET_FACTORS, about(root))).error.reason).toBe('OWN_ACCOUNT');
  });
});

it("ends one of a user's sessions, or those in every application", async () => {
  const first = await newPerson(postern);
  const second = await signIn(postern.api, first.email);
  const third = await signIn((await newSiblingApplication(postern)).api, first.email);
  const alive = () => Promise.all([first, second, third].map(isSignedIn));
  expect((await root.get(USER_SESSIONS, { userId: first.id })).nodes).toHaveLength(3);

  expect(
    (await root.send(REVOKE_SESSIONS, about(first, { sessionId: root.claims.sid }))).code,
  ).toBe('NOT_FOUND');
  await root.get(REVOKE_SESSIONS, about(first, { sessionId: second.claims.sid }));
  expect(await alive()).toEqual([true, false, true]);

  await root.get(REVOKE_SESSIONS, about(first));
  expect(await alive()).toEqual([false, false, false]);
});
