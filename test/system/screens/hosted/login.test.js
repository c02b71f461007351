import { expect, onTestFinished, test } from 'vitest';
import { CREATE_CODE, mailedInviteCode } from '../../../core/applications/operations.js';
import { enrollTotp, totpCode } from '../../../kit/areas/mfa.js';
import { addProvider, providerSettings, vouchedFor } from '../../../kit/areas/oauth.js';
import { addressAt, employee, newSsoOrganization } from '../../../kit/areas/sso.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { appWith, arrivesAs, signOutOfApp } from './hosted.js';

const { postern, site, open, usePolicy } = useScreens({
  ...providerSettings,
  POSTERN_PATH_PREFIX: '/auth',
});

const liveSessionsOf = (id) =>
  postern.sql(
    'select id, remember_me from sessions where user_id = $1 and revoked_at is null order by id',
    [id],
  );

async function followLink(tab, email, subject, button) {
  await tab.page.goto((await postern.mail.take(email, subject)).link);
  await tab.page.getByRole('button', { name: button }).click();
}

test('a password and a second factor, by keyboard alone, lead back to the page that was left', async () => {
  await usePolicy({
    colors: { accent: '#ffcc00' },
    legalLinks: { terms: 'https://example.com/t' },
  });
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const tab = await open(appWith(), { path: '/notes/7?sort=new', provider: { mode: 'bearer' } });
  const { page } = tab;

  async function tabTo(locator) {
    await locator.waitFor();
    for (let presses = 0; !(await locator.evaluate((one) => one.matches(':focus'))); presses++) {
      expect(presses).toBeLessThan(20);
      await page.keyboard.press('Tab');
    }
  }

  await tab.check('Sign in');
  expect(await page.title()).toMatch(/^Sign in · /);
  expect(await page.getByRole('link', { name: 'Terms' }).count()).toBe(1);
  expect(
    await page.locator('.pn-primary').evaluate((one) => getComputedStyle(one).backgroundColor),
  ).toBe('rgb(255, 204, 0)');
  expect(await tab.field('Email').getAttribute('autocomplete')).toBe('username webauthn');
  expect(await tab.field('Password').getAttribute('autocomplete')).toBe('current-password');

  await tabTo(tab.field('Email'));
  await page.keyboard.type(person.email);
  await tabTo(tab.field('Stay signed in'));
  await page.keyboard.press('Space');
  await tabTo(tab.field('Password'));
  await page.keyboard.type(`${PASSWORD}\n`);

  await tab.heading('Two-step verification');
  await page.reload();
  await tab.check('Two-step verification');
  await tabTo(page.locator('[autocomplete=one-time-code]'));
  await page.keyboard.type(`${totp.nextCode()}\n`);

  const { sid, amr } = await arrivesAs(tab, person.email);
  expect(page.url()).toBe(`${site.origin}/notes/7?sort=new`);
  expect(amr).toEqual(expect.arrayContaining(['pwd', 'otp']));
  expect((await liveSessionsOf(person.id)).slice(1)).toEqual([{ id: sid, remember_me: true }]);
  expect(await page.context().cookies()).toMatchObject([
    { name: expect.stringMatching(/^postern_browser_/), httpOnly: true },
  ]);

  await signOutOfApp(tab);
  expect(await page.getByText('Your session has ended').count()).toBe(0);
  await expect.poll(() => liveSessionsOf(person.id), { timeout: 10_000 }).toHaveLength(1);
});

test('a new user passes the bot check, verifies in another tab, sets up a factor and arrives', async () => {
  await usePolicy({ requireMfa: true, botCheck: 'PROOF_OF_WORK' });
  const email = newEmail();
  const first = await open(appWith({ screen: 'signUp', loginHint: email }));

  await first.check('Create your account');
  expect(await first.field('Password').getAttribute('autocomplete')).toBe('new-password');
  await first.submit({ Password: PASSWORD }, 'Create account');
  await first.heading('Check your inbox');

  const tab = await first.newTab('about:blank');
  await followLink(tab, email, /Verify/, 'Verify');
  await tab.page.locator('a.pn-primary').click();
  await tab.page.waitForURL(/codeChallenge/);
  await tab.submit({ Password: PASSWORD }, 'Sign in');

  await tab.page.getByRole('button', { name: /Authenticator app/ }).click();
  const secret = (await tab.page.locator('code').textContent()).replaceAll(' ', '');
  await tab.page.locator('[autocomplete=one-time-code]').fill(totpCode(postern, secret));
  await tab.page.keyboard.press('Enter');
  await tab.page.getByRole('button', { name: 'I have saved them' }).click();

  await arrivesAs(tab, email);
  await first.check('This sign-in is finished');
});

