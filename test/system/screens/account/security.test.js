import { expect, onTestFinished, test } from 'vitest';
import { newPhone, totpCode } from '../../../kit/areas/mfa.js';
import { addProvider, vouchedFor } from '../../../kit/areas/oauth.js';
import { REQUEST_LINK } from '../../../kit/areas/passwordless.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { ME, newEmail, newPerson, PASSWORD, SIGN_UP, signIn } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, open, openAs, usePolicy } = useScreens({
  POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1',
});

const SECURITY = [['UserProfile', { section: 'security' }]];

async function confirm(tab, button, row) {
  await tab.press(button, row);
  await tab.press(button);
}

test('a removed password is explained and set anew, and then changed', async () => {
  await usePolicy({ methods: ['PASSWORD', 'MAGIC_LINK'] });
  const email = newEmail();
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  await postern.api.get(REQUEST_LINK, {
    input: { email },
  });
  const { token } = await postern.mail.take(email, /^(?!Verify)/);

  const tab = await open(SECURITY);
  await tab.page.waitForFunction(() => window.postern);
  await tab.page.evaluate((token) => window.postern.api.signInWithMagicLink({ token }), token);
  await tab
    .row('No password is set')
    .getByText('Any password from before then was removed')
    .waitFor();
  expect(await tab.page.getByRole('button', { name: 'Change password' }).count()).toBe(0);

  await tab.press('Set a password');
  await tab.submit({ 'New password': 'short' }, 'Save password');
  expect(await tab.alert()).toMatch(/12/);
  await tab.submit({ 'New password': PASSWORD }, 'Save password');
  await tab.dialogsClosed();
  const elsewhere = await signIn(postern.api, email);

  const password = 'the new way through the wall';
  await tab.press('Change password');
  await tab.submit({ 'Current password': 'not it', 'New password': password }, 'Save password');
  expect(await tab.alert()).not.toMatch(/address/);
  expect(await tab.field('Current password').getAttribute('aria-invalid')).toBe('true');
  await tab.check('Change password');
  await tab.submit({ 'Current password': PASSWORD }, 'Save password');
  await tab.dialogsClosed();
  expect((await elsewhere.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await signIn(postern.api, email, { password })).email).toBe(email);
});

test('factors are added, renamed, preferred and removed, with codes and a trusted browser', async () => {
  const [person, phone] = [await newPerson(postern), newPhone()];
  const tab = await openAs(person, ['UserProfile']);
  const codes = tab.page.getByRole('list', { name: 'Recovery codes' });
  await tab.plugInAuthenticator();

  await tab.press('Security');
  await tab.press('Add a second step');
  await tab.press('Authenticator app');
  const secret = (await tab.page.locator('.pn-qr code').textContent()).replaceAll(' ', '');
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Turn on');
  const first = await codes.textContent();
  await tab.page.keyboard.press('Escape');
  await tab.press('I have saved them');

  await tab.press('Get new codes');
  await tab.press('Get new codes');
  expect(await codes.textContent()).not.toBe(first);
  await tab.press('I have saved them');

  await tab.press('Add a second step');
  await tab.press('Text message');
  await tab.submit({ 'Phone number': phone }, 'Send a code');
  await tab.sees('We sent it to');
  await tab.submit({ 'Six-digit code': (await postern.mail.take(phone)).code }, 'Turn on');
  await tab.dialogsClosed();

  await tab.press('Add a passkey');
  await tab.press('Passkey');
  await tab.dialogsClosed();
  await tab.press('Edit', tab.row(/Chrome|Passkey/));
  await tab.submit({ Name: 'Laptop' }, 'Save');
  await tab.dialogsClosed();
  await tab.press('Edit', tab.row('Laptop'));
  await postern.sql(
    "update factors set label = 'Work laptop' where user_id = $1 and label = 'Laptop'",
    [person.id],
  );
  await tab.tick('Offer this one first');
  await tab.press('Save');
  await tab.row('Work laptop').getByText('Preferred').waitFor();
  await tab.check('Security');

  await tab.press('Sessions');
  await tab.press('Trust this browser');
  await tab.row('Trusted until').getByText('This browser').waitFor();
  await tab.press('Stop trusting');
  await tab.sees('No browser is trusted.');

  await tab.press('Security');
  postern.clock.advance(301);
  await confirm(tab, 'Remove', tab.row('Text message'));
  await tab.press('Use a passkey');
  await tab.row('Text message').waitFor({ state: 'detached' });

  await confirm(tab, 'Remove', tab.row('Work laptop'));
  await tab.row('Work laptop').waitFor({ state: 'detached' });
  await postern.sql('update users set mfa_required = true where id = $1', [person.id]);
  await tab.page.reload();
  await tab.row('Authenticator app').getByText('To remove it, add another one first.').waitFor();
  expect(await tab.page.getByRole('button', { name: /Remove|Turn off/ }).count()).toBe(0);

  await postern.sql('update users set mfa_required = false where id = $1', [person.id]);
  await tab.page.reload();
  await confirm(tab, 'Turn off');
  await tab.sees('Off. Add a second step');
});

test('an account is linked from the dialog of any page, and the last way in stays', async () => {
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(google.stop);
  await addProvider(postern, google);
  const person = await newPerson(postern);
  const tab = await openAs(person, ['UserButton'], { path: '/notes?page=2' });

  await tab.press(`Account menu for ${person.email}`);
  await tab.press('Manage account');
  await tab.press('Security');
  google.person = { error: 'access_denied' };
  await tab.press('Link Google');
  await tab.sees('Linking was cancelled at Google');

  google.person = vouchedFor(newEmail());
  await tab.press('Link Google');
  await tab.sees('Your Google account is linked.');
  await tab.row(google.person.claims.email).waitFor();
  expect(tab.page.url()).toMatch(/\/notes\?page=2$/);
  expect(await tab.page.locator(':focus').textContent()).toMatch('is linked');
  await tab.check('Linked accounts');

  const other = await openAs(await newPerson(postern), SECURITY);
  await other.press('Link Google');
  await other.sees('That Google account already belongs to another account here.');

  await usePolicy({ methods: ['OAUTH'] });
  await confirm(tab, 'Unlink');
  expect(await tab.alert()).toMatch(/last way to sign in/);
  await postern.setPolicy({ methods: ['OAUTH', 'PASSWORD'] });
  await tab.press('Unlink');
  await tab.sees('No account is linked yet.');
});
