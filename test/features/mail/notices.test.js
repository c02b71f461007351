import { describe, expect, onTestFinished, test } from 'vitest';
import { newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESEND_VERIFICATION,
  RESET,
  SIGN_UP,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const OTHER_PASSWORD = 'another walk to the gate';
const REMOVED = 'The password from your sign-up was removed';

const subjects = async (email) => (await postern.mail.all(email)).map(({ subject }) => subject);
const verify = ({ token }) => postern.api.get(VERIFY_EMAIL, { input: { token } });

async function signUp(email = newEmail(), password = PASSWORD) {
  await postern.api.get(SIGN_UP, { input: { email, password } });
  return postern.mail.take(email);
}

async function signInByLink(email) {
  const { token } = await magicLinkMail(postern, email);
  await postern.api.get(LINK_SIGN_IN, { input: { token } });
}

describe('a mail that comes instead of a link', () => {
  test('says why it has none, and leads to the login page', async () => {
    await postern.setPolicy({ signInUrl: 'https://app.example.com/login' });
    onTestFinished(() => postern.setPolicy({ signInUrl: null }));
    const { email } = await newPerson(postern);

    const mail = await signUp(email, OTHER_PASSWORD);
    expect(mail).toMatchObject({ subject: 'You already have an account', token: undefined });
    expect(mail.text).toContain('That is why this email has no verification link.');
    expect(mail.text).toContain('The password that you just chose was not saved.');
    expect(mail.text).toContain('Sign in:\nhttps://app.example.com/login');
  });

  test('does not send the owner of a disabled account to sign in', async () => {
    const { id, email } = await newPerson(postern);
    await postern.sql(`update users set status = 'DISABLED' where id = $1`, [id]);

    const { text } = await signUp(email);
    expect(text).toContain('The account is disabled. To use it again, contact');
    expect(text).not.toContain('sign in instead');
  });
});

describe('a password that was chosen before the address was verified', () => {
  test('is said to be removed, once, when a magic link proves the address', async () => {
    const { to: email } = await signUp();
    await signInByLink(email);
    await signInByLink(email);

    expect((await subjects(email)).filter((subject) => subject === REMOVED)).toHaveLength(1);
    expect((await postern.mail.take(email, /removed/)).text).toContain('ask for a password reset');
  });

  test('is not spoken of when a reset replaces it', async () => {
    const { to: email } = await signUp();
    await postern.api.get(REQUEST_RESET, { input: { email } });
    const { token } = await postern.mail.take(email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: OTHER_PASSWORD } });

    expect((await subjects(email)).slice(2)).toEqual(['Your password was changed']);
  });

  test.each([
    ['no password', null, true],
    ['a password', OTHER_PASSWORD, false],
  ])('and an invitation that is accepted with %s', async (_, password, isTold) => {
    const { to: email } = await signUp();
    const { token } = await (await newOrganization(postern)).invite(email);
    await postern.api.get(SIGN_UP_INVITED, { input: { token, password } });

    expect((await subjects(email)).includes(REMOVED)).toBe(isTold);
  });
});

describe('after two sign-ups with different passwords', () => {
  test('a resent link says that it activates neither, and so does the mail after it', async () => {
    const { to: email } = await signUp();
    await signUp(email, OTHER_PASSWORD);
    await postern.api.get(RESEND_VERIFICATION, { input: { email } });

    const resent = await postern.mail.take(email);
    expect(resent.text).toContain('activates none of the passwords');
    await verify(resent);

    const next = await postern.mail.take(email);
    expect(next.subject).toBe('Set your password');
    expect(next.text).toContain('none of the passwords given then was activated');
    expect(await subjects(email)).not.toContain(REMOVED);
  });

  test('the first link is followed by word that the later password does not work', async () => {
    const first = await signUp();
    await signUp(first.to, OTHER_PASSWORD);
    await verify(first);
    await verify(first);

    expect((await subjects(first.to)).slice(2)).toEqual([
      'A later sign-up with your address was not activated',
    ]);
  });
});
