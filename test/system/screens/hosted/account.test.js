import { expect, onTestFinished, test } from 'vitest';
import { newApplication } from '../../../kit/areas/applications.js';
import { addProvider, providerSettings, vouchedFor } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { appWith, arrivesAs } from './hosted.js';

const { postern, site, open } = useScreens(providerSettings);

test('an application with no origins has both pages, and a passkey made on one fills in the other', async () => {
  const { id, api } = await newApplication(postern);
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google, { applicationId: id });
  const { email } = await newPerson(postern, { api });
  const tab = await open([]);
  const { page } = tab;

  await page.goto(`${postern.url}/account?applicationId=${id}&section=security`);
  await tab.signIn(email);
  await tab.check('Security');
  expect(await page.title()).toBe('Security · Orchard');

  google.person = vouchedFor(newEmail());
  await tab.press('Link Google');
  await tab.sees(google.person.claims.email);

  // The virtual authenticator picks its passkey as soon as the browser offers it in the field.
  await tab.plugInAuthenticator();
  await tab.press('Add a passkey');
  await tab.press('Passkey');
  await tab.page.getByRole('button', { name: 'I have saved them' }).click();
  await tab.dialogsClosed();

  const autofilled = page.waitForResponse((one) =>
    one.request().postData()?.includes('signInWithPasskey('),
  );
  await tab.press('Sign out');
  await autofilled;
  await tab.heading('Security');

  await page.goto(`${postern.url}/?applicationId=${id}`);
  await tab.heading('Profile');
});

test("/account shares an application's cookies, manages its organization, and leads back", async () => {
  const { owner, name } = await newOrganization(postern, { name: 'Pear Growers' });
  const tab = await open(appWith(), { path: '/notes/1' });
  const { page } = tab;
  await tab.signIn(owner.email);
  await arrivesAs(tab, owner.email);

  await page.goto(await page.evaluate(() => window.postern.accountUrl()));
  await tab.check('Profile');
  await tab.press('Organization');
  await page.locator('main').getByText(name).first().waitFor();
  await tab.press('Members');
  await tab.check('Members');
  await page.reload();
  await tab.heading('Members');

  // A secret outlasts the browser's Back, even out of the organization.
  await tab.press('Account');
  await tab.press('Organization');
  await tab.press('API keys');
  await tab.press('Create key');
  await tab.tick('View members');
  await tab.submit({ Name: 'Sync' }, 'Create key');
  const secret = await tab.field('Secret key').inputValue();
  await page.evaluate(() => history.go(-2));
  await page.locator('main h1', { hasText: 'Profile' }).waitFor();
  expect(await tab.field('Secret key').inputValue()).toBe(secret);
  await tab.press('I have saved it');

  await page.getByRole('link', { name: /^Back to/ }).click();
  await tab.heading('Notes');
  expect(page.url()).toBe(`${site.origin}/notes/1`);

  await page.goBack();
  await tab.press('Sign out');
  await tab.heading('Sign in');
  await page.goto(site.origin);
  await tab.heading('Sign in');
});

test("a user's saved language becomes the document's, and a page without script says so", async () => {
  const { email, id } = await newPerson(postern);
  await postern.sql("update users set locale = 'de' where id = $1", [id]);
  const tab = await open([]);
  await tab.page.goto(postern.url);
  await tab.signIn(email);
  await tab.page.getByRole('button', { name: 'Abmelden' }).waitFor();
  await expect.poll(() => tab.page.locator('html').getAttribute('lang')).toBe('de');

  const { page } = await open([], { javaScriptEnabled: false });
  await page.goto(postern.url);
  expect(await page.locator('main').innerText()).toContain('needs JavaScript');
});
