import bcrypt from 'bcrypt';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { DAY } from '../../../../src/platform/clock.ts';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { verificationMail } from '../../../kit/areas/links.js';
import { enrollTotp, reachGate, VERIFY_MFA } from '../../../kit/areas/mfa.js';
import { newSignedInBrowser } from '../../../kit/areas/provider/browser-session.js';
import { addressAt, newSsoOrganization, useSsoPostern } from '../../../kit/areas/sso.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { hold, raceBehind } from '../../../kit/locks.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import {
  CHANGE_PASSWORD,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  SIGN_UP,
  signIn,
  VERIFY_EMAIL,
} from '../../../kit/people.js';
import { about, DELETE_USER, DISABLE, UPDATE_USER } from '../operations.js';

const USER = `id email emailVerified displayName metadata
  administration { hasPassword externalId adminMetadata }`;
const CREATE = mutation('createUser', 'CreateUserInput', `user { ${USER} }`);
const MARK_VERIFIED = mutation('markEmailVerified', 'UserInput', `user { ${USER} }`);
const SET_PASSWORD = mutation('setUserPassword', 'SetUserPasswordInput', 'user { id }');
const SEND_RESET = mutation('sendPasswordReset', 'UserInput');
const FOUND = mutation(
  'createOrganizationForOwner',
  'CreateOrganizationForOwnerInput',
  '__typename',
);
const BY_EMAIL = 'query ($email: String!) { userByEmail(email: $email) { id } }';
const BY_EXTERNAL_ID = 'query ($id: String!) { userByExternalId(externalId: $id) { id } }';

const OTHER_PASSWORD = 'another way through the wall';
const READY = { password: PASSWORD, emailVerified: true };

const postern = useSsoPostern();

let key;
beforeAll(async () => {
  key = await newAdminKey(postern);
});

const tryCreate = (input, by = key) => by.send(CREATE, { input: { email: newEmail(), ...input } });
const create = async (input, by = key) =>
  (await by.get(CREATE, { input: { email: newEmail(), ...input } })).user;
const isSignedIn = async (person) => (await person.send(ME)).code !== 'UNAUTHENTICATED';
const subjectsTo = async ({ email }) => (await postern.mail.all(email)).map((one) => one.subject);
const inApplication = ({ id }) => key.with({ 'x-application-id': id });

async function signInOutcome({ email }, password = PASSWORD) {
  const { data, code } = await postern.api.send(SIGN_IN, { input: { email, password } });
  return code ?? data.signInWithPassword.__typename;
}

/** A sign-up that nobody has verified, with the token of its link. */
async function strangerSignsUp() {
  const { to: email, token } = await verificationMail(postern);
  return { ...(await key.get(BY_EMAIL, { email })), email, token };
}

