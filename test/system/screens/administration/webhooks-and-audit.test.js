import { readFile } from 'node:fs/promises';
import { Webhook } from 'standardwebhooks';
import { expect, it, onTestFinished, vi } from 'vitest';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import {
  DELETE_ROLE,
  LEAVE,
  newOrganization,
  REVOKE_INVITATION,
  SET_ROLES,
  UPDATE_ORGANIZATION,
  UPDATE_ROLE,
} from '../../../kit/areas/organizations.js';
import {
  CREATE_ENDPOINT,
  READ_ENDPOINT,
  startReceiver,
  WAIT,
} from '../../../kit/areas/webhooks.js';
import { newPerson } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, openAs } = useScreens({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });

const named = (displayName) => newPerson(postern, { displayName });
const openSection = (person, section) => openAs(person, [['OrganizationProfile', { section }]]);

async function takeSecret(tab) {
  const secret = await tab.field('Signing secret').inputValue();
  await tab.press('I have saved it');
  return new Webhook(secret);
}

it('takes an endpoint from its first secret to its deletion, with `webhooks.manage` alone', async () => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const inbox = receiver.newInbox(() => [410]);
  const acme = await newOrganization(postern);
  await acme.addRole('hooks', ['webhooks.manage']);
  const tab = await openSection(await acme.addMember(['hooks']), 'webhooks');

  await tab.press('Add endpoint');
  await tab.tick('All events');
  await tab.submit({ URL: 'nowhere' }, 'Add endpoint');
  await tab.sees('Choose at least one event.');
  await tab.tick('role.*');
  await tab.tick('member.joined');
  await tab.press('Add endpoint');
  await tab.page.locator('[name=url][aria-invalid=true]').waitFor();
  await tab.check('Add endpoint');
  await tab.loseAnswerTo('createWebhookEndpoint');
  await tab.submit({ URL: inbox.url }, 'Add endpoint');
  await tab.sees('The server cannot be reached.');
  await tab.press('Add endpoint');
  const first = await takeSecret(tab);

  await tab.press(`Open ${inbox.url}`);
  await tab.press('Send test event');
  const [test] = await inbox.received(1);
  expect(first.verify(test.body, test.headers).type).toBe('webhook.tested');
  await tab.sees('HTTP 410 after');
  await tab.sees('because it answered that it is gone');
  await tab.page.reload();
  await tab.check('Deliveries');

  inbox.answer = () => [204];
  await tab.press('Turn on');
  // The test event has waited, and is tried again.
  postern.clock.advance(30);
  await inbox.received(2);
  await tab.press('Rotate secret');
  await tab.field('The old secret stops').selectOption('At once, because it has leaked');
  await tab.press('Rotate secret');
  const second = await takeSecret(tab);
  await tab.row('webhook.tested').getByRole('button').click();
  await tab.check('webhook.tested');
  await tab.press('Send again');
  const [, , again] = await inbox.received(3);
  expect(second.verify(again.body, again.headers).id).toBe(test.headers['webhook-id']);
  expect(() => first.verify(again.body, again.headers)).toThrow();

  inbox.answer = () => [302, { location: '/moved' }];
  await tab.press('Send test event');
  await tab.sees('Answered with a redirect, which is not followed');

  await tab.press('Edit');
  await tab.tick('member.*');
  await tab.submit({ 'Description (optional)': 'Billing' }, 'Save');
  await tab.sees('Billing');
  await tab.press('Turn off');
  await tab.press('Turn off');
  await tab.sees('This endpoint was turned off.');
  await tab.press('All endpoints');
  await tab.check('Endpoints');
  expect(await tab.row('Billing').textContent()).toMatch(/OffBillingrole\.\*member\.\*Open$/);

  await tab.press(`Open ${inbox.url}`);
  await tab.press('Delete');
  await tab.press('Delete');
  await tab.sees('There are no endpoints yet.');
});

it.each([
  ['deliveries', 'WebhookEndpointDeliveries', 'WebhookEndpoints'],
  ['endpoints', 'WebhookEndpoints', 'WebhookEndpointDeliveries'],
])('shows all of an attempt that ends just after the %s were read', async (_, early, late) => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const [earlyRead, attempt] = [Promise.withResolvers(), Promise.withResolvers()];
  const inbox = receiver.newInbox(() => earlyRead.promise.then(() => [410]));
  const acme = await newOrganization(postern);
  const { endpoint } = await acme.get(acme.owner, CREATE_ENDPOINT, {
    url: inbox.url,
    eventTypes: ['role.*'],
  });
  const tab = await openSection(acme.owner, 'webhooks');
  await tab.press(`Open ${inbox.url}`);
  await tab.sees('There are no deliveries to show.');

  await tab.page.route('**/graphql', async (route) => {
    const asks = (name) => route.request().postData()?.includes(`query ${name}(`);
    if (asks(late)) await attempt.promise;
    if (!asks(early)) return route.fallback();
    await route.fulfill({ response: await route.fetch() });
    earlyRead.resolve();
  });
  await tab.press('Send test event');
  await vi.waitFor(async () => {
    const read = await acme.owner.get(READ_ENDPOINT, { endpointId: endpoint.id });
    expect(read.deliveries.nodes[0].attempts).toHaveLength(1);
  }, WAIT);
  attempt.resolve();

  await tab.sees('HTTP 410 after');
  await tab.sees('because it answered that it is gone');
  await tab.page.unrouteAll({ behavior: 'wait' });
});

