import { expect, onTestFinished, test } from 'vitest';
import { createInviteCode } from '../../../src/features/admin/applications/invite-codes.ts';
import { addProvider } from '../../kit/areas/oauth.js';
import { newSsoOrganization } from '../../kit/areas/sso.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { startOidcProvider } from '../../kit/peers/oauth/oidc-provider.js';
import { newEmail, newPerson, PASSWORD } from '../../kit/people.js';
import { useExampleApp } from './example-app.js';

const { postern, open, openAs, usePolicy } = useExampleApp();

async function startProvider() {
  const provider = await startOidcProvider();
  onTestFinished(provider.stop);
  return provider;
}

async function logInAtProvider({ page }, email) {
  await page.waitForURL('**/interaction/*');
  await page.fill('[name=email]', email);
  await page.click('button');
}

test('by keyboard alone, a person signs up, verifies, signs in and writes a note', async () => {
  const email = newEmail();
  const tab = await open('/sign-up');
  const { page } = tab;
  const { keyboard } = page;

  async function typeInto(...texts) {
    for (const [index, text] of texts.entries()) {
      if (index > 0) await keyboard.press('Tab');
      await keyboard.type(text);
    }
    await keyboard.press('Enter');
  }

  async function tabTo(control) {
    for (let presses = 0; presses < 30; presses += 1) {
      if (await control.evaluate((element) => element.matches(':focus'))) return;
      await keyboard.press('Tab');
    }
    throw new Error(`Tab does not reach ${control}`);
  }

  await tab.check('Create your account');
  await typeInto('Dana Reyes', email, 'too short');
  await tab.sees('Must be at least 12 characters.');
  await page.locator('[name=password][aria-invalid=true]:focus').waitFor();
  await keyboard.press('ControlOrMeta+A');
  await typeInto(PASSWORD);
  await tab.check('Check your inbox');

  await page.goto((await postern.mail.take(email, /Verify/)).link);
  await tab.check('Verify your address');
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await tab.check('Welcome back');
  await typeInto(email, PASSWORD);
  await tab.heading('Hello, Dana');

  await tabTo(tab.field('New note'));
  await typeInto('Buy more keys');
  await tab.row('Buy more keys').waitFor();
  await tab.check('Hello, Dana');

  await tabTo(page.getByRole('button', { name: 'Clear' }));
  await keyboard.press('Enter');
  await page.locator('dialog :focus').waitFor();
  await keyboard.press('Escape');
  await tab.dialogsClosed();
  expect(await page.locator(':focus').textContent()).toBe('Clear');
});

test.each([
  ['/sign-in', ['username webauthn', 'current-password']],
  ['/sign-up', ['name', 'username', 'new-password']],
  ['/forgot-password', ['username']],
  ['/reset-password?token=any', ['new-password']],
])('the fields of %s tell a password manager what they are', async (path, expected) => {
  const { page } = await open(path);
  const fields = page.locator('input:not([type=checkbox])');
  await fields.first().waitFor();

  expect(await fields.evaluateAll((all) => all.map((one) => one.autocomplete))).toEqual(expected);
});

