import formbody from '@fastify/formbody';
import Fastify from 'fastify';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { formPage } from '../../src/api/pages/layout/form-page.ts';
import { failurePage, successPage } from '../../src/api/pages/layout/notice-page.ts';
import { sendPage } from '../../src/api/pages/layout/send-page.ts';
import { paletteOf } from '../../src/platform/formats/palette.ts';
import { accessibilityProblems, launchBrowser, openPage, PHONE } from '../kit/peers/browser.js';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';
const notice = {
  title: 'All done',
  paragraphs: [`<b>${'long'.repeat(20)}@example.com</b> is ready.`],
  action: { label: 'Continue', url: '/next' },
};
const form = { title: 'Join', paragraphs: ['Tell us who you are.'], submit: 'Continue' };
const pages = {
  success: successPage(notice),
  failure: failurePage(400, notice),
  form: formPage({
    ...form,
    footnote: 'Close this page if it was not you.',
    fields: [
      { name: 'email', label: 'Email', kind: 'email', value: 'dana@example.com', readOnly: true },
      { name: 'displayName', label: 'Name', kind: 'name', optional: true },
      {
        name: 'password',
        label: 'Password',
        kind: 'new-password',
        value: 'typed before',
        hint: 'At least 12 characters.',
        problem: 'Too short.',
      },
    ],
  }),
  redirecting: formPage({ ...form, redirects: true }),
};

const site = Fastify();
const application = Fastify();
const referrers = [];
let browser;
let siteUrl;

beforeAll(async () => {
  application.addHook('onRequest', async (request) => referrers.push(request.headers.referer));
  application.get('/logo.svg', (_, reply) => reply.type('image/svg+xml').send(LOGO));
  application.get('/callback', (_, reply) =>
    reply.redirect(`http://localhost:${application.server.address().port}/home`),
  );
  application.get('/home', () => 'Home');
  const applicationUrl = await application.listen({ host: '127.0.0.1', port: 0 });

  const brand = {
    name: 'Acme',
    logoUrl: `${applicationUrl}/logo.svg`,
    palette: paletteOf({ accent: '#0a7d4f' }),
    legalLinks: { terms: applicationUrl },
  };
  site.register(formbody);
  site.get('/auth/:name', (request, reply) => sendPage(reply, brand, pages[request.params.name]));
  site.post('/auth/:name', (_, reply) => reply.redirect(`${applicationUrl}/callback`, 303));
  siteUrl = `${await site.listen({ host: '127.0.0.1', port: 0 })}/auth`;

  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await Promise.all([site.close(), application.close()]);
});

test.each(['success', 'failure', 'form'])('the %s page is accessible on a phone', async (name) => {
  const { page, problems } = await openPage(browser, { viewport: PHONE });
  await page.goto(`${siteUrl}/${name}`);

  expect(await page.locator('header img').evaluate((logo) => logo.naturalWidth)).toBeGreaterThan(0);
  expect(problems).toEqual([]);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test("a page has the application's colour", async () => {
  const { page } = await openPage(browser);
  await page.goto(`${siteUrl}/form`);

  const fill = await page
    .getByRole('button')
    .evaluate((button) => getComputedStyle(button).backgroundColor);
  expect(fill).toBe('rgb(10, 125, 79)');
});

test('a form focuses the faulty field, and never writes a password back', async () => {
  const { page } = await openPage(browser);
  const response = await page.goto(`${siteUrl}/form`);

  expect(response.status()).toBe(400);
  expect(await response.text()).not.toContain('typed before');
  expect(await page.locator(':focus').getAttribute('autocomplete')).toBe('new-password');
});

test("without JavaScript, a form follows the application's redirects and leaks no token", async () => {
  const { page } = await openPage(browser, { javaScriptEnabled: false });
  await page.goto(`${siteUrl}/redirecting?token=secret`);
  await page.getByRole('button').click();
  await page.waitForURL('**/home');

  expect(new Set(referrers.filter(Boolean))).toEqual(new Set([new URL('/', siteUrl).href]));
});
