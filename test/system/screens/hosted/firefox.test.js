// Playwright sends commands that Debian's Firefox does not know, so Puppeteer drives it, by WebDriver BiDi.
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import { findOnPath } from '../../../kit/peers/browser.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { servePage } from '../../../kit/screens/serve-page.js';
import { appWith } from './hosted.js';

const patiently = { timeout: 60_000 };

const postern = usePostern();

test('Firefox goes through /login to the application, and signs out at /account', {
  timeout: 300_000,
}, async () => {
  const site = await servePage();
  onTestFinished(site.close);
  await postern.setPolicy({ origins: [site.origin], redirectUrls: [`${site.origin}/`] });
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);

  const executablePath = findOnPath(['firefox-esr', 'firefox']);
  const browser = await launch({ browser: 'firefox', executablePath, timeout: 120_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(patiently.timeout);

  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  await page.exposeFunction('report', (problem) => problems.push(problem));
  await page.evaluateOnNewDocument(() =>
    addEventListener('securitypolicyviolation', (event) => window.report(event.violatedDirective)),
  );

  const heading = (text) =>
    expect
      .poll(() => page.evaluate(() => document.querySelector('h1')?.textContent), patiently)
      .toBe(text);
  const type = async (selector, text) => (await page.waitForSelector(selector)).type(text);
  const press = (name) => page.locator(`button::-p-text(${name})`).click();

  const draw = JSON.stringify({ tree: appWith(), provider: { url: `${postern.url}/graphql` } });
  await page.evaluate(
    (url) => void setTimeout(() => location.assign(url)),
    `${site.origin}/?${new URLSearchParams({ draw })}`,
  );
  await heading('Sign in');
  await type('[autocomplete^=username]', person.email);
  await type('[autocomplete=current-password]', `${PASSWORD}\n`);
  await type('[autocomplete=one-time-code]', totp.nextCode());
  await page.keyboard.press('Enter');

  await heading('Notes');
  expect(await page.evaluate(async () => (await window.postern.api.me()).email)).toBe(person.email);

  await page.goto(await page.evaluate(() => window.postern.accountUrl()));
  await heading('Profile');
  await press('Security');
  await heading('Security');
  await press('Sign out');
  await heading('Sign in');
  expect(problems).toEqual([]);
});