test('a wrong password is explained, and the right one opens the page that was asked for', async () => {
  const { email } = await newPerson(postern);
  const tab = await open('/sessions?from=mail#recent');

  await tab.signIn(email, 'not the password at all');
  expect(await tab.alert()).toMatch(/password/i);
  await tab.check('Welcome back');

  await tab.signIn(email);
  await tab.heading('Sessions');
  expect(tab.page.url()).toMatch(/\/sessions\?from=mail#recent$/);
});

test('a forgotten password is set anew by a link that works once', async () => {
  const { email } = await newPerson(postern);
  const password = 'the new way through the wall';
  const tab = await open();

  await tab.follow('Forgot password?');
  await tab.check('Reset your password');
  await tab.submit({ Email: email }, 'Send the link');
  await tab.heading('Check your inbox');

  const { link } = await postern.mail.take(email, /Reset/);
  await tab.page.goto(link);
  await tab.check('Set a new password');
  await tab.submit({ 'New password': password }, 'Set password');
  await tab.signIn(email, password);
  await tab.signedIn();

  await tab.page.goto(link);
  await tab.submit({ 'New password': `${password} again` }, 'Set password');
  expect(await tab.alert()).toMatch(/link|token/i);
});

test('a magic link signs in where it is opened, and the tab that asked follows', async () => {
  const email = newEmail();
  const tab = await open();

  await tab.follow('Email me a link');
  await tab.check('Sign in with a link');
  await tab.submit({ Email: email }, 'Email me a link');
  await tab.heading('Check your inbox');

  const other = await tab.newTab((await postern.mail.take(email)).link);
  await other.check('Finish signing in');
  await other.press('Sign in');
  await Promise.all([other.signedIn(), tab.signedIn()]);
});

test('an emailed code signs in', async () => {
  const email = newEmail();
  const tab = await open();

  await tab.follow('Email me a code');
  await tab.submit({ Email: email }, 'Email me a code');
  await tab.check('Enter your code');
  expect(await tab.field('Six-digit code').getAttribute('autocomplete')).toBe('one-time-code');

  await tab.submit({ 'Six-digit code': (await postern.mail.take(email)).code }, 'Sign in');
  await tab.signedIn();
});

test('a provider is connected, signs in, and is disconnected', async () => {
  const provider = await startProvider();
  provider.register(`${postern.url}/oauth/oidc/callback`);
  await addProvider(postern, provider);
  const [person, outside] = [await newPerson(postern), newEmail()];

  const tab = await openAs(person, '/security');
  await tab.press('Connect');
  await logInAtProvider(tab, outside);
  await tab.row(outside).waitFor();

  await tab.signOut();
  await tab.check('Welcome back');
  await tab.page.getByRole('button', { name: /^Continue with/ }).click();
  await tab.heading(`Hello, ${person.email.split('@')[0]}`);

  await tab.follow('Security');
  await tab.press('Disconnect');
  await tab.press('Disconnect');
  await tab.sees('Not connected');
});

test('a refusal at the provider is explained', async () => {
  const tab = await open('/callback?error=FORBIDDEN&reason=PROVIDER_DENIED');

  await tab.check('That did not work');
  expect(await tab.alert()).toContain('cancelled at the provider');
});

test('single sign-on enters the organization, by choice and where it is required', async () => {
  const provider = await startProvider();
  const globex = await newSsoOrganization(postern, provider, { name: 'Globex login' });
  provider.register(globex.connection.callbackUrl);
  const email = `sam@${globex.domain}`;
  await newPerson(postern, { email });

  const tab = await open();
  await tab.follow('Single sign-on');
  await tab.check('Single sign-on');
  await tab.submit({ 'Work email': email }, 'Continue');
  await logInAtProvider(tab, email);
  await tab.page.getByRole('link', { name: `Organization ${globex.name}` }).waitFor();
  await tab.signOut();

  await postern.sql('update sso_domains set require_sso = true where id = $1', [globex.domainId]);
  await tab.signIn(email);
  await tab.check('Use single sign-on');
  await tab.press('Continue with Globex login');
  await tab.signedIn();
});

test('only the methods that are on are offered', async () => {
  await usePolicy({ methods: ['EMAIL_CODE'] });
  const tab = await open();
  await tab.check('Welcome back');

  const controls = tab.page.locator('main').locator('a, button, input');
  expect(await controls.allInnerTexts()).toEqual(['Email me a code']);
});

test.each([
  ['INVITE_CODE', 'Enter your invite code'],
  ['APPROVAL', 'Waiting for approval'],
])('in the sign-up mode %s, an invite code lets a newcomer in', async (signUpMode, heading) => {
  await usePolicy({ signUpMode });
  const { code } = await createInviteCode(await asOperator(postern), {});
  const email = newEmail();

  const tab = await open('/sign-in/code');
  await tab.submit({ Email: email }, 'Email me a code');
  await tab.heading('Enter your code');
  await tab.submit({ 'Six-digit code': (await postern.mail.take(email)).code }, 'Sign in');
  await tab.check(heading);

  await tab.submit({ 'Invite code': code }, 'Continue');
  await tab.signedIn();
});

test('a mailed invite code signs in', async () => {
  const email = newEmail();
  await createInviteCode(await asOperator(postern), { email });

  const tab = await open((await postern.mail.take(email)).link);
  await tab.check('You are invited');
  await tab.press('Accept and sign in');
  await tab.signedIn();
});

test('an unknown path, and a gateway that is down, each get a page that says so', async () => {
  const tab = await open('/nowhere');
  await tab.check('There is no such page');

  await tab.page.route('/graphql', (route) => route.abort());
  await tab.follow('Start again');
  await tab.check('Something went wrong');

  await tab.page.unroute('/graphql');
  await tab.follow('Start again');
  await tab.heading('Welcome back');
});
