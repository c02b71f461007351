import { expect, test } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { newOrganization, SET_ROLES } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newPerson } from '../../kit/people.js';
import { useScreens } from '../../kit/screens/screens.js';

const { postern, site, open, openAs, usePolicy } = useScreens();

const SET_TEXTS = mutation('setApplicationTexts', 'SetApplicationTextsInput', 'language');

const GUARDED = [
  ['SessionLoading', {}, 'loading'],
  ['SignedIn', {}, ['p', {}, 'in']],
  ['SignedOut', {}, ['p', {}, 'out']],
  ['Protect', { permission: 'members.invite', fallback: 'may not invite' }, 'may invite'],
];

const shows = (tab, text) =>
  expect.poll(() => tab.page.locator('main').textContent(), { timeout: 60_000 }).toBe(text);

test('the guards follow the session and the permissions, in every tab', async () => {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);

  const tab = await openAs(admin, GUARDED);
  const other = await tab.newTab();
  await shows(tab, 'inmay invite');
  await shows(other, 'inmay invite');

  await acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] });
  await expect
    .poll(() => tab.refocus().then(() => tab.page.locator('main').textContent()), {
      timeout: 60_000,
    })
    .toBe('inmay not invite');

  await tab.page.evaluate(() => window.postern.signOut());
  await shows(tab, 'outmay not invite');
  await shows(other, 'outmay not invite');
});

test('a page that cannot reach Postern says so, and goes on after a retry', async () => {
  const { origins } = (await postern.sql('select policy from applications'))[0].policy;
  await usePolicy({ origins: [] });

  const tab = await open(GUARDED);
  expect(await tab.alert()).toMatch(/cannot be reached/);
  await tab.sees('loading');

  await postern.setPolicy({ origins });
  await tab.press('Try again');
  await shows(tab, 'outmay not invite');
});

test('each mistake in a set-up is named', async () => {
  const { email } = await newPerson(postern);
  const tab = await open([['SignedOut', {}, 'SignIn']]);

  async function isTold(props, words, then) {
    const told = tab.page.waitForEvent('console', (message) => message.text().includes(words));
    await tab.page.evaluate((props) => window.redraw(props), props);
    await then?.();
    expect((await told).text()).toContain(words);
  }

  await isTold({ url: postern.url }, 'ends in /graphql');
  await isTold({ applicationId: 'acme' }, 'names no application');
  expect(await tab.alert()).toMatch(/applicationId .* names no application/);

  const otherSite = `${postern.url.replace('localhost', '127.0.0.1')}/graphql`;
  await isTold({ url: otherSite }, 'pass mode="bearer"', () => tab.signIn(email));

  await tab.page.evaluate(() => document.querySelector('[rel=stylesheet]').remove());
  await isTold({}, "Import '@postern/react/styles.css'");
});

test('the look and the texts come after a failure, and follow the props', async () => {
  const policy = { origins: [site.origin] };
  const { id: applicationId } = await newApplication(postern, { name: 'Orchard', policy });
  const input = { applicationId, language: 'ar', texts: { 'common.email': 'البريد' } };
  await (await newSuperadmin(postern)).get(SET_TEXTS, { input });

  const tab = await open(['SignIn']);
  await tab.field('Email').waitFor();

  await tab.page.route('**/graphql', (route) =>
    /signInOptions|screenTexts/.test(route.request().postData()) ? route.abort() : route.fallback(),
  );
  await tab.page.evaluate((props) => window.redraw(props), { applicationId, locale: 'ar' });
  expect(await tab.alert()).toMatch(/cannot be reached/);

  await tab.page.unroute('**/graphql');
  await tab.press('Try again');
  await tab.sees('Orchard');
  await tab.field('البريد').waitFor();
  expect(await tab.page.locator('.postern').first().getAttribute('dir')).toBe('rtl');
});

test("an application's own data and actions", async () => {
  const person = await newPerson(postern);
  const tab = await openAs(person, [['OwnData', { name: 'me' }], 'OwnList', 'UserButton']);

  // The components keep the user under the same name.
  await tab.sees('own me');
  await tab.page.getByRole('button', { name: person.email }).waitFor();

  // A page that is asked for during a reload comes after it.
  await tab.sees('first old');
  await tab.page.evaluate(() => {
    const edition = Promise.withResolvers();
    window.edition = edition.promise;
    window.list.reload();
    window.list.loadMore();
    edition.resolve('new');
  });
  await tab.sees('first new, second new');

  const keys = await tab.page.evaluate(async () => {
    const PosternError = await window.postern.request('{').catch((error) => error.constructor);
    const keys = [];
    for (const code of ['NETWORK_ERROR', 'RATE_LIMITED', 'CONFLICT', 'CONFLICT']) {
      await window.action.run(({ idempotencyKey }) => {
        keys.push(idempotencyKey);
        throw new PosternError(code, code);
      });
    }
    return keys;
  });
  // One key lasts until a try has a final answer.
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 0, 3]);
});
