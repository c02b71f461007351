import { decodeJwt } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { ACR_MFA } from '../../../../src/core/oauth/acr.ts';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { enrollTotp, totpCode } from '../../../kit/areas/mfa.js';
import { addProvider, providerSettings, vouchedFor } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { requestOf } from '../../../kit/areas/provider/authorize.js';
import { newClient, newDeviceClient, newResource } from '../../../kit/areas/provider/clients.js';
import { FORBID_APP } from '../../../kit/areas/provider/connected-apps.js';
import { startDevice } from '../../../kit/areas/provider/device-flow.js';
import { outcome } from '../../../kit/areas/provider/token.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { startSite } from './site.js';

const { postern, open } = useScreens({ ...providerSettings, POSTERN_PATH_PREFIX: '/auth' });

async function followLink(tab, email, subject) {
  await tab.heading('Check your inbox');
  return tab.newTab((await postern.mail.take(email, subject)).link);
}

async function typeCode({ page }, code) {
  await page.locator('[autocomplete=one-time-code]').fill(code);
  await page.keyboard.press('Enter');
}

test("an own client's request lasts through signing up, a reset, a link and a provider", async () => {
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google);
  const [site, email, other] = [await startSite(postern), newEmail(), newEmail()];
  const first = await open([]);

  await site.visit(first, { prompt: 'create', login_hint: email });
  await first.sees('Get started with Wiki.');
  await first.page.reload();
  await first.check('Create your account');
  await first.submit({ Password: PASSWORD }, 'Create account');

  let tab = await followLink(first, email, /Verify/);
  await tab.page.getByRole('button', { name: 'Verify' }).click();
  await tab.follow('Go to sign in');
  await tab.sees('Continue to Wiki.');
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.heading(`Hello ${email}`);

  await first.check('This request is no longer open');
  expect(await first.page.getByRole('link', { name: 'Open Wiki' }).getAttribute('href')).toBe(
    site.origin,
  );

  await site.visit(first, { prompt: 'login', response_mode: 'form_post' });
  await first.sees('Wiki asks you to sign in again.');
  await first.page.reload();
  await first.sees('Wiki asks you to sign in again.');
  expect(await first.field('Email').inputValue()).toBe(email);
  await first.press('Forgot password?');
  await first.press('Send the link');
  await first.heading('Check your inbox');
  const abandoned = await first.newTab(`${site.origin}/start?prompt=login`);
  await abandoned.heading('Sign in');
  tab = await followLink(first, email, /password/);
  await tab.field('New password').fill(`${PASSWORD}!`);
  await tab.page.keyboard.press('Enter');
  await tab.follow('Go to sign in');
  await tab.submit({ Password: `${PASSWORD}!` }, 'Sign in');
  await tab.heading(`Hello ${email}`);
  expect(site.method).toBe('POST');

  await site.visit(first, { max_age: 0 });
  await first.press('Email me a link');
  await first.heading('Check your inbox');
  const phone = await open([]);
  await phone.page.goto((await postern.mail.take(email, /link/)).link);
  await phone.press('Sign in');
  await phone.check('You are signed in on this browser');
  await phone.page.reload();
  await phone.page.getByRole('link', { name: 'Open Wiki' }).waitFor();

  await first.press('Send it again');
  await first.sees('another email is on its way');
  tab = await followLink(first, email, /link/);
  await tab.press('Sign in');
  await tab.heading(`Hello ${email}`);

  await site.visit(tab, { prompt: 'select_account' });
  await tab.check('Choose an account');
  await tab.press('Use another account');
  await tab.sees('signs the present one out of all applications');
  await tab.press('Stay with the present account');
  await tab.press('Use another account');
  google.person = vouchedFor(other);
  await tab.press('Continue with Google');
  await tab.heading(`Hello ${other}`);

  // A request that was left waiting for an email does not draw a later sign-in to itself.
  for (const url of [`${site.origin}/start?prompt=login`, `${postern.url}/login?prompt=login`]) {
    await tab.page.goto(url);
    await tab.press('Forgot password?');
    await tab.submit({ Email: email }, 'Send the link');
    await tab.heading('Check your inbox');
  }
  await tab.page.goto(`${postern.url}/login?loginHint=${email}`, { referer: `${postern.url}/` });
  await tab.sees('Continue to Postern.');
});