describe('createUser', () => {
  it('stores what is given, sends nothing, and names the key in its events', async () => {
    const user = await create({
      ...READY,
      email: ' Dana@Example.COM ',
      displayName: 'Dana',
      externalId: 'crm-1',
      metadata: { theme: 'dark' },
      adminMetadata: { tier: 2 },
    });

    expect(user).toMatchObject({
      email: 'dana@example.com',
      emailVerified: true,
      displayName: 'Dana',
      metadata: { theme: 'dark' },
      administration: { hasPassword: true, externalId: 'crm-1', adminMetadata: { tier: 2 } },
    });
    expect(await postern.events(user.id)).toMatchObject([
      { type: 'user.created', actor_type: 'ADMIN_KEY', actor_id: key.id },
      { type: 'enrollment.joined', data: { by: 'admin' } },
    ]);
    expect(await subjectsTo(user)).toEqual([]);
    expect(await signInOutcome(user)).toBe('SignedIn');

    expect(await key.get(BY_EMAIL, { email: 'DANA@example.com ' })).toEqual({ id: user.id });
    expect(await key.get(BY_EMAIL, { email: 'dan@example.com' })).toBeNull();
    expect(await key.get(BY_EXTERNAL_ID, { id: 'crm-1' })).toEqual({ id: user.id });
    expect(await key.get(BY_EXTERNAL_ID, { id: 'CRM-1' })).toBeNull();
  });

  it("takes another system's hash", async () => {
    const user = await create({ passwordHash: bcrypt.hashSync(PASSWORD, 4), emailVerified: true });

    expect(await signInOutcome(user, OTHER_PASSWORD)).toBe('INVALID_CREDENTIALS');
    expect(await signInOutcome(user)).toBe('SignedIn');
  });

  it.each([
    ['email', { email: 'nobody' }],
    ['password', { password: 'short' }],
    ['passwordHash', { passwordHash: 'hunter2hunter2' }],
    ['passwordHash', { passwordHash: `$2b$31$${'a'.repeat(53)}` }],
    ['passwordHash', { password: PASSWORD, passwordHash: bcrypt.hashSync(PASSWORD, 4) }],
    ['externalId', { externalId: 'x'.repeat(256) }],
    ['adminMetadata', { adminMetadata: [1] }],
  ])('refuses a bad %s (%#)', async (field, input) => {
    const { error } = await tryCreate(input);

    expect(error).toMatchObject({ code: 'BAD_USER_INPUT', fields: [{ field }] });
    expect(error.message).not.toContain('hunter2');
  });

  it.each([
    ['EMAIL_TAKEN', { email: 'raced@example.com' }],
    ['EXTERNAL_ID_TAKEN', { externalId: 'raced' }],
  ])('lets one of a race win, and tells the others %s', async (reason, input) => {
    const answers = await Promise.all(Array.from({ length: 6 }, () => tryCreate(input)));

    expect(answers.map(({ error }) => error?.reason ?? 'won').sort()).toEqual([
      ...Array(5).fill(reason),
      'won',
    ]);
  });

  it("replaces a stranger's unverified sign-up, unless an admin has built on it", async () => {
    const stranger = await strangerSignsUp();
    const user = await create({ email: stranger.email, emailVerified: true });

    expect(user.id).not.toBe(stranger.id);
    expect(await signInOutcome(user)).toBe('INVALID_CREDENTIALS');
    expect((await postern.api.send(VERIFY_EMAIL, { input: { token: stranger.token } })).code).toBe(
      'INVALID_TOKEN',
    );

    for (const change of [{ externalId: 'known' }, { adminMetadata: { customer: 7 } }]) {
      const known = await strangerSignsUp();
      await key.get(UPDATE_USER, about(known, change));
      expect((await tryCreate({ email: known.email })).error?.reason).toBe('EMAIL_TAKEN');
    }
  });

  it('keeps a sign-up that becomes an owner while it waits', async () => {
    const { id: ownerId, email } = await strangerSignsUp();

    const [founded, created] = await raceBehind(
      postern,
      `select from users where id = '${ownerId}' for update`,
      [() => key.send(FOUND, { input: { ownerId, name: 'Acme' } }), () => tryCreate({ email })],
    );
    expect([founded.error, created.error?.reason]).toEqual([undefined, 'EMAIL_TAKEN']);
  });

  it('never replaces an account that it made, or an imported one', async () => {
    const imported = await strangerSignsUp();
    await postern.sql('update users set imported_at = now() where id = $1', [imported.id]);

    for (const { id, email } of [imported, await create(), await create({ emailVerified: true })]) {
      for (const emailVerified of [false, true]) {
        expect((await tryCreate({ email, emailVerified })).error?.reason).toBe('EMAIL_TAKEN');
      }
      expect(await key.get(BY_EMAIL, { email })).toEqual({ id });
    }
  });

  it('makes an account that a later sign-up cannot take, even unverified', async () => {
    const user = await create({ password: PASSWORD });
    await postern.api.get(SIGN_UP, { input: { email: user.email, password: OTHER_PASSWORD } });
    expect(await subjectsTo(user)).toEqual(['You already have an account']);

    await key.get(MARK_VERIFIED, about(user));
    expect(await signInOutcome(user, OTHER_PASSWORD)).toBe('INVALID_CREDENTIALS');
    expect(await signInOutcome(user)).toBe('SignedIn');
  });

  it('lets the user in despite the sign-up rules, but never over the user limit', async () => {
    const closed = await newSiblingApplication(postern, {
      policy: { signUpMode: 'APPROVAL', userLimit: 2, emailDomains: { allowed: ['acme.test'] } },
    });
    const emails = Array.from({ length: 5 }, newEmail);
    const answers = await Promise.all(
      emails.map((email) => tryCreate({ ...READY, email }, inApplication(closed))),
    );
    const admitted = emails.filter((_, index) => !answers[index].error);

    expect(answers.filter(({ error }) => error?.reason === 'USER_LIMIT_REACHED')).toHaveLength(3);
    expect(await postern.sql('select from users where email = any($1)', [emails])).toHaveLength(2);
    expect((await signIn(closed.api, admitted[0])).email).toBe(admitted[0]);
  });

  it("waits for no staff member's change, and hashes one password at a time", async () => {
    const [{ id }] = await postern.sql('select directory_id as id from users limit 1');
    const lock = `select pg_advisory_xact_lock(hashtextextended('postern:administer:${id}', 0))`;
    onTestFinished(await hold(postern, lock));

    const { runtime } = postern;
    const { hasher } = runtime;
    const hashing = { now: 0, most: 0 };
    onTestFinished(() => void Object.assign(runtime, { hasher }));
    runtime.hasher = {
      ...hasher,
      hash(password) {
        hashing.most = Math.max(hashing.most, ++hashing.now);
        return hasher.hash(password).finally(() => hashing.now--);
      },
    };

    const [user] = await Promise.all(Array.from({ length: 8 }, () => create(READY)));
    await key.get(SET_PASSWORD, about(user, { password: OTHER_PASSWORD }));
    expect(hashing.most).toBe(1);
  });
});

