import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { enrollTotp, newPhone, otherCode, totpCode } from '../../kit/areas/mfa.js';
import { PHONE } from '../../kit/peers/browser.js';
import { ME, newEmail, newPerson, PASSWORD, signIn } from '../../kit/people.js';
import { useExampleApp } from './example-app.js';

const { postern, open, openAs, usePolicy } = useExampleApp();
const STEP_UP = 'Confirm that it’s you';

/** Runs from the choice of a factor to the recovery codes. */
async function addAuthenticatorApp(tab, heading) {
  await tab.press('Authenticator app');
  await tab.page.getByRole('img', { name: 'QR code' }).evaluate((image) => image.decode());
  await tab.check(heading);

  const secret = (await tab.page.locator('.qr code').textContent()).replaceAll(' ', '');
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Turn on');

  const codes = tab.page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await codes.first().waitFor();
  await tab.check(heading);
  const recoveryCodes = await codes.allTextContents();
  await tab.press('I have saved them');

  return { secret, recoveryCodes };
}

// First, while Postern's clock is still that of the subgraph.
test('a subgraph asks for a step-up, and gets the operation again', async () => {
  const person = await newPerson(postern);
  postern.clock.advance(-400);
  const tab = await openAs(person);
  postern.clock.advance(400);

  await tab.submit({ 'New note': '   ' }, 'Add');
  await tab.page.locator('[name=text][aria-invalid=true]').waitFor();
  await tab.submit({ 'New note': '<b>Stays text</b>' }, 'Add');
  await tab.row('<b>Stays text</b>').waitFor();

  await tab.press('Clear');
  await tab.press('Clear');
  await tab.check(STEP_UP);
  await tab.submit({ Password: PASSWORD }, 'Verify');
  await tab.sees('Nothing yet. Write the first one.');
});

test('an authenticator app is added by QR code, and then guards the sign-in', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, '/security');
  await tab.check('Security');
  await tab.press('Add a factor');
  await tab.check('Add a second factor');
  const { secret, recoveryCodes } = await addAuthenticatorApp(tab, 'Add a second factor');
  await tab.row('Authenticator app').waitFor();

  await tab.signOut();
  await tab.signIn(person.email);
  await tab.check('One more step');
  await tab.press('Use a recovery code');
  await tab.submit({ 'Recovery code': recoveryCodes[0] }, 'Verify');
  await tab.signedIn();

  await tab.signOut();
  await tab.signIn(person.email);
  postern.clock.advance(30);
  await tab.submit({ 'Six-digit code': otherCode(totpCode(postern, secret)) }, 'Verify');
  expect(await tab.alert()).toMatch(/code/);
  await tab.tick('Trust this browser');
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Verify');
  await tab.signedIn();

  await tab.signOut();
  await tab.signIn(person.email);
  await tab.signedIn();
  await tab.follow('Sessions');
  await tab.heading('Trusted browsers');
});

test('where a second factor is required, the sign-in enrolls one', async () => {
  const { email } = await newPerson(postern);
  await usePolicy({ requireMfa: true });

  const tab = await open();
  await tab.signIn(email);
  await tab.check('Protect your account');
  await addAuthenticatorApp(tab, 'Protect your account');
  await tab.signedIn();
});

test('a phone number is added, and its texted code passes the gate', async () => {
  const [person, phone] = [await newPerson(postern), newPhone()];
  const tab = await openAs(person, '/security');

  async function enterTextedCode(button) {
    await tab.sees('We sent it to');
    await tab.submit({ 'Six-digit code': (await postern.mail.take(phone)).code }, button);
  }

  await tab.press('Add a factor');
  await tab.press('Text message');
  await tab.submit({ 'Phone number': phone }, 'Send a code');
  await enterTextedCode('Turn on');
  await tab.press('I have saved them');

  await tab.signOut();
  postern.clock.advance(60);
  await tab.signIn(person.email);
  await tab.page.getByRole('button', { name: /^Text a code/ }).click();
  await enterTextedCode('Verify');
  await tab.signedIn();
});

