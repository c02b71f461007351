import { beforeAll, expect, test } from 'vitest';
import { UPDATE_MEMBER } from '../../../kit/areas/organization-admin.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newBilling } from '../../../kit/areas/plans.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, open, openAs, usePolicy } = useScreens();
let billing;

beforeAll(async () => {
  billing = await newBilling(postern);
});

test('an owner sees the seats, why nobody can be invited, and what the plan has', async () => {
  const acme = await newOrganization(postern);
  await acme.addMember(['member'], await newPerson(postern, { displayName: 'Sam Okafor' }));
  await billing.setPlan(acme, { seatLimit: 2, features: ['reports'], allowSso: false });
  const tab = await openAs(acme.owner, [
    ['Protect', { feature: 'reports', permission: 'org.read' }, '[reports]'],
    ['Protect', { feature: ['reports', 'export'], fallback: '[upgrade]' }, '[export]'],
    'OrganizationProfile',
  ]);
  await tab.sees('[reports][upgrade]');

  await tab.press('Members');
  await tab.sees('Seats in use: 2 of 2');
  await tab.sees('Acme has no free seat');
  await tab.check('Members');
  await tab.press('Invite');
  await tab.page.getByRole('dialog').getByText('Acme has no free seat').waitFor();
  await tab.page.keyboard.press('Escape');

  await tab.press('Manage Sam Okafor');
  await tab.press('Suspend');
  await tab.heading('Suspend Sam Okafor?');
  await tab.press('Suspend');
  await tab.sees('Seats in use: 1 of 2');
  await tab.press('Invite');
  await tab.sees('An invitation does not hold a seat.');
  await tab.page.keyboard.press('Escape');

  await acme.get(billing, UPDATE_MEMBER, { userId: acme.owner.id, adminMetadata: { tier: 1 } });
  await tab.press('Audit log');
  await tab.sees('Details kept by the application: changed');
  await tab.sees('changed the organization’s plan.');
  await tab.sees('Seat limit: from none to 2');
});

test.for([
  ['the component', ({ token }) => `/join?token=${token}`, 'press'],
  ["Postern's page", ({ token }) => `${postern.url}/invitation?token=${token}`, 'follow'],
])('an invitee who loses the last seat is told by %s, and joins later', async (row) => {
  const [, pathOf, use] = row;
  const acme = await newOrganization(postern);
  const tab = await open(['AcceptInvitation'], { path: pathOf(await acme.invite()) });
  const join = () => tab.submit({ Password: PASSWORD }, 'Create account and join');
  await tab.heading('Join Acme');

  await billing.setPlan(acme, { seatLimit: 1 });
  await join();
  await tab.sees('Acme has no free seat at the moment.');

  await billing.setPlan(acme, { seatLimit: 2 });
  await tab[use]('Check again');
  await join();
  await tab.heading('You have joined Acme');
});

test('nothing offers to create an organization where users may not', async () => {
  await usePolicy({ allowOrganizationCreation: false });
  const screens = ['OrganizationSwitcher', 'OrganizationProfile'];
  const tab = await openAs(await newPerson(postern), screens);

  await tab.sees('ask an admin of another to invite you');
  await tab.press('Choose an organization');
  await tab.page.getByText('To join one, ask for an invitation.').nth(1).waitFor();
  expect(await tab.page.getByRole('button', { name: 'Create organization' }).count()).toBe(0);
});
