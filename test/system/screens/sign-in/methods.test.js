import { expect, onTestFinished, test } from 'vitest';
import { createInviteCode } from '../../../../src/features/admin/applications/invite-codes.ts';
import { addProvider, providerSettings } from '../../../kit/areas/oauth.js';
import { newOrganization, REMOVE_MEMBER, SUSPEND } from '../../../kit/areas/organizations.js';
import { newSsoOrganization } from '../../../kit/areas/sso.js';
import { asOperator } from '../../../kit/areas/superadmin.js';
import { startOidcProvider } from '../../../kit/peers/oauth/oidc-provider.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP, VERIFY_EMAIL } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { APP, appWith, callApi, everythingStored, isRemembered, reported, signOut } from './app.js';

const { postern, site, open, openAs, usePolicy } = useScreens(providerSettings);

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

async function enterMailedCode(tab, email) {
  await tab.heading('Enter your code');
  const { code } = await postern.mail.take(email, /sign-in code/);
  await tab.submit({ 'Six-digit code': code }, 'Sign in');
}

const autocompletes = ({ page }) =>
  page
    .locator('input:not([type=checkbox])')
    .evaluateAll((all) => all.map((one) => one.autocomplete));

test('by keyboard alone, a person signs up, verifies and signs in', async () => {
  await usePolicy({
    legalLinks: { terms: 'https://example.com/terms', privacy: 'https://example.com/p' },
  });
  const email = newEmail();
  const tab = await open(appWith('SignUp'));
  const { page } = tab;

  async function type(...texts) {
    for (const [index, text] of texts.entries()) {
      if (index > 0) await page.keyboard.press('Tab');
      await page.keyboard.type(text);
    }
    await page.keyboard.press('Enter');
  }

  await tab.check('Create your account');
  expect(await autocompletes(tab)).toEqual(['name', 'username', 'new-password']);
  expect(await page.getByRole('link').allTextContents()).toEqual(['Terms', 'Privacy']);

  await type('Dana Reyes', email, 'too short');
  await page.locator('[name=password][aria-invalid=true]:focus').waitFor();
  await page.keyboard.press('ControlOrMeta+A');
  await type(PASSWORD);
  await tab.check('Check your inbox');
  expect(await everythingStored(tab)).not.toContain(PASSWORD);

  await page.reload();
  await page.locator('h1:focus', { hasText: 'Check your inbox' }).waitFor();
  const { token } = await postern.mail.take(email, /Verify/);
  await postern.api.get(VERIFY_EMAIL, { input: { token } });

  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await tab.check('Sign in');
  expect(await autocompletes(tab)).toEqual(['username webauthn', 'current-password']);

  await type('not the password at all');
  expect(await tab.alert()).toMatch(/address or password is wrong/);
  await page.keyboard.press('ControlOrMeta+A');
  await type(PASSWORD);
  await tab.heading('Home');

  const { id, displayName } = await callApi(tab, 'me');
  expect([displayName, await reported(tab)]).toEqual(['Dana Reyes', [id]]);
  expect(await isRemembered(postern, tab)).toBe(false);
});

test('a sign-up that opens a session can stay signed in', async () => {
  await usePolicy({ requireVerifiedEmail: false });
  const tab = await open(appWith('SignUp'));

  await tab.tick('Stay signed in');
  await tab.submit({ Email: newEmail(), Password: PASSWORD }, 'Create account');

  await tab.heading('Home');
  expect(await isRemembered(postern, tab)).toBe(true);
});

test('signing up with a known address promises no link, and leads on to a reset', async () => {
  const { email } = await newPerson(postern);
  const tab = await open(appWith('SignIn', { email }));

  await tab.press('Create an account');
  await tab.submit({ Password: 'another long password' }, 'Create account');
  await tab.sees('If you already have an account, there is no link');
  await tab.press('Ask for a new link');
  await tab.sees('If this address still needs verifying');
  expect((await postern.mail.take(email)).link).toBeUndefined();

  await tab.press('Back to sign in');
  await tab.press('Forgot password?');
  await tab.check('Reset your password');
  await tab.press('Send the link');
  await tab.sees(`If ${email} has an account`);
  expect((await postern.mail.take(email, /Reset/)).link).toBeDefined();
});

