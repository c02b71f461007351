import { expect, test } from 'vitest';
import { newOrganization, SET_HOME } from '../../kit/areas/organizations.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { newPerson } from '../../kit/people.js';
import { useNextApp } from './next-app.js';

const { postern, origins, open } = useNextApp();

const PAST_EXPIRY = 901;
const PAST_GRACE = 61;

/** A tab that has the cookies of a sign-in of `secondsAgo`, and has loaded no page yet. */
async function openAs(person, { secondsAgo = 0, ...options } = {}) {
  const held = newCookieBrowser(postern);
  postern.clock.advance(-secondsAgo);
  await held.signIn(person).finally(() => postern.clock.advance(secondsAgo));

  const tab = await open('near', options);
  const cookies = held.pairs().map((pair) => pair.split('='));
  await tab.page
    .context()
    .addCookies(cookies.map(([name, value]) => ({ name, value, url: origins.near })));
  return tab;
}

const statusOf = ({ page }, path) =>
  page.evaluate(async (path) => (await fetch(path)).status, path);

test.each(['near', 'far'])(
  'a person signs in, writes and signs out, with Postern %s',
  async (site) => {
    const [person, tab] = [await newPerson(postern), await open(site)];
    await tab.page.goto('/');
    await tab.sees('You are signed out');
    expect(await statusOf(tab, '/api/notes')).toBe(401);

    await tab.follow('Notes');
    await tab.signIn(person.email);
    await tab.heading('Your notes');
    expect(tab.page.url()).toBe(`${origins[site]}/notes`);

    await tab.submit({ 'New note': '<b>By an action</b>' }, 'Add');
    await tab.row('<b>By an action</b>').waitFor();
    const { notes } = await tab.page.evaluate(async () => {
      await fetch('/api/notes', { method: 'POST', body: '{"text":"By a handler"}' });
      return (await fetch('/api/notes')).json();
    });
    expect(notes.map(({ text }) => text)).toEqual(['By a handler', '<b>By an action</b>']);
    await tab.page
      .locator('header')
      .getByRole('button', { name: /account/i })
      .waitFor();
    await tab.check('Your notes');

    await tab.press('Sign out');
    await tab.sees('You are signed out');
    expect(await statusOf(tab, '/api/notes')).toBe(401);
    expect(await tab.page.context().cookies(origins[site])).not.toContainEqual(
      expect.objectContaining({ name: expect.stringMatching(/^postern_(access|refresh|csrf)/) }),
    );

    await tab.follow('Sign in');
    await tab.field('Password').waitFor();
  },
);

test('with no script, the server draws a signed-in page from an expired token, and its action works', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, { secondsAgo: PAST_EXPIRY, javaScriptEnabled: false });

  const response = await tab.page.goto('/');
  await tab.sees('You are signed in');
  expect(await response.headerValue('cache-control')).toMatch(/private.*no-store/);
  expect(await response.text()).not.toMatch(/eyJ[\w-]+\.eyJ|prt_/);

  await tab.follow('Notes');
  await tab.submit({ 'New note': 'No script' }, 'Add');
  await tab.row('No script').waitFor();
});

test('parallel requests with an expired token leave the person signed in after the grace period', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, { secondsAgo: PAST_EXPIRY });
  const context = tab.page.context();

  const [statuses, ...tabs] = await Promise.all([
    Promise.all(
      Array.from({ length: 10 }, async () => (await context.request.get('/api/notes')).status()),
    ),
    tab.newTab('/notes'),
    tab.newTab('/notes'),
  ]);
  expect(statuses).toEqual(Array(10).fill(200));
  for (const { page } of tabs) {
    await page
      .locator('header')
      .getByRole('button', { name: /account/i })
      .waitFor();
    await page.waitForLoadState('networkidle');
  }

  // Without the access cookie, the server must present the refresh token again.
  postern.clock.advance(PAST_GRACE);
  await context.clearCookies({ name: 'postern_access' });
  await tab.page.goto('/notes');
  await tab.heading('Your notes');
  postern.clock.advance(-PAST_GRACE);
  expect((await postern.events(person.id)).map(({ type }) => type)).not.toContain(
    'session.revoked',
  );
});

test("the server's pages follow the components: a switch of organization, and a sign-out", async () => {
  const person = await newPerson(postern);
  const acme = await newOrganization(postern);
  await acme.addMember(['member'], person);
  await newOrganization(postern, { owner: person, name: 'Globex' });
  await person.get(SET_HOME, { input: { organizationId: acme.id } });
  const tab = await openAs(person);
  const header = tab.page.locator('header');

  await tab.page.goto('/admin');
  await tab.heading('Nothing here');
  await tab.press('Organization: Acme');
  await tab.press('Globex Owner');
  await tab.heading('Admin');

  await header.getByRole('button', { name: /account/i }).click();
  await tab.page.getByText('Sign out', { exact: true }).click();
  await tab.field('Password').waitFor();
});

test('a revoked session is turned away by the handler, the action and the page', async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person);
  await tab.page.goto('/notes', { waitUntil: 'networkidle' });

  await person.get('mutation { signOutEverywhere { ok } }');
  await expect.poll(() => statusOf(tab, '/api/notes'), { timeout: 20_000 }).toBe(401);
  await tab.submit({ 'New note': 'Too late' }, 'Add');
  await tab.signIn(person.email);
  await tab.sees('There are no notes yet.');
});

test.each(['/notes/old', '/%6Eotes', '/notes?a=%'])('the proxy guards %s', async (path) => {
  expect((await fetch(origins.near + path)).status).toBe(401);
});

test('a page on another port cannot post with the cookies, and a bad callback offers a way on', async () => {
  const tab = await openAs(await newPerson(postern));
  const headers = { origin: 'http://localhost:1' };
  const posted = await tab.page.request.post('/api/notes', { headers, data: { text: 'Forged' } });
  expect(posted.status()).toBe(403);

  await tab.page.goto('/api/postern/callback?code=old&state=gone');
  await tab.check('The sign-in did not finish.');
});
