import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import {
  enrollDestination,
  enrollTotp,
  newPhone,
  otherCode,
  reachGate,
  totpCode,
} from '../../../kit/areas/mfa.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { APP, callApi, everythingStored, isRemembered, reported, signOut } from './app.js';

const { postern, open, openAs, usePolicy } = useScreens();

const CODE = 'Six-digit code';
const TRUST = 'Trust this browser for 30 days';

const shownCodes = ({ page }) =>
  page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem').allTextContents();

/** Starts an operation that needs a step-up, and gives a function for its outcome. */
async function askForStepUp(tab) {
  postern.clock.advance(301);
  await tab.page.evaluate(() => {
    window.outcome = window.postern.api.exportMyData().then(
      () => 'done',
      (error) => error.code,
    );
  });
  await tab.heading('Confirm that it’s you');
  return () => tab.page.evaluate(() => window.outcome);
}

test('a required factor is set up across a reload, and its recovery codes cannot be lost', async () => {
  const { id, email } = await newPerson(postern);
  await usePolicy({ requireMfa: true });
  const tab = await open(APP);
  const { page } = tab;

  await tab.signIn(email);
  await tab.check('Protect your account');
  await tab.press('Authenticator app');
  await page.locator('code').waitFor();
  await page.reload();
  await tab.press('Show a new QR code');
  const secret = (await page.locator('code').textContent()).replaceAll(' ', '');
  await tab.check('Protect your account');
  expect(await everythingStored(tab)).not.toContain(secret);

  await page.reload();
  await tab.sees('If you have scanned the QR code');
  await tab.submit({ [CODE]: totpCode(postern, secret) }, 'Turn on');
  await tab.check('Save your recovery codes');
  for (let presses = 0; presses < 3; presses += 1) await page.keyboard.press('Escape');
  await tab.heading('Save your recovery codes');

  const codes = await shownCodes(tab);
  const [download] = await Promise.all([page.waitForEvent('download'), tab.follow('Download')]);
  expect((await readFile(await download.path(), 'utf8')).trim().split('\n')).toEqual(codes);
  expect(codes).toHaveLength(10);
  expect(await reported(tab, 0)).toEqual([]);
  expect(await everythingStored(tab)).not.toMatch(new RegExp(`${secret}|${codes[0]}|${PASSWORD}`));

  await tab.press('I have saved them');
  await tab.dialogsClosed();
  expect(await reported(tab)).toEqual([id]);
});

test('a reload over new recovery codes leads to others', async () => {
  const { email } = await newPerson(postern);
  await usePolicy({ requireMfa: true });
  const tab = await open(APP);
  await tab.plugInAuthenticator();

  await tab.signIn(email);
  await tab.press('Passkey');
  await tab.heading('Save your recovery codes');
  const lost = await shownCodes(tab);

  await tab.page.reload();
  await tab.check('Did you save your recovery codes?');
  await tab.press('Make new codes');
  await tab.heading('Save your recovery codes');
  expect(await shownCodes(tab)).not.toContain(lost[0]);
  await tab.press('I have saved them');
  await tab.dialogsClosed();

  await tab.page.reload();
  await tab.heading('Home');
  expect(await tab.page.locator('dialog').count()).toBe(0);
});

test('the fifth wrong code, and a ticket that has run out, lead back to the start', async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const tab = await open(APP);
  const wrong = { [CODE]: otherCode(totp.nextCode()) };

  await tab.signIn(person.email);
  await tab.check('Two-step verification');
  for (const left of ['4 tries', '3 tries', '2 tries', '1 try']) {
    await tab.submit(wrong, 'Verify');
    await tab.sees(`You have ${left} left`);
  }
  await tab.submit(wrong, 'Verify');
  await tab.heading('Sign in');
  expect(await tab.alert()).toMatch(/too many wrong tries/);

  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.heading('Two-step verification');
  postern.clock.advance(301);
  await tab.submit({ [CODE]: totp.nextCode() }, 'Verify');
  await tab.heading('Sign in');
  expect(await tab.alert()).toMatch(/run out of time/);

  await tab.page.clock.install();
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.heading('Two-step verification');
  await tab.page.clock.fastForward('05:01');
  await tab.heading('Sign in');
});

