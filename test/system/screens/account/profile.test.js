import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { newDevice } from '../../../kit/areas/devices.js';
import { newOrganization, SET_ROLES } from '../../../kit/areas/organizations.js';
import { plain } from '../../../kit/areas/pictures.js';
import { PHONE } from '../../../kit/peers/browser.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_UP,
  signIn,
  UPDATE_PROFILE,
  VERIFY_EMAIL,
} from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, openAs, usePolicy } = useScreens();

const PROFILE = [['SignedOut', {}, 'SignIn'], 'UserProfile'];
const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0';

/** Data counts as fresh for a second, so the tab comes to the front until it is read again. */
const refocusUntil = (tab, read) =>
  expect.poll(() => tab.refocus().then(read), { timeout: 60_000, interval: 200 });

test('the button opens the profile by keyboard, shows its changes, and signs out', async () => {
  const person = await newPerson(postern, { displayName: 'Dana Reyes' });
  const tab = await openAs(person, [
    ['h1', {}, 'Notes'],
    ['UserButton', { showName: true, onSignOut: 'record' }, ['a', { href: '#help' }, 'Help']],
  ]);
  const { page } = tab;

  await page.getByRole('button', { name: 'Account menu for Dana Reyes' }).press('Enter');
  await tab.sees(person.email);
  await page.getByRole('link', { name: 'Help' }).waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await tab.check('Profile');

  // The field follows a change that is made elsewhere, and such a change is no conflict.
  await tab.press('Change name');
  await person.get(UPDATE_PROFILE, { input: { displayName: 'Dana R.' } });
  await refocusUntil(tab, () => tab.field('Name').inputValue()).toBe('Dana R.');
  await tab.field('Name').fill('<b>Dana</b>');
  await person.get(UPDATE_PROFILE, { input: { displayName: 'D. R.' } });
  await tab.field('Name').press('Enter');
  await tab.row('<b>Dana</b>').waitFor();

  const choose = (buffer) =>
    page.locator('[type=file]').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer });
  await choose(Buffer.from('GIF89a'));
  expect(await tab.alert()).toMatch(/GIF/);
  await page.locator('[type=file]').evaluate((input) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new ArrayBuffer(20 * 2 ** 20 + 1)], 'huge.png'));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  });
  await tab.sees('larger than 20 MB');
  await choose(await plain(64, 64).png().toBuffer());
  await page.locator('.pn-user-trigger img').evaluate((image) => image.decode());
  await tab.press('Remove');
  await page.locator('.pn-user-trigger img').waitFor({ state: 'detached' });

  await tab.press('Change language');
  await tab.field('Language').selectOption({ label: 'Deutsch' });
  await tab.press('Save');
  await tab.heading('Profil');
  await tab.press('Sprache ändern');
  await tab.field('Sprache').selectOption('');
  await tab.press('Speichern');
  await tab.heading('Profile');

  await page.keyboard.press('Escape');
  await tab.dialogsClosed();
  await page.keyboard.press('Enter');
  await tab.press('Sign out');
  await page.waitForFunction(() => window.calls.length === 1 && window.postern.session === null);
});

test('an address is verified, and a change of it is pending until it is cancelled', async () => {
  await usePolicy({ requireVerifiedEmail: false });
  const [email, next] = [newEmail(), newEmail()];
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  const tab = await openAs(await signIn(postern.api, email), PROFILE);

  await tab.press('Verify address');
  await tab.sees(`We sent a link to ${email}. Open it`);
  const { token } = await postern.mail.take(email, /Verify/);
  await postern.api.get(VERIFY_EMAIL, { input: { token } });
  await refocusUntil(tab, () => tab.row(email).textContent()).not.toMatch('Not verified');

  // A step-up that is closed changes nothing, and one that is passed finishes the change.
  postern.clock.advance(301);
  await tab.press('Change address');
  await tab.submit({ 'New email address': next }, 'Send link');
  await tab.heading('Confirm that it’s you');
  await tab.page.keyboard.press('Escape');
  await tab.press('Send link');
  expect(await postern.mail.all(next)).toEqual([]);
  await tab.submit({ Password: PASSWORD }, 'Verify');
  await tab.dialogsClosed();

  await tab.page.reload();
  await tab.row(next).getByText('Not confirmed yet').waitFor();
  await tab.press('Cancel change');
  await tab.row(next).waitFor({ state: 'detached' });
  const link = await postern.mail.take(next);
  expect(
    (await postern.api.send(CONFIRM_EMAIL_CHANGE, { input: { token: link.token } })).code,
  ).toBe('INVALID_TOKEN');
});

