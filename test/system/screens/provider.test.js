import { expect, test } from 'vitest';
import { newOrganization, SET_ROLES } from '../../kit/areas/organizations.js';
import { useScreens } from '../../kit/screens/screens.js';

const { postern, open, openAs, usePolicy } = useScreens();

const GUARDED = [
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

  await postern.setPolicy({ origins });
  await tab.press('Try again');
  await shows(tab, 'outmay not invite');
});
