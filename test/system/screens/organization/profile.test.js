import { expect, test } from 'vitest';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { addCrowd, copyRow } from '../../../kit/areas/crowds.js';
import {
  newOrganization,
  SET_ROLES,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import { newEmail, newPerson } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { addAuthenticatorApp } from './authenticator-app.js';

const { postern, openAs } = useScreens();

const PROFILE = [['OrganizationProfile', { onLeave: 'record' }]];
const WAIT = { timeout: 60_000 };

const join = async (org, displayName, roleSlugs) =>
  org.addMember(roleSlugs, await newPerson(postern, { displayName }));
const sectionsOf = async (tab) =>
  (await tab.page.getByRole('navigation').getByRole('button').allInnerTexts()).map((text) =>
    text.trim(),
  );

async function manage(tab, person, action) {
  await tab.press(`Manage ${person}`);
  await tab.press(action);
}

async function rolesOf(org, { id }) {
  const { member } = await org.owner.get(
    `{ organization(id: "${org.id}") { member(userId: "${id}") { roles { slug } } } }`,
  );
  return member.roles.map(({ slug }) => slug);
}

test('an owner finds members, changes their roles from an old list, suspends and removes them', async () => {
  const acme = await newOrganization(postern);
  await acme.addRole('auditor', ['audit.read']);
  const sam = await join(acme, 'Sam Okafor', ['admin']);
  const zoe = await join(acme, 'Zoë van der Berg', ['admin']);
  await acme.invite(undefined, ['member'], zoe);
  await newApiKey(acme, { creator: zoe, scopes: ['audit.read'] });
  const tab = await openAs(acme.owner, PROFILE);
  await tab.press('Members');
  await tab.check('Members');

  await manage(tab, 'Sam Okafor', 'Change roles');
  await tab.tick('auditor');
  await acme.get(acme.owner, SET_ROLES, { userId: sam.id, roleSlugs: ['member'] });
  await tab.press('Save roles');
  expect(await tab.alert()).toContain('nothing was saved. Their roles now: Member.');
  expect(await tab.field('Admin').isChecked()).toBe(false);
  await tab.check('Roles of Sam Okafor');
  await tab.tick('auditor');
  await tab.press('Save roles');
  await tab.dialogsClosed();
  expect(await rolesOf(acme, sam)).toEqual(['member', 'auditor']);

  await manage(tab, 'Zoë van der Berg', 'Change roles');
  await tab.tick('Admin');
  await tab.sees('1 API key that they made will lose permissions.');
  await tab.page.keyboard.press('Escape');
  await manage(tab, 'Zoë van der Berg', 'Suspend');
  await tab.sees('1 invitation that they sent will stop working');
  await tab.focusIsOn('Suspend Zoë van der Berg?');
  await tab.check('Suspend Zoë van der Berg?');
  await tab.press('Suspend');
  await tab.row('Zoë').getByText('Suspended').waitFor();

  await tab.press('Invitations');
  await tab.row('Blocked').waitFor();
  await tab.press('Members');
  await tab.field('Show').selectOption('Suspended');
  await tab.row('Sam').waitFor({ state: 'detached' });
  await manage(tab, 'Zoë van der Berg', 'Reactivate');
  await tab.press('Reactivate');
  await tab.sees('No member matches.');

  await addCrowd(postern, acme, 55);
  await tab.page.reload();
  await tab.press('Show more');
  await tab.row('Sam').waitFor();
  await tab.field('Search members').fill('berg');
  await tab.row('Sam').waitFor({ state: 'detached' });
  await manage(tab, 'Zoë van der Berg', 'Remove');
  await tab.sees('1 API key that they made will be revoked.');
  await tab.press('Remove');
  await tab.sees('No member matches.');
  await tab.focusIsOn('People');
});

test('invitations are sent, resent from the end of a long list, and revoked', async () => {
  const acme = await newOrganization(postern);
  const first = await acme.invite();
  const changes = { email: `n || '@copy.example'`, token_hash: 'gen_random_uuid()' };
  await copyRow(postern, 'invitations', first.id, 1, {
    ...changes,
    email: `'late@example.com'`,
    expires_at: `now() - interval '2 days'`,
  });
  const tab = await openAs(acme.owner, PROFILE);
  await tab.press('Invitations');

  const email = newEmail();
  await tab.press('Invite');
  await tab.submit({ Email: acme.owner.email }, 'Send invitation');
  expect(await tab.alert()).toMatch(/member of Acme already/);
  await tab.check('Invite someone to Acme');
  await tab.submit({ Email: ` ${email.toUpperCase()}` }, 'Send invitation');
  await tab.row(email).getByText('Member').waitFor();
  await postern.mail.take(email, /invited/);
  await tab.check('Invitations');

  await tab.press(`Revoke for ${email}`);
  await tab.press('Revoke');
  await tab.row(email).waitFor({ state: 'detached' });

  await copyRow(postern, 'invitations', first.id, 55, {
    ...changes,
    id: `('7' || substr(gen_random_uuid()::text, 2))::uuid`,
  });
  await tab.page.reload();
  await tab.press('Show more');
  await tab.row('late@').getByText('Expired').waitFor();
  await tab.press('Resend to late@example.com');
  await tab.row('late@').getByText('Expires in 7 days').waitFor();
  await postern.mail.take('late@example.com', /invited/);
  expect(await tab.page.getByRole('listitem').count()).toBe(57);
});

test('each role is offered what it can do, and loses the rows with the right', async () => {
  const acme = await newOrganization(postern);
  await acme.addRole('recruiter', ['members.read', 'members.invite']);
  await acme.addRole('bouncer', ['members.remove']);
  const sam = await join(acme, 'Sam', ['admin']);
  await join(acme, 'Kim', ['member']);
  const invited = await acme.invite(undefined, ['owner']);
  const tab = await openAs(sam, PROFILE);
  const becomes = (roleSlugs) => acme.get(acme.owner, SET_ROLES, { userId: sam.id, roleSlugs });

  await tab.press('Invitations');
  await tab.row(invited.email).waitFor();
  await tab.press('Members');
  await manage(tab, 'Kim', 'Change roles');
  await tab.field('Admin').waitFor();
  expect(await tab.field('Owner').count()).toBe(0);
  await tab.press('Cancel');
  expect(await tab.row(acme.owner.email).getByRole('button').count()).toBe(0);
  await tab.press('Invitations');
  await tab.row(invited.email).waitFor();
  expect(await tab.row(invited.email).getByRole('button').count()).toBe(0);

  await tab.press('Members');
  await manage(tab, 'Kim', 'Suspend');
  await becomes(['recruiter']);
  await tab.press('Suspend');
  await tab.sees('Your roles do not allow this.');
  await tab.page.reload();
  await tab.row('Kim').waitFor();
  expect(await sectionsOf(tab)).toEqual(['General', 'Members', 'Invitations']);
  await tab.press('Invite');
  await tab.tick('recruiter');
  await tab.submit({ Email: 'new@example.com' }, 'Send invitation');
  await tab.dialogsClosed();
  await postern.mail.take('new@example.com', /invited/);

  await tab.press('Invite');
  await tab.field('Email').fill('later@example.com');
  await becomes(['bouncer']);
  await tab.page.keyboard.press('Enter');
  await tab.sees('Your roles in Acme have changed');
  await tab.focusIsOn('Members');
  await tab.sees('Ask an admin for the permission “View members”.');
  expect(await tab.row('Kim').count()).toBe(0);

  await becomes([]);
  await tab.page.reload();
  await tab.heading('General');
  expect(await sectionsOf(tab)).toEqual(['General']);
  await tab.press('Leave');
  await tab.sees('You lose your roles in Acme');
  await tab.press('Leave');
  await tab.focusIsOn('Choose an organization');
  expect(await tab.calls()).toEqual([['onLeave']]);
});

test('the name follows changes made elsewhere, and a required factor begins with oneself', async () => {
  const acme = await newOrganization(postern);
  const rename = (name) => acme.get(acme.owner, UPDATE_ORGANIZATION, { name });
  const tab = await openAs(acme.owner, PROFILE);
  await tab.press('Change name');
  await tab.page.locator('[name=name]:focus').waitFor();
  await tab.submit({ Name: '  Initech ' }, 'Save');
  await tab.sees('The name and the rules of Initech.');
  await tab.check('General');

  await tab.press('Change name');

  await rename('Globex');
  await expect
    .poll(() => tab.refocus().then(() => tab.field('Name').inputValue()), WAIT)
    .toBe('Globex');

  await tab.field('Name').fill('Mine');
  await rename('Theirs');
  await tab.press('Save');
  expect(await tab.alert()).toContain('nothing was saved');
  await tab.sees('Someone has renamed it to “Theirs”');
  await tab.press('Save');
  await tab.sees('The name and the rules of Mine.');

  await tab.press('Require');
  await addAuthenticatorApp(postern, tab);
  await tab.heading('Require two-step verification?');
  await tab.press('Require');
  await tab.sees('Required. Members must');
  await tab.press('Make optional');
  await tab.press('Make optional');
  await tab.sees('Optional. Each member decides.');
});

test('the only owner hands over, and is told what stops working before leaving', async () => {
  const acme = await newOrganization(postern);
  const sam = await join(acme, 'Sam Okafor', ['member']);
  await join(acme, 'Lee', ['member']);
  await acme.invite(undefined, ['owner']);
  await acme.invite();
  await acme.invite();
  await newApiKey(acme);
  const tab = await openAs(acme.owner, PROFILE);

  await tab.press('Leave');
  await tab.sees('You are the only owner of Acme.');
  await tab.press('Hand over');
  await tab.sees('1 invitation that you sent will stop working');
  await tab.press('Hand over');
  expect(await tab.alert()).toBe('Choose the new owner.');
  await tab.field('Sam Okafor').check();
  await tab.field('Search members').fill('kim');
  await tab.field('Lee').waitFor({ state: 'detached' });
  await tab.check('Hand over Acme');
  await tab.loseAnswerTo('transferOwnership');
  await tab.press('Hand over');
  await tab.sees('The server cannot be reached.');
  await tab.press('Hand over');
  await tab.dialogsClosed();
  expect([await rolesOf(acme, sam), await rolesOf(acme, acme.owner)]).toEqual([
    ['owner', 'member'],
    ['admin'],
  ]);

  await tab.row('Delete this organization').waitFor({ state: 'detached' });
  await tab.press('Leave');
  await tab.sees('2 invitations that you sent will stop working');
  await tab.sees('1 API key that you made will be revoked.');
  await tab.check('Leave Acme?');
  await tab.press('Leave');
  await tab.sees('You have left Acme.');
});
