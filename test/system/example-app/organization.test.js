import { expect, test } from 'vitest';
import { enrollTotp, signInWithTotp } from '../../kit/areas/mfa.js';
import {
  CAPABILITIES,
  newOrganization,
  REMOVE_MEMBER,
  SET_HOME,
  switchTo,
  UPDATE_ORGANIZATION,
} from '../../kit/areas/organizations.js';
import { newEmail, newPerson, PASSWORD } from '../../kit/people.js';
import { useExampleApp } from './example-app.js';

const { postern, open, openAs } = useExampleApp();

const organizationLinks = (tab) =>
  tab.page.getByRole('navigation', { name: 'Organization' }).getByRole('link').allInnerTexts();

test('a founder invites a newcomer, who joins by the link', async () => {
  const email = newEmail();
  const dana = await newPerson(postern, { displayName: 'Dana Reyes' });
  const founder = await openAs(dana, '/members');
  await founder.check('No organization is active');
  await founder.submit({ 'Name of a new organization': 'Northwind' }, 'Create');

  await founder.press('Invite');
  await founder.check('Invite someone');
  await founder.submit({ Email: email }, 'Send invitation');
  await founder.row(email).waitFor();
  await founder.check('Members');

  const newcomer = await open((await postern.mail.take(email, /invited/)).link);
  await newcomer.check('Join Northwind');
  await newcomer.submit({ Name: 'Sam Okafor', Password: PASSWORD }, 'Create account and join');
  await newcomer.page.getByRole('link', { name: 'Organization Northwind' }).waitFor();

  // The next sign-in starts in the organization that was last chosen.
  await founder.signOut();
  await founder.signIn(dana.email);
  await founder.follow('Members');
  await founder.sees('No invitation is open.');
  await founder.field('Search members').fill('sam');
  await founder.row('Dana Reyes').waitFor({ state: 'detached' });
  await founder.row('Sam Okafor').waitFor();
});

test('someone with an account signs in to accept, and a withdrawn link is refused', async () => {
  const [acme, person] = [await newOrganization(postern), await newPerson(postern)];
  const [kept, withdrawn] = [await acme.invite(person.email), await acme.invite()];

  const owner = await openAs(acme.owner, '/members');
  await owner.press('Withdraw', owner.row(withdrawn.email));
  await owner.row(withdrawn.email).waitFor({ state: 'detached' });

  const tab = await open(withdrawn.link);
  expect(await tab.alert()).toMatch(/invitation|link/);

  await tab.page.goto(kept.link);
  await tab.press('Sign in to accept');
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.press('Accept invitation');
  await tab.page.getByRole('link', { name: 'Organization Acme' }).waitFor();
});

test('a new role opens a page to a member, and the audit log tells of it', async () => {
  const acme = await newOrganization(postern);
  const sam = await acme.addMember(['member'], await newPerson(postern, { displayName: 'Sam' }));
  const member = await openAs(sam, '/audit-log');
  await member.check('You cannot see this page');
  expect(await organizationLinks(member)).not.toContain('Audit log');

  const owner = await openAs(acme.owner, '/roles');
  await owner.press('New role');
  await owner.tick('audit.read');
  await owner.check('New role');
  await owner.submit({ Name: 'Auditor', Slug: 'auditor' }, 'Save role');
  await owner.row('Auditor').waitFor();
  await owner.check('Roles');

  await owner.follow('Members');
  await owner.press('Manage Sam');
  await owner.tick('Auditor');
  await owner.check('Sam');
  await owner.press('Save roles');
  await owner.dialogsClosed();
  await owner.row('Sam').filter({ hasText: 'Auditor' }).waitFor();

  await member.page.reload();
  await member
    .row('Member roles changed')
    .filter({ hasText: `Sam, by ${acme.owner.email}` })
    .waitFor();
  await member.check('Audit log');
  await member.field('Kind of event').selectOption('role');
  await member.row('Member roles changed').waitFor({ state: 'detached' });
  await member.row('Role created').waitFor();
});

test('a form that is saved without its list of choices takes nothing away', async () => {
  const acme = await newOrganization(postern);
  await acme.addRole('auditor', ['audit.read']);
  const sam = await acme.addMember(['auditor'], await newPerson(postern, { displayName: 'Sam' }));
  const tab = await openAs(acme.owner, '/roles');
  await tab.row('auditor').waitFor();
  await tab.page.route('/graphql', (route) =>
    /query Permissions/.test(route.request().postData()) ? route.abort() : route.fallback(),
  );

  await tab.press('Edit auditor');
  await tab.submit({ Description: 'Reads the log' }, 'Save role');
  await tab.dialogsClosed();

  await tab.page.route('/graphql', (route) =>
    /query Roles/.test(route.request().postData()) ? route.abort() : route.fallback(),
  );
  await tab.page.goto('/members');
  await tab.press('Manage Sam');
  await tab.press('Save roles');
  await tab.dialogsClosed();

  const query = `{ organization(id: "${acme.id}") {
    member(userId: "${sam.id}") { roles { slug permissions } }
  } }`;
  expect((await acme.owner.get(query)).member.roles).toEqual([
    { slug: 'auditor', permissions: ['audit.read'] },
  ]);
});

