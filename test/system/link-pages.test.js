import { afterAll, beforeAll, expect, test } from 'vitest';
import { emailChangeMail, resetMail, verificationMail } from '../kit/areas/links.js';
import { accessibilityProblems, launchBrowser, openPage, PHONE } from '../kit/peers/browser.js';
import { signIn } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });
const password = 'the new way through the wall';
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const heading = (page, name) => page.getByRole('heading', { level: 1, name }).waitFor();

test('without JavaScript, a person goes from the inbox to a verified address', async () => {
  const { to } = await verificationMail(postern);
  const { page } = await openPage(browser, { javaScriptEnabled: false });

  await page.goto(`${postern.url}/inbox?to=${to}`);
  await page.getByRole('link', { name: 'View as HTML' }).click();
  await page.getByRole('link', { name: 'Verify address' }).click();
  await page.getByRole('button', { name: 'Verify address' }).click();
  await heading(page, 'Your address is verified');

  expect((await signIn(postern.api, to)).email).toBe(to);
});

test('without JavaScript, a person sets a password at the second try', async () => {
  const { link, to } = await resetMail(postern);
  const { page } = await openPage(browser, { javaScriptEnabled: false });

  await page.goto(link);
  await page.getByLabel('New password').fill('short');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').textContent()).toBe('Must be at least 12 characters.');

  await page.getByLabel('New password').fill(password);
  await page.keyboard.press('Enter');
  await heading(page, 'Your password is set');

  expect((await signIn(postern.api, to, { password })).email).toBe(to);
});

test('every page is accessible on a phone, and keeps to its own CSP', async () => {
  const { page, problems } = await openPage(browser, { viewport: PHONE });
  const change = await emailChangeMail(postern);

  async function check(title) {
    await heading(page, title);
    expect(await accessibilityProblems(page), title).toEqual([]);
  }

  await page.goto((await verificationMail(postern)).link);
  await check('Verify your email address');
  await page.goto((await resetMail(postern)).link);
  await check('Set a new password');
  await page.goto(change.link);
  await check('Confirm your new address');
  await page.getByRole('button').click();
  await check('Your address is changed');
  await page.goto(change.link);
  await check('This link does not work');
  await page.goto(`${postern.url}/inbox`);
  await check('Inbox');

  expect(problems).toEqual([]);
});
