import { describe, expect, it } from 'vitest';
import { mutation } from '../../kit/client.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESEND_VERIFICATION,
  RESET,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const STRANGERS = 'what the stranger typed';

describe('with verification required', () => {
  const postern = usePostern();
  const signUp = (email, password = PASSWORD, more = {}) =>
    postern.api.send(SIGN_UP, { input: { email, password, ...more } });
  const tryPassword = (email, password) =>
    postern.api.send(SIGN_IN, { input: { email, password } });
  const verify = ({ token }) => postern.api.send(VERIFY_EMAIL, { input: { token } });

  it('keeps the name and metadata, and opens no session before the address is verified', async () => {
    const email = newEmail();
    await signUp(email, PASSWORD, { displayName: ' Dana ', metadata: { plan: ['free'] } });
    const early = await tryPassword(email, PASSWORD);
    expect(early.data.signInWithPassword).toEqual({ __typename: 'EmailVerificationRequired' });

    await verify(await postern.mail.take(email));
    const dana = await signIn(postern.api, email);

    expect(await dana.get('{ me { displayName metadata emailVerified } }')).toEqual({
      displayName: 'Dana',
      metadata: { plan: ['free'] },
      emailVerified: true,
    });
    expect((await postern.events(dana.id)).map(({ type }) => type)).toEqual([
      'user.created',
      'user.sign_in_refused',
      'user.email_verified',
      'enrollment.joined',
      'session.opened',
    ]);
  });

  it('lets a link be used twice, and refuses it after a day', async () => {
    const email = newEmail();
    await signUp(email);
    const mail = await postern.mail.take(email);

    expect((await verify(mail)).code).toBeUndefined();
    expect((await verify(mail)).code).toBeUndefined();
    postern.clock.advance(86_401);
    expect((await verify(mail)).code).toBe('INVALID_TOKEN');
  });

  it('answers a known address as it does a new one, and tells the owner', async () => {
    const owner = await newPerson(postern);

    expect((await signUp(owner.email, STRANGERS)).data).toEqual((await signUp(newEmail())).data);
    expect((await postern.mail.take(owner.email)).subject).toMatch(/already have/);
    expect((await signIn(postern.api, owner.email)).id).toBe(owner.id);
  });

  it.each([
    [' Dana.One@Example.COM ', 'dana.one@example.com'],
    ['jose\u0301@bu\u0308cher.example', 'JOSÉ@xn--bcher-kva.example'],
  ])('takes %j and %j for one address', async (first, second) => {
    const { email } = await postern.api.get(
      mutation('signUp', 'SignUpInput', '... on EmailVerificationRequired { email }'),
      { input: { email: first, password: PASSWORD } },
    );
    await verify(await postern.mail.take(email));

    expect((await signIn(postern.api, second)).email).toBe(email);
  });

  it('makes one account from many sign-ups at once', async () => {
    postern.useRealCosts();
    const email = newEmail();
    const answers = await Promise.all(Array.from({ length: 12 }, () => signUp(email)));

    expect(answers.map(({ code }) => code)).toEqual(Array(12).fill(undefined));
    expect(await postern.sql('select id from users where email = $1', [email])).toHaveLength(1);
  });

  it.each([
    ['before', [STRANGERS, PASSWORD]],
    ['after', [PASSWORD, STRANGERS]],
  ])("activates only the owner's password when a stranger signs up %s them", async (_, order) => {
    const email = newEmail();
    const links = {};
    for (const password of order) {
      await signUp(email, password);
      links[password] = await postern.mail.take(email);
    }

    expect(order.map((one) => /more than once/.test(links[one].text))).toEqual([false, true]);
    await verify(links[PASSWORD]);
    await verify(links[STRANGERS]);

    expect((await tryPassword(email, STRANGERS)).code).toBe('INVALID_CREDENTIALS');
    expect((await signIn(postern.api, email)).email).toBe(email);
  });

  it('activates no password from a resent link when sign-ups disagree', async () => {
    const email = newEmail();
    await signUp(email, STRANGERS);
    await signUp(email);
    // Mails that are queued together may arrive in either order.
    await postern.mail.all(email);
    await postern.api.get(RESEND_VERIFICATION, { input: { email } });
    await verify(await postern.mail.take(email));

    expect((await tryPassword(email, STRANGERS)).code).toBe('INVALID_CREDENTIALS');
    const { token } = await postern.mail.take(email, /Set your password/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    expect((await signIn(postern.api, email)).email).toBe(email);
  });

  it('keeps the password of a form that was sent twice, through a resent link', async () => {
    const email = newEmail();
    await signUp(email);
    await signUp(email);
    await postern.api.get(RESEND_VERIFICATION, { input: { email } });
    await verify(await postern.mail.take(email));

    expect((await signIn(postern.api, email)).email).toBe(email);
  });

  it('resends to nobody who is unknown or verified, with the same answer', async () => {
    const verified = await newPerson(postern);
    const unknown = newEmail();

    for (const email of [verified.email, unknown]) {
      expect(await postern.api.get(RESEND_VERIFICATION, { input: { email } })).toEqual({
        ok: true,
      });
    }
    expect(await postern.mail.all(verified.email)).toHaveLength(1);
    expect(await postern.mail.all(unknown)).toEqual([]);
  });

  it.each([
    [{ email: 'no-at-sign' }, 'email'],
    [{ email: 'a@example.com\r\nBcc: b@example.com' }, 'email'],
    [{ password: 'short' }, 'password'],
    [{ password: 'password1234' }, 'password'],
    [{ password: 'aaaaaaaaaaaaaa' }, 'password'],
    [{ password: '🔑🚪🏰🌉🧱🔒' }, 'password'],
    [{ password: 'long '.repeat(60) }, 'password'],
    [{ displayName: 'x'.repeat(256) }, 'displayName'],
    [{ displayName: 'nul\0' }, 'displayName'],
    [{ metadata: [1] }, 'metadata'],
    [{ metadata: { 'key\0': 1 } }, 'metadata'],
    [{ metadata: { lone: '\ud800' } }, 'metadata'],
    [{ metadata: { big: 'x'.repeat(9000) } }, 'metadata'],
  ])('names the field of bad input %#', async (bad, field) => {
    const { error } = await signUp(newEmail(), PASSWORD, bad);
    expect(error).toMatchObject({ code: 'BAD_USER_INPUT', fields: [{ field }] });
  });
});

describe('with verification off', () => {
  const postern = usePostern();

  it('signs in at once, and answers CONFLICT to a known address', async () => {
    await postern.setPolicy({ requireVerifiedEmail: false });
    const input = { email: newEmail(), password: PASSWORD };

    const person = sessionOf(postern.api, await postern.api.get(SIGN_UP, { input }));
    expect(person.claims.email_verified).toBe(false);
    expect((await postern.api.send(SIGN_UP, { input })).code).toBe('CONFLICT');
  });

  it("ends a stranger's sessions when the owner takes the address by a reset", async () => {
    await postern.setPolicy({ requireVerifiedEmail: false });
    const email = newEmail();
    const signedUp = await postern.api.get(SIGN_UP, { input: { email, password: STRANGERS } });
    const stranger = sessionOf(postern.api, signedUp);

    await postern.api.get(REQUEST_RESET, { input: { email } });
    const { token } = await postern.mail.take(email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });

    const { refreshToken } = stranger;
    expect((await stranger.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await postern.api.send(REFRESH, { input: { refreshToken } })).code).toBe(
      'INVALID_TOKEN',
    );
    expect((await signIn(postern.api, email)).claims.email_verified).toBe(true);
  });
});