test('saving the settings does not undo a change that was made elsewhere', async () => {
  const acme = await newOrganization(postern);
  const { email } = acme.owner;
  await acme.get(acme.owner, SET_HOME);
  const totp = await enrollTotp(postern, acme.owner);

  const tab = await open('/settings');
  await tab.signIn(email);
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.heading('Settings');
  await tab.field('Name').fill('Initech');

  const elsewhere = await switchTo(await signInWithTotp(postern.api, email, totp), acme.id);
  await acme.get(elsewhere, UPDATE_ORGANIZATION, { name: 'Globex', requireMfa: true });
  await tab.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await tab.sees('The name and the rules of Globex.');
  await tab.press('Save');
  await tab.sees('The name and the rules of Initech.');

  const { requireMfa } = await elsewhere.get(`{ organization(id: "${acme.id}") { requireMfa } }`);
  expect(requireMfa).toBe(true);
  expect(await tab.page.getByRole('checkbox').isChecked()).toBe(true);
});

test('a trusted browser is asked for its factor by an organization that requires one', async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const owner = await signInWithTotp(postern.api, person.email, totp);
  const acme = await newOrganization(postern, { owner });
  await acme.get(acme.owner, UPDATE_ORGANIZATION, { requireMfa: true });
  const globex = await newOrganization(postern, { owner: acme.owner, name: 'Globex' });
  await globex.get(globex.owner, SET_HOME);

  const tab = await open();
  await tab.signIn(person.email);
  await tab.tick('Trust this browser');
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.signOut();
  await tab.signIn(person.email);

  await tab.press('Globex');
  await tab.press('Acme');
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.page.getByRole('link', { name: 'Organization Acme' }).waitFor();
});

test('the audit log shows older events on request', async () => {
  const acme = await newOrganization(postern);
  for (let count = 0; count < 26; count += 1) await acme.addRole(`role-${count}`, []);

  const tab = await openAs(acme.owner, '/audit-log');
  await tab.press('Show more');
  await tab.row('Organization created').waitFor();
  expect(await tab.row('Role created').count()).toBe(26);
});

test('a member is suspended and removed, and the last owner cannot leave', async () => {
  const acme = await newOrganization(postern);
  const { email } = await acme.addMember();
  const tab = await openAs(acme.owner, '/members');

  await tab.press(`Manage ${email}`);
  await tab.press('Suspend');
  await tab.row('Suspended').getByRole('button').click();
  await tab.press('Remove');
  await tab.press('Remove');
  await tab.row('Suspended').waitFor({ state: 'detached' });

  await tab.follow('Settings');
  await tab.check('Settings');
  await tab.press('Leave');
  await tab.press('Leave');
  expect(await tab.alert()).toMatch(/owner/);
});

test("a removed member's open page goes back to the sign-in", async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const tab = await openAs(member, '/profile');

  await acme.get(acme.owner, REMOVE_MEMBER, { userId: member.id });
  await tab.follow('Members');
  await tab.heading('Welcome back');
});

test('an API key is shown once, works, and stops when it is revoked', async () => {
  const acme = await newOrganization(postern);
  const tab = await openAs(acme.owner, '/api-keys');

  await tab.press('New key');
  await tab.tick('members.read');
  await tab.check('New API key');
  await tab.submit({ Name: 'Nightly sync' }, 'Create key');
  const secret = await tab.field('Secret').inputValue();
  await tab.check('New API key');
  await tab.press('Done');
  await tab.row('Nightly sync').waitFor();
  await tab.check('API keys');

  const script = postern.api.as(secret);
  expect(await tab.page.content()).not.toContain(secret);
  expect((await script.get(CAPABILITIES)).permissions).toEqual(['members.read']);

  await tab.press('Revoke');
  await tab.press('Revoke');
  await tab.row('Revoked').waitFor();
  expect((await script.send(CAPABILITIES)).code).toBe('UNAUTHENTICATED');
});

test('an organization is renamed, switched from in every tab, and deleted', async () => {
  const { owner } = await newOrganization(postern, { name: 'Globex' });
  await newOrganization(postern, { owner, name: 'Initech' });
  const tab = await openAs(owner, '/settings');
  const other = await tab.newTab('/members');

  async function choose(name) {
    await tab.page.getByRole('banner').getByRole('button').filter({ hasText: /./ }).first().click();
    await tab.check('Your organizations');
    await tab.press(name);
    await other.sees(`The people of ${name}.`);
    await tab.dialogsClosed();
  }

  await choose('Globex');
  await choose('Initech');
  await tab.submit({ Name: 'Initrode' }, 'Save');
  await tab.sees('The name and the rules of Initrode.');

  await tab.press('Delete');
  await tab.press('Delete');
  await other.heading('No organization is active');
});
