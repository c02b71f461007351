import { beforeAll, expect, test } from 'vitest';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import {
  RESTORE_ORGANIZATION,
  SUSPEND_ORGANIZATION,
} from '../../../kit/areas/organization-admin.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { startSite } from '../authorization/site.js';

const { postern, open, openAs } = useScreens();
const ADVICE = 'This organization is suspended. Contact support to have it restored.';
let key;

beforeAll(async () => {
  key = await newAdminKey(postern);
});

test('a member is told why they were signed out, and finds it closed until it is restored', async () => {
  const acme = await newOrganization(postern);
  const { email } = acme.owner;
  const tab = await openAs(acme.owner, [
    ['SignedOut', {}, ['SignIn', {}]],
    ['SignedIn', {}, ['OrganizationSwitcher', {}], ['OrganizationProfile', {}]],
  ]);
  await tab.heading('General');

  await acme.get(key, SUSPEND_ORGANIZATION);
  await tab.page.reload();
  await tab.sees('Acme was suspended, so you were signed out.');

  await tab.signIn(email);
  await tab.sees(ADVICE);
  await tab.check('Choose an organization');
  expect(await tab.row('Acme').getByRole('button').count()).toBe(0);

  await acme.get(key, RESTORE_ORGANIZATION);
  await tab.page.reload();
  await tab.heading('General');
});

test('an invitation says so on both pages, and works again after a restore', async () => {
  const acme = await newOrganization(postern);
  const { token, link } = await acme.invite();
  await acme.get(key, SUSPEND_ORGANIZATION);

  const own = await open([['AcceptInvitation', {}]], { path: `/join?token=${token}` });
  await own.heading('This organization is suspended');
  const hosted = await own.newTab(link);
  await hosted.heading('This organization is suspended');

  await acme.get(key, RESTORE_ORGANIZATION);
  await hosted.page.reload();
  await hosted.heading('Join Acme');
});

test('/login shows it closed among the choices, and explains a client that names it', async () => {
  const acme = await newOrganization(postern);
  await acme.get(key, SUSPEND_ORGANIZATION);
  const site = await startSite(postern, { name: 'Planner' });
  const scope = 'openid email organization';
  const tab = await open([]);

  await site.visit(tab, { scope, organization: acme.id });
  await tab.signIn(acme.owner.email);
  await tab.sees('Acme is suspended, so Planner cannot be used with it.');

  await site.visit(tab, { scope });
  await tab.sees(ADVICE);
  await tab.press('Personal account');
  await tab.heading(`Hello ${acme.owner.email}`);
});

test('/account says why it has signed a member out', async () => {
  const acme = await newOrganization(postern);
  const tab = await open([]);
  await tab.page.goto(`${postern.url}/account?organizationId=${acme.id}`);
  await tab.signIn(acme.owner.email);
  await tab.page.getByRole('button', { name: 'Organization: Acme' }).waitFor();

  await acme.get(key, SUSPEND_ORGANIZATION);
  await tab.page.reload();
  await tab.sees('Acme was suspended, so you were signed out.');
});