describe('the welcome mail', () => {
  it('lets someone with no password choose one, days later and in their language', async () => {
    const user = await create({ sendWelcomeMail: true, locale: 'de' });
    const { token, link } = await postern.mail.take(user.email, /Willkommen/);
    postern.clock.advance(6 * DAY);

    expect(await (await fetch(link, { headers: { 'accept-language': 'de' } })).text()).toContain(
      'Willkommen bei',
    );
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    expect(await signInOutcome(user)).toBe('SignedIn');
    expect((await subjectsTo(user)).join()).not.toContain('Passwort');
  });

  it('verifies the address of someone who has a password', async () => {
    const user = await create({ sendWelcomeMail: true, password: PASSWORD });
    expect(await signInOutcome(user)).toBe('EmailVerificationRequired');

    const { token } = await postern.mail.take(user.email, /Welcome/);
    await postern.api.get(VERIFY_EMAIL, { input: { token } });
    expect(await signInOutcome(user)).toBe('SignedIn');
  });

  it('has no token if the user needs none', async () => {
    const passwordless = await newSiblingApplication(postern, {
      policy: { methods: ['MAGIC_LINK'] },
    });

    const provider = await startOpenIdServer('OIDC');
    onTestFinished(() => provider.stop());
    const acme = await newSsoOrganization(postern, provider);
    await acme.requireSso();

    for (const { email } of [
      await create({ sendWelcomeMail: true, email: addressAt(acme.domain) }),
      await create({ sendWelcomeMail: true, ...READY }),
      await create({ sendWelcomeMail: true }, inApplication(passwordless)),
    ]) {
      expect((await postern.mail.take(email, /Welcome/)).link).toBeUndefined();
    }
  });
});

it('sets, guards and clears an external id, and frees it with its user', async () => {
  const [one, other] = [await create(), await create({ externalId: 'taken' })];
  const set = (externalId) => key.send(UPDATE_USER, about(one, { externalId }));

  expect((await set('taken')).error.reason).toBe('EXTERNAL_ID_TAKEN');
  await key.get(DELETE_USER, about(other));
  await set('taken');
  expect(await key.get(BY_EXTERNAL_ID, { id: 'taken' })).toEqual({ id: one.id });

  await set(null);
  expect(await key.get(BY_EXTERNAL_ID, { id: 'taken' })).toBeNull();
});

it('leaves an unverified user as they are when updateUser repeats their address', async () => {
  const lax = await newSiblingApplication(postern, { policy: { requireVerifiedEmail: false } });
  const person = await signIn(lax.api, (await strangerSignsUp()).email);

  const { user } = await key.get(UPDATE_USER, about(person, { email: person.email }));
  expect(user.emailVerified).toBe(false);
  expect(await isSignedIn(person)).toBe(true);
  await signIn(lax.api, person.email);
});

describe('markEmailVerified', () => {
  const verify = (user) => key.get(MARK_VERIFIED, about(user));

  it("removes a sign-up's password, once", async () => {
    const stranger = await strangerSignsUp();

    expect((await verify(stranger)).user.emailVerified).toBe(true);
    expect(await signInOutcome(stranger)).toBe('INVALID_CREDENTIALS');

    const events = await postern.events(stranger.id);
    await verify(stranger);
    expect(await postern.events(stranger.id)).toEqual(events);
  });

  it('keeps a password that an admin set, but not its successor or a factor', async () => {
    const lax = await newSiblingApplication(postern, { policy: { requireVerifiedEmail: false } });
    const [kept, changed] = [await strangerSignsUp(), await strangerSignsUp()];
    await enrollTotp(postern, await signIn(lax.api, kept.email));
    await key.get(SET_PASSWORD, about(kept, { password: OTHER_PASSWORD }));
    await key.get(SET_PASSWORD, about(changed, { password: PASSWORD }));
    await (await signIn(lax.api, changed.email)).get(CHANGE_PASSWORD, {
      input: { currentPassword: PASSWORD, newPassword: OTHER_PASSWORD },
    });

    await verify(kept);
    await verify(changed);
    expect(await signInOutcome(kept, OTHER_PASSWORD)).toBe('SignedIn');
    expect(await signInOutcome(changed, OTHER_PASSWORD)).toBe('INVALID_CREDENTIALS');
  });
});