test('a passkey is added, signs in by autofill and by button, and steps up', async () => {
  const tab = await openAs(await newPerson(postern), '/security');
  await tab.plugInAuthenticator();
  await tab.press('Add a factor');
  await tab.press('Passkey');
  await tab.press('I have saved them');
  await tab.row('Passkey').waitFor();

  // The virtual authenticator picks the passkey that autofill offers.
  await tab.press('Sign out');
  await tab.signedIn();

  await tab.page.evaluate(() => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });
  await tab.signOut();
  await tab.press('Use a passkey');
  await tab.signedIn();

  await tab.follow('Security');
  await tab.row('Passkey').waitFor();
  await tab.check('Security');
  postern.clock.advance(301);
  await tab.press('Remove');
  await tab.press('Remove');
  await tab.press('Use a passkey');
  await tab.sees('None yet.');
});

test('a change shows, though the list was being read just before it', async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const tab = await open('/security');
  await tab.signIn(person.email);
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.check('Security');
  postern.clock.advance(301);
  await tab.press('Remove');
  await tab.press('Remove');
  await tab.heading(STEP_UP);

  // The step-up refetches the list, whose answer is made before the removal and comes after it.
  const outdated = Promise.withResolvers();
  let isFirst = true;
  await tab.page.route('/graphql', async (route) => {
    const body = route.request().postData();
    if (/mutation RemoveFactor/.test(body)) await outdated.promise;
    if (!/query Factors/.test(body) || !isFirst) return route.fallback();

    isFirst = false;
    const response = await route.fetch();
    outdated.resolve(() => route.fulfill({ response }));
  });
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.sees('None yet.');

  const deliver = await outdated.promise;
  await deliver();
  await tab.check('Security');
  expect(await tab.row('Recovery codes').count()).toBe(0);
});

test('a step-up that is closed changes nothing, and one that is passed finishes the change', async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const email = newEmail();

  const tab = await open('/profile');
  await tab.signIn(person.email);
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.check('Profile');
  postern.clock.advance(301);

  await tab.press('Change');
  await tab.submit({ 'New address': email }, 'Send the link');
  await tab.check(STEP_UP);
  await tab.page.keyboard.press('Escape');
  await tab.field('New address').waitFor();
  expect(await postern.mail.all(email)).toEqual([]);

  await tab.press('Send the link');
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.dialogsClosed();

  await tab.page.goto((await postern.mail.take(email)).link);
  await tab.check('Confirm your new address');
  await tab.press('Confirm');
  await tab.row(email).waitFor();
});

test('on a phone, a session elsewhere is listed and ended', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, '/', { viewport: PHONE });

  await tab.press('Menu');
  await tab.check(`Hello, ${person.email.split('@')[0]}`);
  await tab.follow('Sessions');
  await tab.row('This browser').waitFor();
  await tab.check('Sessions');

  await tab.press('End');
  await tab.row('Session revoked').waitFor();
  expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
});

test('a person changes their name and password, takes their data, and deletes the account', async () => {
  const person = await newPerson(postern);
  const password = 'the new way through the wall';
  const tab = await openAs(person, '/security');

  await tab.press('Change');
  await tab.check('Change your password');
  await tab.submit({ 'Current password': PASSWORD, 'New password': password }, 'Change password');
  await tab.dialogsClosed();

  await tab.follow('Profile');
  await tab.submit({ Name: 'Dana Reyes' }, 'Save');
  await tab.page.getByRole('banner').getByText('Dana Reyes').waitFor();
  const elsewhere = await signIn(postern.api, person.email, { password });
  expect((await elsewhere.get(ME)).displayName).toBe('Dana Reyes');

  const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.press('Download')]);
  expect(await text(await download.createReadStream())).toContain(person.email);

  await tab.press('Delete');
  await tab.check('Delete your account?');
  await tab.press('Delete');
  await tab.heading('Welcome back');
  expect((await elsewhere.send(ME)).code).toBe('UNAUTHENTICATED');
});
