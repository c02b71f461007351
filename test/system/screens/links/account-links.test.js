import { expect, test } from 'vitest';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import {
  contestedMail,
  emailChangeMail,
  resetMail,
  verificationMail,
} from '../../../kit/areas/links.js';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import { magicLinkMail } from '../../../kit/areas/passwordless.js';
import { mutation } from '../../../kit/client.js';
import { ME, newEmail, newPerson, RESET, signIn } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, site, urlOf, open, openAs } = useScreens();
const password = 'the new way through the wall';
const at = ({ token }) => ({ path: `/link?token=${token}` });
const userOf = (tab) => tab.page.evaluate(() => window.postern.api.me());

test('after two sign-ups, the resent link says why it needs a password, and takes one', async () => {
  const mail = await contestedMail(postern);
  const tab = await open([['VerifyEmail', { signInUrl: '/enter', navigate: 'record' }]], at(mail));

  await tab.check('Verify your email address');
  await tab.sees('none of those passwords will work');
  await tab.submit({ 'New password': 'short' }, 'Verify and set password');
  expect(await tab.alert()).toBe('Must be at least 12 characters.');
  await tab.field('New password').fill(password);
  await tab.page.keyboard.press('Enter');
  await tab.check('Your password is set');

  await tab.follow('Go to sign in');
  expect(await tab.calls()).toEqual([['navigate', '/enter']]);
  await tab.page.goto(urlOf(['SignIn']));
  expect(await tab.field('Email').inputValue()).toBe(mail.to);
  await tab.submit({ Password: password }, 'Sign in');
  await tab.heading('You are signed in');
});

test('an expired verification link sends a new one, which works when given as a prop', async () => {
  const mail = await verificationMail(postern);
  postern.clock.advance(24 * 3600 + 1);
  const tab = await open(['VerifyEmail'], at(mail));

  await tab.sees(`It was sent to ${mail.to}, and has expired.`);
  await tab.press('Send a new link');
  await tab.check('Check your email');

  const { token } = await postern.mail.take(mail.to, /Verify/);
  await tab.page.goto(urlOf([['VerifyEmail', { token }]]));
  await tab.press('Verify address');
  await tab.heading('Your address is verified');
  await tab.page.reload();
  await tab.sees(`${mail.to} was verified already`);
});

test('a reset link is refused before any typing once it is used, in a stale tab too', async () => {
  const mail = await resetMail(postern);
  const tab = await open(['ResetPassword'], at(mail));
  await tab.check('Set a new password');
  await tab.sees(`This signs ${mail.to} out on every device.`);

  await postern.api.get(RESET, { input: { token: mail.token, newPassword: `${password} first` } });
  await expect
    .poll(() => tab.refocus().then(() => tab.field('New password').count()), { timeout: 60_000 })
    .toBe(0);
  await tab.check('This link does not work any more');
  await tab.sees(`It was sent to ${mail.to}, and has been used already.`);

  await tab.page.goto(urlOf(['ResetPassword'], at({ token: mail.token.slice(1) })));
  await tab.check('This link does not work');
  await tab.submit({ Email: mail.to }, 'Send a new link');
  await tab.heading('Check your email');

  await tab.page.goto(urlOf(['ResetPassword'], at(await postern.mail.take(mail.to, /Reset/))));
  await tab.loseAnswerTo('resetPassword');
  await tab.submit({ 'New password': password }, 'Set password');
  expect(await tab.alert()).toContain('cannot be reached');
  await tab.press('Set password');
  await tab.heading('Your password is set');
  expect((await signIn(postern.api, mail.to, { password })).id).toBe(mail.person.id);
});

test('a welcome link greets a newcomer, and takes their first password', async () => {
  const [key, email] = [await newAdminKey(postern), newEmail()];
  await key.get(mutation('createUser', 'CreateUserInput', '__typename'), {
    input: { email, sendWelcomeMail: true },
  });
  const tab = await open(['ResetPassword'], at(await postern.mail.take(email)));

  await tab.sees(`Choose the password with which you will sign in as ${email}.`);
  await tab.submit({ 'New password': password }, 'Set password');
  await tab.heading('Your password is set');
});

test('a change of address names its account in a browser that is signed in as another', async () => {
  const [mail, other] = [await emailChangeMail(postern), await newPerson(postern)];
  const tab = await openAs(other, [['ConfirmEmailChange', { navigate: 'record' }]], at(mail));
  const warning = `This browser is signed in as ${other.email}. This link is for ${mail.person.email}`;

  await tab.sees(warning);
  await tab.check('Confirm your new address');
  await tab.press('Confirm address');
  await tab.check('Your address is changed');
  await tab.sees(`The account of ${mail.person.email} now signs in as ${mail.to}.`);
  await tab.sees(warning);
  await tab.sees(`Continue as ${other.email}`);
  expect((await mail.person.get(ME)).email).toBe(mail.to);

  await tab.press('Sign out and switch account');
  expect(await tab.calls()).toEqual([['navigate', '/']]);
  expect(await userOf(tab)).toBeNull();
  await tab.page.reload();
  await tab.sees('has been used already');
});

test('a link that cannot be read offers to try again, in the language of the browser', async () => {
  const tab = await open([], { locale: 'de' });
  const isPreview = (route) => route.request().postData()?.includes('linkPreview(');
  await tab.page.route('**/graphql', (route) =>
    isPreview(route) ? route.abort() : route.fallback(),
  );
  await tab.page.goto(urlOf(['ResetPassword'], at(await resetMail(postern))));

  await tab.page.getByRole('alert').waitFor();
  await tab.check('Ihr Link wird geprüft');
  await tab.page.unrouteAll();
  await tab.page.getByRole('button').click();
  await tab.heading('Neues Passwort festlegen');
});

test("a magic link replaces another's session after a second factor and a reload, and goes on", async () => {
  const [person, other] = [await newPerson(postern), await newPerson(postern)];
  const totp = await enrollTotp(postern, person);
  const redirectUrl = `${site.origin}/`;
  const mail = await magicLinkMail(postern, person.email, { redirectUrl });
  const tab = await openAs(other, [['MagicLink', { navigate: 'record' }]], at(mail));

  await tab.sees(`This browser is signed in as ${other.email}.`);
  await tab.check(/^Sign in to/);
  await tab.press('Sign in');
  await tab.heading('Two-step verification');
  await tab.page.reload();
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');

  await tab.check('You are signed in');
  expect(await tab.calls()).toEqual([['navigate', redirectUrl]]);
  expect((await userOf(tab)).email).toBe(person.email);
});

test('a magic link makes an account once, and then offers a new link', async () => {
  const mail = await magicLinkMail(postern, newEmail());
  const tab = await open([['MagicLink', { onSignedIn: 'record' }]], at(mail));

  await tab.sees(`You are about to make an account and sign in as ${mail.to}.`);
  await tab.press('Sign in');
  await tab.heading('You are signed in');
  expect(await tab.calls()).toMatchObject([['onSignedIn', { emailVerified: true }, null]]);

  await tab.page.evaluate(() => window.postern.signOut());
  await tab.press('Send a new link');
  await tab.heading('Check your email');
  expect((await postern.mail.take(mail.to, /sign-in link/)).token).not.toBe(mail.token);
});