test('an emailed code arrives, and a magic link in the same browser and in another', async () => {
  const { email } = await newPerson(postern);
  const tab = await open(appWith({ loginHint: email }), { path: '/notes/1' });

  await tab.press('Email me a code');
  await tab.heading('Enter your code');
  await tab.page
    .locator('[autocomplete=one-time-code]')
    .fill((await postern.mail.take(email, /code/)).code);
  await tab.page.keyboard.press('Enter');
  await arrivesAs(tab, email);

  await signOutOfApp(tab);
  await tab.press('Email me a link');
  await tab.heading('Check your inbox');
  const phone = await open([]);
  await phone.page.evaluate(
    (draw) => {
      sessionStorage.draw = draw;
    },
    JSON.stringify({ tree: appWith(), provider: { url: `${postern.url}/graphql` } }),
  );
  await followLink(phone, email, /link/, 'Sign in');
  await arrivesAs(phone, email);

  await tab.press('Send it again');
  await tab.sees('another email is on its way');
  const beside = await tab.newTab('about:blank');
  await followLink(beside, email, /link/, 'Sign in');
  await arrivesAs(beside, email);
  expect(beside.page.url()).toBe(`${site.origin}/notes/1`);
});

test('a mailed invite code arrives, and Back does not answer the application twice', async () => {
  const [admin, email] = [await newSuperadmin(postern), newEmail()];
  await usePolicy({ signUpMode: 'INVITE_CODE' });
  await admin.get(CREATE_CODE, { input: { email } });
  const { code } = await mailedInviteCode(postern, email);
  const tab = await open(appWith());

  await tab.press('Use an invite code');
  await tab.submit({ 'Invite code': code }, 'Accept and sign in');

  await arrivesAs(tab, email);
  await tab.page.goBack();
  await tab.heading('This sign-in is finished');
});

test('a provider and single sign-on come back to /login, and go on', async () => {
  const [google, work] = [await startOpenIdServer('GOOGLE'), await startOpenIdServer('OIDC')];
  onTestFinished(() => Promise.all([google.stop(), work.stop()]));
  await addProvider(postern, google);
  const { domain } = await newSsoOrganization(postern, work);
  const [email, atWork] = [newEmail(), addressAt(domain)];
  const tab = await open(appWith());

  google.person = { error: 'access_denied' };
  await tab.press('Continue with Google');
  await tab.sees('cancelled or refused');
  google.person = vouchedFor(email);
  await tab.press('Continue with Google');
  await arrivesAs(tab, email);

  await signOutOfApp(tab);
  work.person = employee(atWork);
  await tab.press('Single sign-on');
  await tab.submit({ 'Work email': atWork }, 'Continue');
  expect((await arrivesAs(tab, atWork)).org).toBeDefined();
});

test('a session that is there is offered, and a failed hand-over can be tried again', async () => {
  const [dana, lee] = [await newPerson(postern), await newPerson(postern)];
  const tab = await open([], { provider: { mode: 'bearer' } });
  const { page } = tab;
  await page.goto(`${postern.url}/login`);
  await tab.signIn(dana.email);
  await page.waitForURL(/\/account/);

  await page.goto(site.origin);
  await page.waitForFunction(() => window.postern);
  await page.evaluate(() => void window.postern.redirectToSignIn({ prompt: 'select_account' }));
  await tab.sees(dana.email);
  await tab.check('Choose an account');
  await tab.press('Use another account');

  const isHandOver = (route) => route.request().postData().includes('handOverSession');
  await page.route('**/graphql', (route) => (isHandOver(route) ? route.abort() : route.fallback()));
  await tab.signIn(lee.email);
  await page.getByRole('button', { name: 'Try again' }).waitFor();
  await page.unroute('**/graphql');
  await tab.press('Back to sign in');
  await tab.press(`Continue as ${lee.email}`);

  await page.waitForFunction((id) => window.postern?.session?.userId === id, lee.id);
  expect(await liveSessionsOf(dana.id)).toHaveLength(1);
});

test('the application says so when a code is of no use, and leaves other codes alone', async () => {
  const tab = await open(appWith(), { path: '/?code=login.used' });

  await tab.sees('Signing in did not finish');
  await tab.press('Sign in again');
  await tab.heading('Sign in');

  const shop = await open([['SignedOut', {}, 'Hello']], { path: '/?code=SUMMER' });
  await shop.sees('Hello');
  expect(shop.page.url()).toContain('code=SUMMER');
});

test("a page's own accent comes before the application's, with the text colour that suits it", async () => {
  await usePolicy({ colors: { accent: '#ffcc00' } });
  const { page } = await open(['SignIn']);
  const colors = () =>
    page.locator('.pn-primary').evaluate((button) => {
      const { backgroundColor, color } = getComputedStyle(button);
      return [backgroundColor, color];
    });

  expect(await colors()).toEqual(['rgb(255, 204, 0)', 'rgb(0, 0, 0)']);
  await page.addStyleTag({ content: ':root { --postern-accent: navy; }' });
  expect(await colors()).toEqual(['rgb(0, 0, 128)', 'color(srgb 1 1 1)']);
});