it('tells each event as a sentence, filters and exports the log, and retries when offline', async () => {
  const acme = await newOrganization(postern, { owner: await named('Ann') });
  const { owner } = acme;
  const { id: roleId } = await acme.addRole('help', ['org.read']);
  const dana = await acme.addMember(['help'], await named('=Dana;=1'));
  await acme.get(owner, UPDATE_ROLE, { roleId, name: 'Support' });
  await acme.get(owner, UPDATE_ROLE, { roleId, permissions: ['audit.read'] });
  await acme.get(owner, SET_ROLES, { userId: dana.id, roleSlugs: ['admin'] });
  await newApiKey(acme, { creator: dana, name: 'Reports' });
  await acme.get(dana, LEAVE);
  await acme.get(owner, DELETE_ROLE, { roleId });
  const invitation = await acme.invite();
  await acme.get(owner, REVOKE_INVITATION, { invitationId: invitation.id });
  const key = await newApiKey(acme, { name: 'Deploy', scopes: ['org.update'] });
  await acme.get(key, UPDATE_ORGANIZATION, { name: 'Acme Ltd' });
  await (await acme.addMember([], await named('Erased'))).get(
    'mutation { deleteMyAccount { ok } }',
  );

  const tab = await openSection(owner, 'audit');
  await tab.sees('Ann created the organization “Acme”.');
  await tab.check('Events');
  const log = await tab.page.getByRole('list').textContent();
  for (const sentence of [
    'Ann created the role “help”.Permissions: View the organization',
    '=Dana;=1 joined by invitation.Roles: help',
    'Ann renamed the role “help” to “Support”.',
    'Ann changed the role “Support”.Permissions added: View the audit logPermissions removed: View the organization',
    'Ann changed the roles of =Dana;=1 from Support to Admin.',
    '=Dana;=1 left the organization.',
    'The API key “Reports” was revoked, because its creator is no longer a member.',
    'Ann deleted the role “Support”.',
    `Ann withdrew the invitation to ${invitation.email}.`,
    'API key “Deploy” renamed the organization from “Acme” to “Acme Ltd”.',
    'Deleted account joined by invitation.',
  ]) {
    expect(log).toContain(sentence);
  }
  expect(log).not.toMatch(/Erased|made a change/);

  await tab.press('Details: =Dana;=1 left the organization.');
  await tab.check('Event');
  await tab.sees(`=Dana;=1 (${dana.email})`);
  await tab.press('Show all about =Dana;=1');
  await tab.field('Topic').selectOption('Members');
  await expect.poll(() => tab.page.getByRole('listitem').count(), { timeout: 30_000 }).toBe(3);

  const [download] = await Promise.all([
    tab.page.waitForEvent('download'),
    tab.press('Export CSV'),
  ]);
  const lines = (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
  expect(lines).toHaveLength(4);
  expect(lines[1]).toContain(`"'=Dana;'=1 left the organization."`);

  await tab.field('To').fill('2001-01-01');
  await tab.sees('No event matches these filters.');
  await tab.press('Clear filters');
  await tab.sees('Ann deleted the role');
  await tab.page.route('**/graphql', (route) => route.abort());
  await tab.field('Done by').selectOption('API key “Deploy”');
  await tab.sees('The server cannot be reached.');
  await tab.page.unrouteAll();
  await tab.press('Try again');
  await tab.sees('renamed the organization');
  expect(await tab.page.getByRole('listitem').count()).toBe(1);
});

it('names people, and no invited address, to a reader of the log and the members', async () => {
  const acme = await newOrganization(postern, { owner: await named('Ann') });
  await acme.addRole('auditor', ['audit.read', 'members.read']);
  const tab = await openSection(await acme.addMember(['auditor'], await named('Bo')), 'audit');

  await tab.sees('Bo joined by invitation.');
  await tab.sees('Ann invited (address not shown).');
});

it("names an admin key in an organization's log and in a user's history", async () => {
  const acme = await newOrganization(postern);
  const dana = await acme.addMember(['member'], await named('Dana'));
  const key = await newAdminKey(postern, { name: '<b>Billing</b>' });
  await acme.get(key, SET_ROLES, { userId: dana.id, roleSlugs: ['admin'] });

  const log = await openSection(acme.owner, 'audit');
  await log.sees('Admin key “<b>Billing</b>” changed the roles of Dana from Member to Admin.');

  const history = await openAs(dana, [['UserProfile', { section: 'history' }]]);
  await history
    .row('Your roles in an organization changed')
    .getByText('By the service “<b>Billing</b>”')
    .waitFor();
});