test.each(['cookie', 'bearer'])('in %s mode, trust survives a change of method', async (mode) => {
  const person = await newPerson(postern);
  const { recoveryCodes } = await enrollTotp(postern, person);
  const tab = await open(APP, { provider: { mode } });

  await tab.tick('Stay signed in');
  await tab.signIn(person.email);
  await tab.tick(TRUST);
  await tab.press('Use a recovery code');
  await tab.page.reload();
  await tab.submit({ 'Recovery code': recoveryCodes[0].toLowerCase() }, 'Verify');
  expect(await reported(tab)).toEqual([person.id]);
  expect(await isRemembered(postern, tab)).toBe(true);

  await signOut(tab);
  await tab.signIn(person.email);
  await tab.heading('Home');
});

test('<NextStep> takes a result to its end with a texted code, across a reload', async () => {
  const [person, phone] = [await newPerson(postern), newPhone()];
  await enrollDestination(postern, person, phone);
  postern.clock.advance(31);

  const gate = await reachGate(postern.api, person.email);
  const result = { ...gate, riskReasons: [] };
  const tab = await open([['NextStep', { result, onSignedIn: 'record' }]]);

  await tab.page.getByRole('button', { name: /^Text a code to/ }).click();
  await tab.field(CODE).waitFor();
  await tab.page.reload();
  await tab.check('Two-step verification');
  await tab.submit({ [CODE]: (await postern.mail.take(phone)).code }, 'Verify');
  await tab.heading('You are signed in');
  expect(await reported(tab)).toEqual([person.id]);
});

test('a passkey stays signed in by autofill and by button, steps up, and is missed aloud', async () => {
  const { email } = await newPerson(postern);
  const tab = await open(APP);
  const { page } = tab;

  // The virtual authenticator answers an autofill at once. This makes it wait for a pick.
  await page.addInitScript(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = async (options) => {
      if (options.mediation !== 'conditional') return get(options);

      await new Promise((resolve, reject) => {
        window.pick = resolve;
        options.signal.onabort = () => {
          if (window.pick === resolve) window.pick = undefined;
          reject(options.signal.reason);
        };
      });
      return get({ ...options, mediation: undefined });
    };
  });
  await tab.plugInAuthenticator();
  await page.reload();

  await tab.press('Use a passkey');
  expect(await tab.alert()).toMatch(/this device has no passkey/);

  await tab.signIn(email);
  await tab.heading('Home');
  await page.evaluate(() => window.postern.registerPasskey());

  for (const signIn of [
    () => page.evaluate(() => window.pick()),
    () => tab.press('Use a passkey'),
  ]) {
    await page.evaluate(() => delete window.pick);
    await signOut(tab);
    await page.waitForFunction(() => window.pick);
    await tab.tick('Stay signed in');
    await signIn();
    await tab.heading('Home');
    expect(await isRemembered(postern, tab)).toBe(true);
  }
  expect(await reported(tab, 3)).toHaveLength(3);

  const outcome = await askForStepUp(tab);
  await tab.press('Use a passkey');
  expect(await outcome()).toBe('done');
});

test('a step-up can be closed, names only the password, and takes an emailed code', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, APP);

  const closed = await askForStepUp(tab);
  await tab.page.keyboard.press('Escape');
  expect(await closed()).toBe('STEP_UP_REQUIRED');

  const byPassword = await askForStepUp(tab);
  await tab.submit({ Password: 'not the password at all' }, 'Verify');
  expect(await tab.alert()).toBe('The password is wrong.');
  await tab.check('Confirm that it’s you');
  await tab.submit({ Password: PASSWORD }, 'Verify');
  expect(await byPassword()).toBe('done');

  const byCode = await askForStepUp(tab);
  await tab.press(`Email a code to ${person.email}`);
  await tab.field(CODE).waitFor();
  await tab.submit({ [CODE]: (await postern.mail.take(person.email)).code }, 'Verify');
  expect(await byCode()).toBe('done');
  expect(await callApi(tab, 'me')).toMatchObject({ id: person.id });
});

test.each([
  ['de', 'Anmelden', 'Bestätigung in zwei Schritten', 'noch 4 Versuche'],
  ['ja', 'サインイン', '2段階認証', 'あと4回'],
])('a browser in %s signs in in its language', async (locale, title, secondStep, triesLeft) => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const tab = await open(APP, { locale });

  await tab.check(title);
  await tab.page.fill('[name=email]', person.email);
  await tab.page.fill('[name=password]', PASSWORD);
  await tab.press(title);
  await tab.heading(secondStep);
  await tab.page.fill('[name=code]', otherCode(totp.nextCode()));
  await tab.page.keyboard.press('Enter');
  await tab.sees(triesLeft);
});