describe('passwords', () => {
  it('are set with an end to sessions and to sign-ins under way, and the user is told', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const { mfaToken } = await reachGate(postern.api, person.email);

    await key.get(SET_PASSWORD, about(person, { password: OTHER_PASSWORD }));
    expect(await isSignedIn(person)).toBe(false);
    expect(
      (await postern.api.send(VERIFY_MFA, { input: { mfaToken, code: totp.nextCode() } })).code,
    ).toBe('INVALID_TOKEN');
    expect(await signInOutcome(person)).toBe('INVALID_CREDENTIALS');
    expect(await signInOutcome(person, OTHER_PASSWORD)).toBe('MfaRequired');
    expect((await postern.mail.take(person.email, /changed/)).text).toMatch(/An administrator/);
  });

  it('leave sessions if asked, and must meet the rules', async () => {
    const person = await newPerson(postern);
    const set = (more) => key.send(SET_PASSWORD, about(person, more));

    expect((await set({})).code).toBe('BAD_USER_INPUT');
    expect((await set({ password: person.email })).code).toBe('BAD_USER_INPUT');
    await set({ passwordHash: bcrypt.hashSync(OTHER_PASSWORD, 4), keepSessions: true });
    expect(await isSignedIn(person)).toBe(true);
    expect(await signInOutcome(person, OTHER_PASSWORD)).toBe('SignedIn');
    expect((await postern.mail.take(person.email, /changed/)).text).not.toMatch(/signed out/);
  });

  it.each([
    [true, 'READY'],
    [false, null],
  ])('with keepSessions %s leave a browser session %s', async (keepSessions, status) => {
    const { person, at } = await newSignedInBrowser(postern);

    await key.get(SET_PASSWORD, about(person, { password: OTHER_PASSWORD, keepSessions }));
    expect(await at().status()).toBe(status);
  });

  it('are reset by a mailed link, but not for a disabled user', async () => {
    const user = await create();
    await key.get(SEND_RESET, about(user));
    const { token } = await postern.mail.take(user.email, /Set your password/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    expect(await signInOutcome(user)).toBe('SignedIn');

    await key.get(DISABLE, about(user));
    expect((await key.send(SEND_RESET, about(user))).error.reason).toBe('USER_DISABLED');
  });

  it('have budgets of their own, and leave the public ones alone', async () => {
    const limited = await postern.replica({
      POSTERN_RATE_LIMITS: 'true',
      POSTERN_BUDGETS:
        'passwordReset=1/900 signUp=1/900 adminPasswordPerUser=4/900 adminPassword=2/900',
    });
    const backend = limited.api.as(key.secret);
    const user = await create(READY, backend);
    await create(READY, backend);
    expect((await tryCreate(READY, backend)).code).toBe('RATE_LIMITED');

    for (let sent = 0; sent < 4; sent++) await backend.get(SEND_RESET, about(user));
    expect((await backend.send(SEND_RESET, about(user))).code).toBe('RATE_LIMITED');
    await limited.api.get(REQUEST_RESET, { input: { email: user.email } });
    await limited.api.get(SIGN_UP, { input: { email: newEmail(), password: PASSWORD } });
  });
});

it('keeps a key from staff accounts, and staff from setting their own password', async () => {
  const staff = await newSuperadmin(postern);
  const password = OTHER_PASSWORD;

  for (const [document, more] of [
    [SET_PASSWORD, { password }],
    [SEND_RESET],
    [MARK_VERIFIED],
    [UPDATE_USER, { externalId: 'staff' }],
  ]) {
    expect((await key.send(document, about(staff, more))).error.reason).toBe('STAFF_ACCOUNT');
  }
  expect((await tryCreate({ email: staff.email, password })).error.reason).toBe('EMAIL_TAKEN');
  expect((await staff.send(SET_PASSWORD, about(staff, { password }))).error.reason).toBe(
    'OWN_ACCOUNT',
  );
  expect(await signInOutcome(staff)).toBe('SignedIn');
});
