// With link-pages, magic-link and oauth, this runs axe on every page that Postern writes.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { resetMail, submitPage, verificationMail } from '../kit/areas/links.js';
import { newOrganization } from '../kit/areas/organizations.js';
import { magicLinkMail } from '../kit/areas/passwordless.js';
import { accessibilityProblems, launchBrowser, openPage, PHONE } from '../kit/peers/browser.js';
import { newEmail, newPerson, PASSWORD } from '../kit/people.js';
import { launchPostern, usePostern } from '../kit/postern.js';

const postern = usePostern();
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function visit(url, options) {
  const { page, context, problems } = await openPage(browser, { viewport: PHONE, ...options });
  onTestFinished(() => context.close());
  await page.goto(url);

  async function check(name) {
    await page.getByRole('heading', { level: 1, name }).waitFor();
    expect([...(await accessibilityProblems(page)), ...problems], name).toEqual([]);
  }

  async function submit(password) {
    if (password) await page.locator('[type=password]').fill(password);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  }

  return { page, check, submit };
}

test("a newcomer's invitation is accessible, with a refused password too", async () => {
  const { check, submit } = await visit((await (await newOrganization(postern)).invite()).link);

  await check('Join Acme');
  await submit('short');
  await check('Join Acme');
  await submit(PASSWORD);
  await check('You have joined Acme');
});

test('an invitation to someone with an account is accessible, and can be declined', async () => {
  const [acme, { email }] = [await newOrganization(postern), await newPerson(postern)];
  const { link } = await acme.invite(email);
  const { page, check, submit } = await visit(link);

  await check('Join Acme');
  await page.getByRole('link', { name: 'Decline' }).click();
  await check('Decline the invitation?');
  await submit();
  await check('Invitation declined');
  await page.goto(link);
  await check('This link does not work');
});

test('an invitation that cannot make an account is accessible', async () => {
  const { link } = await (await newOrganization(postern)).invite();
  await postern.setPolicy({ methods: ['PASSWORD', 'MAGIC_LINK'] });

  await (await visit(link)).check('Join Acme');
});

test('the pages after a verification and a reset are accessible', async () => {
  const verification = await visit((await verificationMail(postern)).link);
  await verification.submit();
  await verification.check('Your address is verified');

  const reset = await visit((await resetMail(postern)).link);
  await reset.submit('short');
  await reset.check('Set a new password');
  await reset.submit('the new way through the wall');
  await reset.check('Your password is set');
});

test('a magic link with no redirect URL is accessible, and leads to /account', async () => {
  const { link, to } = await magicLinkMail(postern, newEmail());
  const { page, check, submit } = await visit(link);

  await check(/^Sign in to/);
  await submit();
  await page.waitForURL(`${postern.url}/account*`);
  await page.getByText(to).first().waitFor();
});

test("the inbox's refusal is accessible", async () => {
  const extraHTTPHeaders = { via: '1.1 proxy' };
  await (await visit(`${postern.url}/inbox`, { extraHTTPHeaders })).check('That did not work');
});

test('the page for too many attempts is accessible', async () => {
  const limited = await launchPostern({ POSTERN_RATE_LIMITS: 'on' });
  onTestFinished(limited.close);

  const { link } = await resetMail(limited);
  const { check, submit } = await visit(link);
  await expect
    .poll(async () => (await submitPage(link, { newPassword: 'short' })).status, {
      interval: 1,
      timeout: 60_000,
    })
    .toBe(429);

  await submit('short');
  await check('Too many attempts');
});