test('an email factor is warned of before and after a change of address, and is moved', async () => {
  const person = await newPerson(postern);
  const next = newEmail();
  const tab = await openAs(person, PROFILE);
  await tab.heading('Profile');

  await tab.press('Security');
  await tab.press('Add a second step');
  await tab.press('Email code');
  await tab.press('Send a code');
  await tab.sees('We sent it to');
  await tab.submit({ 'Six-digit code': (await postern.mail.take(person.email)).code }, 'Turn on');
  await tab.press('I have saved them');

  await tab.press('Profile');
  await tab.press('Change address');
  await tab.sees(`codes will still go to ${person.email}`);
  await tab.submit({ 'New email address': next }, 'Send link');
  await tab.row(next).getByText('codes will still go to').waitFor();

  postern.clock.advance(61);
  const { token } = await postern.mail.take(next);
  await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });
  await tab.page.reload();
  await tab.sees(`Your address is now ${next}, but your two-step verification codes still go to`);
  await tab.check('Profile');

  await tab.press('Move codes to the new address');
  await tab.sees('Enter the code that we sent');
  await tab.submit({ 'Six-digit code': (await postern.mail.take(next)).code }, 'Move codes');
  await tab.page.getByText('still go to').waitFor({ state: 'detached' });
  await tab.dialogsClosed();

  const { mfa } = await person.get(
    '{ me { mfa { accountEmailFactorId factors { id isDefault } } } }',
  );
  expect(mfa.factors).toEqual([{ id: mfa.accountEmailFactorId, isDefault: true }]);
});

test('a long list of sessions stays open while they are ended, and survives going offline', async () => {
  const firefox = postern.api.with({ 'user-agent': FIREFOX });
  const person = await newPerson(postern, { api: firefox });
  await newDevice(person);
  for (let count = 0; count < 21; count += 1) await signIn(postern.api, person.email);
  const tab = await openAs(person, PROFILE, { viewport: PHONE });
  await tab.heading('Profile');
  const ends = tab.page.getByRole('button', { name: 'End session' });

  await tab.page.route('**/graphql', (route) =>
    /query Sessions/.test(route.request().postData()) ? route.abort() : route.fallback(),
  );
  await tab.press('Sessions');
  await tab.sees('The server cannot be reached.');
  await tab.page.unrouteAll({ behavior: 'wait' });
  await tab.press('Try again');

  await tab.press('Show more');
  const oldest = tab.row('Firefox 140 on Windows').filter({ has: ends });
  expect(await oldest.textContent()).toMatch(
    (await postern.api.get('{ signInOptions { name } }')).name,
  );
  await tab.press('End session', oldest);
  await oldest.waitFor({ state: 'detached' });
  expect(await ends.count()).toBe(21);
  expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  expect(await tab.page.locator(':focus').textContent()).toBe('Where you are signed in');

  await tab.press('End all other sessions');
  await tab.press('End all other sessions');
  await ends.first().waitFor({ state: 'detached' });
  await tab.check('Registered devices');
  await tab.press('Remove');
  await tab.press('Remove');
  await tab.page.getByText('Registered devices').waitFor({ state: 'detached' });

  await tab.press('Sign out everywhere');
  await tab.press('Sign out everywhere');
  await tab.sees('You have signed out of every browser and device.');
});

test('the history is in plain words, and no rows stay after a refusal', async () => {
  const acme = await newOrganization(postern);
  const person = await acme.addMember();
  await acme.get(acme.owner, SET_ROLES, { userId: person.id, roleSlugs: ['admin'] });
  await signIn(postern.api, person.email, { password: 'not the right one' }).catch(() => {});
  const tab = await openAs(person, PROFILE);

  await tab.press('History');
  await tab
    .row('Your roles in an organization changed')
    .getByText('Acme · By an administrator')
    .waitFor();
  await tab.row(/Started using \w/).waitFor();
  await tab.row('Signed in with a password').first().waitFor();
  expect(await tab.page.locator('.pn-rows').textContent()).not.toMatch(/enrollment|Other account/i);
  await tab.check('History');

  await tab.field('Show').selectOption({ label: 'Failed and unusual attempts' });
  await tab.row('Account created').waitFor({ state: 'detached' });
  await tab.row('Wrong password entered').waitFor();

  await person.get('mutation { signOutEverywhereElse { ok } }');
  await refocusUntil(tab, () => tab.page.getByRole('listitem').count()).toBe(0);
  await tab.sees('You were signed out from another browser or device.');
});

test('an owner takes their data, clears what blocks a deletion, and is told what went', async () => {
  const acme = await newOrganization(postern);
  const globex = await newOrganization(postern, { owner: acme.owner, name: 'Globex' });
  await globex.addMember(['owner']);
  await globex.invite();
  const { owner } = globex;
  const tab = await openAs(owner, PROFILE);

  await tab.press('Your data');
  const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.press('Download')]);
  expect(download.suggestedFilename()).toMatch(/^account-.*\.json$/);
  expect(await text(await download.createReadStream())).toContain(owner.email);

  await tab.sees('you are the only owner of 1 organization');
  await tab.check('Your data');
  expect(await tab.row('Globex').count()).toBe(0);
  await tab.press('Manage', tab.row('Acme'));
  await tab.press('Delete');
  await tab.submit({ 'Type “Acme” to confirm': 'Acme' }, 'Delete');
  await tab.dialogsClosed();

  await tab.press('Delete account');
  await tab.sees('You leave 1 organization.');
  await tab.sees('1 invitation that you sent stops working.');
  await tab.check('Delete your account?');
  await tab.submit({ 'Type your email address to confirm': newEmail() }, 'Delete account');
  expect(await tab.alert()).toBe('This is not the address of your account.');
  const typed = owner.email.toUpperCase();
  await tab.submit({ 'Type your email address to confirm': typed }, 'Delete account');
  await tab.sees('Your account was deleted.');
  expect((await owner.send(ME)).code).toBe('UNAUTHENTICATED');
});
