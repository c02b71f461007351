import { expect, test } from 'vitest';
import { emailChangeMail, resetMail } from '../../../kit/areas/links.js';
import { totpCode } from '../../../kit/areas/mfa.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { REQUEST_LINK } from '../../../kit/areas/passwordless.js';
import { newEmail, newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, open } = useScreens();

async function openAt(url) {
  const tab = await open([]);
  await tab.page.goto(url);
  return tab;
}

test('the page of each link says that the browser is signed in as someone else', async () => {
  const dana = await newPerson(postern);
  const tab = await openAt(`${postern.url}/login`);
  const { page } = tab;
  await tab.signIn(dana.email);
  await page.waitForURL(/\/account/);

  // The session outlives its access token.
  postern.clock.advance(20 * 60);
  const change = await emailChangeMail(postern);
  const notice = `signed in as ${dana.email}. This link is for ${change.person.email},`;
  await page.goto(change.link);
  await tab.sees(notice);
  await tab.press('Confirm address');
  await tab.check('Your address is changed');
  await tab.sees(notice);

  async function magicLinkOf(email) {
    await postern.api.get(REQUEST_LINK, { input: { email } });
    return (await postern.mail.take(email, /sign-in link/)).link;
  }
  const acme = await newOrganization(postern);
  for (const link of [
    (await resetMail(postern)).link,
    await magicLinkOf(acme.owner.email),
    `${postern.url}/invitation?token=${(await acme.invite()).token}`,
  ]) {
    await page.goto(link);
    await tab.sees(`This browser is signed in as ${dana.email}`);
  }

  await page.goto(await magicLinkOf(dana.email));
  expect(await page.locator('main').textContent()).not.toContain('This browser');
});

test('Back stays on /login, and a link that is opened in the same tab leads to the password', async () => {
  const email = newEmail();
  const tab = await openAt(`${postern.url}/login`);
  const { page } = tab;

  await tab.press('Create an account');
  await page.waitForFunction(() => history.state !== null);
  await page.goBack();
  await tab.heading('Sign in');
  await tab.press('Create an account');
  await tab.submit({ Email: email, Password: PASSWORD }, 'Create account');
  await tab.heading('Check your inbox');

  await page.goto((await postern.mail.take(email, /Verify/)).link);
  await tab.press('Verify address');
  await tab.follow('Go to sign in');
  await page.locator('[name=password]:focus').waitFor();
  await page.keyboard.type(`${PASSWORD}\n`);
  await page.waitForURL(/\/account/);
});

test('an invitation leads a member who needs a second factor to set it up, and in', async () => {
  const [acme, { id, email }] = [await newOrganization(postern), await newPerson(postern)];
  const { token } = await acme.invite(email);
  await postern.sql('update organizations set require_mfa = true where id = $1', [acme.id]);
  const tab = await openAt(`${postern.url}/invitation?token=${token}`);

  await tab.press('Accept invitation');
  await tab.follow('Open Acme');
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.press('Authenticator app');
  const secret = (await tab.page.locator('.pn-qr code').textContent()).replaceAll(' ', '');
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Turn on');
  await tab.press('I have saved them');
  await tab.page.waitForURL((url) => !url.searchParams.has('organizationId'));

  const inside = 'select from sessions where user_id = $1 and organization_id = $2 and mfa';
  expect(await postern.sql(inside, [id, acme.id])).toHaveLength(1);
});