test('an emailed code survives a reload, and says that it removed an unverified password', async () => {
  const email = newEmail();
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  const tab = await open(APP);

  await tab.tick('Stay signed in');
  await tab.press('Email me a code');
  await tab.submit({ Email: email }, 'Email me a code');
  await tab.heading('Enter your code');
  await tab.page.reload();
  await tab.check('Enter your code');

  // A refused code is selected, so typing replaces it. The fifth ends the form.
  const wrong =
    (await postern.mail.take(email, /sign-in code/)).code === '111111' ? '222222' : '111111';
  const isSelected = () =>
    document.activeElement.selectionStart === 0 && document.activeElement.selectionEnd === 6;
  for (let tries = 1; tries <= 5; tries += 1) {
    await tab.page.keyboard.type(`${wrong}\n`);
    if (tries < 5) await tab.page.waitForFunction(isSelected);
  }
  await tab.sees('that code no longer works');
  postern.clock.advance(31);
  await tab.press('Send it again');
  await tab.sees('another email is on its way');
  await enterMailedCode(tab, email);

  await tab.check('Your password was removed');
  expect(await reported(tab, 0)).toEqual([]);
  await tab.page.reload();
  await tab.heading('Your password was removed');
  await tab.press('Continue');
  await tab.dialogsClosed();
  expect(await isRemembered(postern, tab)).toBe(true);

  await signOut(tab);
  expect(await tab.field('Email').inputValue()).toBe('');
  expect(await tab.page.getByRole('status').count()).toBe(0);
});

test('a magic link signs in where it is opened, and the tab that asked follows', async () => {
  const email = newEmail();
  const tab = await open(APP, { path: '/unlisted' });

  await tab.submit({ Email: email }, 'Email me a link');
  expect(await tab.alert()).toContain(`add ${site.origin}/unlisted to the application’s redirect`);

  await tab.page.goto(site.origin);
  await tab.tick('Stay signed in');
  await tab.press('Email me a link');
  await tab.check('Check your inbox');

  const { link } = await postern.mail.take(email);
  const other = await tab.newTab(link);
  await other.page.getByRole('button').first().click();
  await Promise.all([other.heading('Home'), tab.heading('Home')]);

  expect(other.page.url()).toBe(`${site.origin}/`);
  expect([(await reported(tab)).length, (await reported(other)).length]).toEqual([1, 1]);
  expect(await isRemembered(postern, tab)).toBe(true);
  await signOut(tab);
});

test('a provider signs in, and the page gets its query back', async () => {
  const provider = await startProvider();
  provider.register(`${postern.url}/oauth/oidc/callback`);
  await addProvider(postern, provider);

  const tab = await open(APP, { path: '/?from=mail#recent' });
  await tab.tick('Stay signed in');
  await tab.check('Sign in');
  await tab.page.getByRole('button', { name: /^Continue with/ }).click();
  await logInAtProvider(tab, newEmail());
  await tab.heading('Home');

  await expect.poll(() => tab.page.url()).toBe(`${site.origin}/?from=mail#recent`);
  expect(await isRemembered(postern, tab)).toBe(true);
});

test('a redirect that failed is explained above the form', async () => {
  const tab = await open(APP);

  for (const [query, text] of [
    ['error=FORBIDDEN&reason=PROVIDER_DENIED', /cancelled or refused at the provider/],
    ['error=INVALID_TOKEN&reason=EXPIRED', /has expired/],
    ['error=RATE_LIMITED', /too many tries/],
    ['error=FORBIDDEN&reason=constructor', /did not finish/],
    ['code=made-up', /already used, or is no longer valid/],
    ['code=made-up&state=elsewhere', /started in another browser/],
  ]) {
    await tab.page.goto(`${site.origin}/?${query}`);
    expect(await tab.alert()).toMatch(text);
    expect(tab.page.url()).toBe(`${site.origin}/`);
  }
  await tab.field('Password').waitFor();
});

test('single sign-on enters the organization, by choice and where it is required', async () => {
  const provider = await startProvider();
  const globex = await newSsoOrganization(postern, provider, { name: 'Globex login' });
  provider.register(globex.connection.callbackUrl);
  const email = `sam@${globex.domain}`;

  const tab = await open(APP);
  await tab.press('Single sign-on');
  await tab.submit({ 'Work email': 'sam@elsewhere.example' }, 'Continue');
  expect(await tab.alert()).toMatch(/not set up for this address/);
  await tab.submit({ 'Work email': email }, 'Continue');
  await logInAtProvider(tab, email);
  await tab.heading('Home');
  expect(await tab.page.evaluate(() => window.postern.session.organizationId)).toBe(globex.id);
  await signOut(tab);

  await postern.sql('update sso_domains set require_sso = true where id = $1', [globex.domainId]);
  await tab.signIn(email, 'a password that was never set');
  await tab.check('Use single sign-on');
  await tab.press('Continue with Globex login');
  await tab.heading('Home');
});