test('a third party is shown in full, and gets the organization and the answer that were chosen', async () => {
  const [person, lee] = [
    await newPerson(postern, { displayName: 'Dana' }),
    await newPerson(postern),
  ];
  const [acme, globex] = [
    await newOrganization(postern),
    await newOrganization(postern, { name: 'Globex', owner: person }),
  ];
  await acme.addMember(['member'], person);
  const resource = await newResource(postern);
  const site = await startSite(postern, { name: 'Planner', thirdParty: true });
  const asked = {
    resource: resource.url,
    scope: 'openid email notes.read members.read members.invite',
  };
  const tab = await open([]);
  const { page } = tab;

  await site.visit(tab, asked);
  await tab.sees('to continue to Planner.');
  await tab.press('Cancel and return to Planner');
  await tab.heading('access_denied');

  await site.visit(tab, asked);
  await tab.signIn(person.email);
  await tab.check('Choose an organization');
  await tab.sees(`Signed in as ${person.email}`);
  await page.getByRole('button', { name: 'Acme' }).click();
  await tab.heading('Planner wants to use your account');
  await page.reload();
  await tab.check('Planner wants to use your account');
  await tab.sees('127.0.0.1, which is a program on this device');
  const section = (hasText) => page.locator('section').filter({ hasText }).textContent();
  expect(await section('At Notes')).toMatch(/Read your notes.*View members/);
  expect(await section('what you cannot do yourself')).toContain('Invite people');

  await tab.press('Change organization');
  await page.getByRole('button', { name: 'Globex' }).click();
  await tab.heading('Planner wants to use your account');
  expect(await section('At Notes')).toContain('Invite people');

  await tab.loseAnswerTo('continueAuthorization');
  await tab.press('Allow');
  expect(await tab.alert()).toContain('cannot be reached');
  await tab.press('Allow');
  await tab.heading(`Hello ${person.email}`);
  expect(decodeJwt(site.tokens.access_token).org).toBe(globex.id);

  await site.visit(tab, { ...asked, organization: acme.id, response_mode: 'form_post' });
  await tab.press('Switch account');
  await tab.signIn(lee.email);
  await tab.check('You cannot continue in this organization');
  await tab.press('Cancel and return to Planner');
  await tab.heading('access_denied');
  expect(site.method).toBe('POST');
});

test('a client that registered itself is named as its own claim, and a request expires', async () => {
  const resource = await newResource(postern, { allowMetadataDocuments: true });
  const client = await newClient(postern, {
    name: '<b>Agent</b>',
    publicId: 'https://agent.example/client.json',
    cachedUntil: new Date('2100-01-01'),
    source: 'METADATA_DOCUMENT',
    applicationId: null,
    thirdParty: true,
    authMethod: 'NONE',
  });
  const query = requestOf(client, {
    resource: resource.url,
    scope: 'notes.read',
    ui_locales: 'de',
  });
  const tab = await open([]);

  await tab.page.goto(`${postern.url}/oauth/authorize?${query}`);
  await tab.submit(
    { 'E-Mail-Adresse': (await newPerson(postern)).email, Passwort: PASSWORD },
    'Anmelden',
  );
  await tab.check('<b>Agent</b> möchte Ihr Konto verwenden');
  await tab.sees('hat ihren Namen selbst gewählt');
  await tab.sees('Veröffentlicht von agent.example');
  await tab.sees('weiter zu client.example');

  await postern.sql(
    "update challenges set expires_at = created_at where purpose = 'authorization-request'",
  );
  await tab.press('Erlauben');
  await tab.check('Diese Anfrage ist abgelaufen');
});

test('a device is connected after its code is typed and confirmed, and another is declined', async () => {
  const [client, person] = [await newDeviceClient(postern), await newPerson(postern)];
  const [device, unwanted] = [
    await startDevice(postern, client),
    await startDevice(postern, client),
  ];
  const tab = await open([]);

  await tab.page.goto(device.verification_uri);
  await tab.submit({ Code: 'BBBB BBBB' }, 'Continue');
  expect(await tab.alert()).toContain('This code is not right');
  await tab.check('Connect a device');
  await tab.field('Code').fill(device.user_code.toLowerCase());
  await tab.page.keyboard.press('Enter');

  await tab.sees('Continue to Deploy CLI.');
  await tab.signIn(person.email);
  await tab.check('Deploy CLI wants to use your account');
  await tab.sees(device.user_code);
  await tab.sees('Use Postern in your name');
  await tab.sees('If someone sent you this code');
  await tab.press('Allow');
  await tab.check('Your device is connected');
  expect(decodeJwt((await device.poll()).body.access_token).sub).toBe(person.id);

  await tab.page.goto(unwanted.verification_uri_complete);
  await tab.press('Continue');
  await tab.press('Cancel');
  await tab.heading('The device was not connected');
  expect(outcome(await unwanted.poll())).toBe('400 access_denied');

  await tab.page.reload();
  await tab.follow('Enter a new code');
  await tab.heading('Connect a device');
});

