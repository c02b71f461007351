import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { EXCHANGE } from '../kit/areas/oauth.js';
import { magicLinkMail } from '../kit/areas/passwordless.js';
import { accessibilityProblems, launchBrowser, openPage, PHONE } from '../kit/peers/browser.js';
import { newEmail } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const referrers = [];
const frontend = createServer((request, response) => {
  referrers.push(request.headers.referer ?? '');
  setTimeout(() => response.end('The application'), 1000);
});
const home = () => `http://127.0.0.1:${frontend.address().port}/home`;

const postern = usePostern(async () => {
  await once(frontend.listen(0, '127.0.0.1'), 'listening');
  return { POSTERN_PATH_PREFIX: '/auth', POSTERN_REDIRECT_URLS: home() };
});
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  frontend.close();
});

test('without JavaScript, one click on another device reaches the application with a code', async () => {
  const email = newEmail();
  const { link, token } = await magicLinkMail(postern, email);
  const { page } = await openPage(browser, { javaScriptEnabled: false });

  await page.goto(link);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL(`${home()}?code=*`);

  const code = new URL(page.url()).searchParams.get('code');
  expect((await postern.api.get(EXCHANGE, { input: { code } })).user.email).toBe(email);
  expect(referrers.join()).not.toContain(token);

  await page.goto(link);
  expect(page.url()).toBe(`${home()}?error=INVALID_TOKEN`);
});

test('a second click, while the application is slow to answer, does not lose the code', async () => {
  const { link } = await magicLinkMail(postern, newEmail());
  const { page, problems } = await openPage(browser);
  await page.goto(link);

  await page.getByRole('button').evaluate((button) => {
    button.click();
    setTimeout(() => button.click(), 500);
  });
  await page.waitForURL(`${home()}?*`);

  expect([...new URL(page.url()).searchParams.keys()]).toEqual(['code']);
  expect(problems).toEqual([]);
});

test('the page is accessible on a phone, with a long address', async () => {
  const { link } = await magicLinkMail(postern, `${'long'.repeat(15)}@example.com`);
  const { page, problems } = await openPage(browser, { viewport: PHONE });
  await page.goto(link);

  expect([...(await accessibilityProblems(page)), ...problems]).toEqual([]);
});