test.each([
  ['INVITE_CODE', 'Enter your invite code'],
  ['APPROVAL', 'Waiting for approval'],
])(
  'with only emailed codes and the mode %s, an invite code lets one in',
  async (signUpMode, title) => {
    await usePolicy({ signUpMode, methods: ['EMAIL_CODE'] });
    const { code } = await createInviteCode(await asOperator(postern), {});
    const email = newEmail();

    const tab = await open(APP);
    await tab.field('Email').waitFor();
    const buttons = await tab.page.getByRole('button').allInnerTexts();
    expect(buttons).toEqual(['Email me a code', 'Create an account']);

    await tab.submit({ Email: email }, 'Email me a code');
    await enterMailedCode(tab, email);
    await tab.heading(title);
    await tab.page.reload();
    await tab.check(title);
    await tab.submit({ 'Invite code': code }, 'Continue');
    await tab.heading('Home');
  },
);

test('a mailed invite code signs in, and a bare <SignIn> then says who is there', async () => {
  await usePolicy({ signInUrl: `${site.origin}/` });
  const email = newEmail();
  await createInviteCode(await asOperator(postern), { email });
  const { search } = new URL((await postern.mail.take(email)).link);

  const tab = await open(['SignIn'], { path: `/${search}` });
  await tab.check('You are invited');
  await tab.press('Accept and sign in');
  await tab.check('You are signed in');
  await tab.sees(email);

  const { id: replaced } = await callApi(tab, 'currentSession');
  const other = await newPerson(postern);
  await tab.press('Use another account');
  await tab.signIn(other.email);
  await tab.sees(other.email);

  const [row] = await postern.sql('select revoked_at from sessions where id = $1', [replaced]);
  expect(row.revoked_at).not.toBeNull();
});

test('the form says why a session ended, in every tab and after a reload', async () => {
  const [acme, globex] = [
    await newOrganization(postern),
    await newOrganization(postern, { name: 'Globex' }),
  ];
  const member = await acme.addMember();
  await globex.addMember(['member'], member);

  const tab = await openAs(member, APP);
  const other = await tab.newTab();
  await other.heading('Home');

  async function endBy(change, text) {
    await change();
    await callApi(tab, 'me').catch(() => {});
    await Promise.all([tab.sees(text), other.sees(text)]);
  }
  async function signInAgain() {
    await tab.signIn(member.email);
    await tab.heading('Home');
  }

  const userId = member.id;
  await endBy(
    () => acme.get(acme.owner, SUSPEND, { userId }),
    'Your membership of Acme was suspended',
  );
  await tab.page.reload();
  await tab.sees('Your membership of Acme was suspended');
  await tab.check('Sign in');

  await signInAgain();
  await callApi(tab, 'switchOrganization', { organizationId: globex.id });
  await endBy(
    () => globex.get(globex.owner, REMOVE_MEMBER, { userId }),
    'no longer a member of Globex',
  );

  await signInAgain();
  await endBy(() => callApi(tab, 'deleteMyAccount'), 'Your account was deleted.');
});

test('a browser that blocks storage and cookies is told so', async () => {
  const { email } = await newPerson(postern);
  const tab = await open(['SignIn']);

  await tab.page.evaluate(() => {
    const { fetch } = window;
    window.fetch = (input, init) => fetch(input, { ...init, credentials: 'omit' });
    Object.defineProperty(window, 'sessionStorage', {
      get() {
        throw new DOMException('Site data is blocked.', 'SecurityError');
      },
    });
  });
  await tab.signIn(email);
  await tab.sees('Allow cookies for this site');

  await tab.page.evaluate(() => void window.postern.redirectToSignIn());
  await tab.page.waitForURL(/\/login\?/);
});

test('offline, the form says so and can be sent again', async () => {
  const { email } = await newPerson(postern);
  const tab = await open(APP);
  const { page } = tab;

  const withoutOptions = (route) =>
    route.request().postData()?.includes('signInOptions') ? route.abort() : route.fallback();
  await page.route('**/graphql', withoutOptions);
  await page.reload();
  expect(await tab.alert()).toMatch(/cannot be reached/);
  await page.unroute('**/graphql');
  await tab.press('Try again');

  await tab.field('Email').waitFor();
  await page.context().setOffline(true);
  await tab.signIn(email);
  expect(await tab.alert()).toMatch(/cannot be reached/);
  await page.context().setOffline(false);
  await tab.press('Sign in');
  await tab.heading('Home');
});