test('a second factor is set up or shown when the client asks for one', async () => {
  const [site, dana, lee] = [
    await startSite(postern),
    await newPerson(postern),
    await newPerson(postern),
  ];
  const tab = await open([]);

  await site.visit(tab, { acr_values: ACR_MFA });
  await tab.signIn(dana.email);
  await tab.check('Set up two-step verification');
  await tab.page.getByRole('button', { name: /Authenticator app/ }).click();
  const secret = (await tab.page.locator('code').textContent()).replaceAll(' ', '');
  await typeCode(tab, totpCode(postern, secret));
  await tab.press('I have saved them');
  await tab.heading(`Hello ${dana.email}`);
  expect(site.tokens.claims().acr).toBe(ACR_MFA);

  await site.visit(tab, { prompt: 'login' });
  await tab.signIn(lee.email);
  await tab.heading(`Hello ${lee.email}`);
  const totp = await enrollTotp(postern, lee);

  await site.visit(tab, { acr_values: ACR_MFA });
  await tab.check('Confirm that it is you');
  await typeCode(tab, totp.nextCode());
  await tab.heading(`Hello ${lee.email}`);
  expect(site.tokens.claims().acr).toBe(ACR_MFA);
});

test("another application's policy, a ban and a stale tab each leave a way on", async () => {
  const [acme, dana] = [await newOrganization(postern), await newPerson(postern)];
  const [sibling, closed] = [
    await newSiblingApplication(postern),
    await newSiblingApplication(postern, { name: 'Vault', policy: { signUpMode: 'APPROVAL' } }),
  ];
  const { url: resource } = await newResource(postern, { applicationId: sibling.id });
  const [wiki, vault, planner] = [
    await startSite(postern),
    await startSite(postern, { applicationId: closed.id }),
    await startSite(postern, { applicationId: sibling.id, name: 'Planner', thirdParty: true }),
  ];
  const tab = await open([]);
  await wiki.visit(tab);
  await tab.signIn(acme.owner.email);
  await tab.heading(`Hello ${acme.owner.email}`);

  await vault.visit(tab);
  await tab.heading('Waiting for approval');
  await tab.press('Cancel and return to Wiki');
  await tab.heading('access_denied');

  await planner.visit(tab, { resource });
  await tab.press('Allow');
  await tab.heading(`Hello ${acme.owner.email}`);

  await postern.sql('update organizations set only_approved_apps = true where id = $1', [acme.id]);
  await planner.visit(tab, { resource, scope: 'openid email members.read' });
  await tab.sees('has not approved Planner yet');

  await acme.get(acme.owner, FORBID_APP, { clientId: planner.client.id });
  await planner.visit(tab, { resource, scope: 'openid email members.read' });
  await tab.sees('Acme does not allow Planner.');
  await tab.press('Choose another organization');
  await tab.press('Personal account');
  await tab.check('Planner wants to use your account');
  expect(await tab.row('View members').textContent()).toContain('New');

  const beside = await tab.newTab('about:blank');
  await wiki.visit(beside, { prompt: 'login' });
  await beside.signIn(dana.email);
  await beside.heading(`Hello ${dana.email}`);
  await tab.press('Allow');
  await tab.heading('Choose an account');
  await tab.sees(dana.email);

  await planner.visit(tab, { resource, id_token_hint: planner.tokens.id_token });
  await tab.sees('Planner expects another account');

  await planner.visit(tab, { resource });
  await tab.heading('Planner wants to use your account');
  await beside.page.goto(`${postern.url}/oauth/logout`);
  await beside.press('Sign out of all applications');
  await beside.heading('You are signed out');
  await tab.press('Allow');
  await tab.sees('You were signed out while this page was open.');
});
