import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { transaction } from '../../../src/db/database.ts';
import { chores } from '../../../src/server/background-work.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { queuePlainMail } from '../../kit/areas/mail.js';
import { providerSettings } from '../../kit/areas/oauth.js';
import { DELETE_ORGANIZATION, newOrganization, SWITCH } from '../../kit/areas/organizations.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { DELETE_MY_ACCOUNT, ME, newPerson, PASSWORD, SIGN_IN, SIGN_UP } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { fillAccount } from './fill-account.js';
import {
  about,
  DELETE_USER,
  DISABLE,
  ENABLE,
  patientSettings,
  READ_USER,
  UPDATE_USER,
} from './operations.js';
import { searchDatabase } from './search-database.js';

const postern = usePostern({
  ...providerSettings,
  ...patientSettings,
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
});
const receiver = createServer((_, response) => response.end());

let root;
beforeAll(async () => {
  root = await newSuperadmin(postern);
  await once(receiver.listen(0, '127.0.0.1'), 'listening');

  const input = {
    url: `http://127.0.0.1:${receiver.address().port}/`,
    eventTypes: ['user.*', 'session.*'],
  };
  await root.get(mutation('createWebhookEndpoint', 'CreateWebhookEndpointInput', 'secret'), {
    input,
  });
});
afterAll(() => receiver.close().closeAllConnections());

it.each([
  [
    'the user',
    (person) => person.with({ 'idempotency-key': crypto.randomUUID() }).get(DELETE_MY_ACCOUNT),
  ],
  ['a superadmin', (person) => root.get(DELETE_USER, about(person))],
])('deletion by %s leaves nothing personal in any table', async (_, remove) => {
  const person = await fillAccount(postern, root);
  const personal = Object.values(person.data);

  const before = await searchDatabase(postern, personal);
  expect(personal.filter((text) => before[text].length === 0)).toEqual([]);
  expect(before[person.data.name]).toEqual(
    expect.arrayContaining(['idempotency_keys', 'postern_jobs.job']),
  );

  await remove(person);

  const { [person.id]: withId, ...after } = await searchDatabase(postern, [...personal, person.id]);
  expect(after).toEqual(Object.fromEntries(personal.map((text) => [text, []])));
  const mayPointAtIt = [
    'users',
    'events',
    'webhook_deliveries',
    'sessions',
    'api_keys',
    'revocations',
  ];
  expect(withId.filter((table) => !mayPointAtIt.includes(table))).toEqual([]);

  expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await person.key.send(ME)).code).toBe('UNAUTHENTICATED');
});

it('leaves a tombstone that nothing revives, and frees the address', async () => {
  const person = await newPerson(postern, { displayName: 'Dana' });
  await Promise.all([root.get(DELETE_USER, about(person)), root.get(DELETE_USER, about(person))]);

  expect(await root.get(READ_USER, person)).toMatchObject({
    email: `${person.id}@deleted.invalid`,
    displayName: null,
    status: 'DELETED',
    administration: { hasPassword: false },
  });
  for (const document of [ENABLE, DISABLE, UPDATE_USER]) {
    expect((await root.send(document, about(person))).error.reason).toBe('USER_DELETED');
  }
  const deletions = (await postern.events(person.id)).filter(({ type }) => type === 'user.deleted');
  expect(deletions).toMatchObject([{ actor_id: root.id, ip: expect.any(String) }]);

  const input = { email: person.email, password: PASSWORD };
  expect((await postern.api.send(SIGN_IN, { input })).code).toBe('INVALID_CREDENTIALS');
  expect((await newPerson(postern, { email: person.email })).id).not.toBe(person.id);
});

it("lets nobody prevent a deletion by taking the tombstone's address", async () => {
  const person = await newPerson(postern);
  const input = { email: `${person.id}@Deleted.invalid`, password: PASSWORD };

  expect((await postern.api.send(SIGN_UP, { input })).code).toBe('BAD_USER_INPUT');
  expect(await root.get(DELETE_USER, about(person))).toEqual({ ok: true });
});

it("spares another directory's account and mail for the same address", async () => {
  const person = await newPerson(postern);
  const other = await newApplication(postern);
  const namesake = await newPerson(postern, { api: other.api, email: person.email });
  const mail = { class: 'notice', subject: 'For the namesake' };
  await queuePlainMail(await asOperator(postern, other.id), person.email, mail);

  await person.get(DELETE_MY_ACCOUNT);

  expect((await namesake.get(ME)).email).toBe(person.email);
  expect((await searchDatabase(postern, [mail.subject]))[mail.subject]).toContain(
    'postern_jobs.job',
  );
});

it('refuses the last owner until the organization is gone, and loses nothing', async () => {
  const org = await newOrganization(postern);

  expect((await org.owner.send(DELETE_MY_ACCOUNT)).code).toBe('LAST_OWNER');
  expect((await root.send(DELETE_USER, about(org.owner))).code).toBe('LAST_OWNER');

  await org.get(org.owner, DELETE_ORGANIZATION);
  expect(await org.owner.get(DELETE_MY_ACCOUNT)).toEqual({ ok: true });
});

it('keeps one of two owners who delete themselves at once', async () => {
  const org = await newOrganization(postern);
  const owners = [org.owner, await org.addMember(['owner'])];
  const answers = await Promise.all(owners.map((owner) => owner.send(DELETE_MY_ACCOUNT)));

  expect(answers.map(({ code }) => code).sort()).toEqual(['LAST_OWNER', undefined]);
});

it('keeps nothing of a change that was under way', async () => {
  const person = await newPerson(postern);
  const displayName = `Late ${crypto.randomUUID()}`;
  const rename = () =>
    person.send(mutation('updateProfile', 'UpdateProfileInput', '__typename'), {
      input: { displayName },
    });
  await Promise.all([rename(), person.get(DELETE_MY_ACCOUNT), rename(), rename()]);

  expect(await searchDatabase(postern, [displayName])).toEqual({ [displayName]: [] });
});

it('erases where a request came from that ended just after the deletion', async () => {
  const person = await newPerson(postern);
  const browser = crypto.randomUUID();
  const waiting = (count) =>
    vi.waitFor(async () => {
      const blocked = await postern.sql(
        `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
      );
      expect(blocked).toHaveLength(count);
    }, 20_000);

  // Both queue up behind this lock on the session, the deletion first.
  const requests = [];
  await transaction(await asOperator(postern), async ({ db }) => {
    await db.query('select from sessions where user_id = $1 for update', [person.id]);
    requests.push(root.get(DELETE_USER, about(person)));
    await waiting(1);
    requests.push(person.with({ 'user-agent': browser }).send(SWITCH, { input: {} }));
    await waiting(2);
  });
  await Promise.all(requests);
  expect(await searchDatabase(postern, [browser])).toEqual({ [browser]: ['events'] });

  for (const chore of chores) await chore(postern.runtime);
  expect(await searchDatabase(postern, [browser])).toEqual({ [browser]: [] });
});

it('tells an organization of the invitations that went with their sender', async () => {
  const org = await newOrganization(postern);
  const admin = await org.addMember(['admin']);
  const { id: invitationId } = await org.invite(undefined, ['member'], admin);
  await admin.get(DELETE_MY_ACCOUNT);

  const revoked = `select data from events where organization_id = $1 and type = 'invitation.revoked'`;
  expect(await postern.sql(revoked, [org.id])).toEqual([
    { data: { invitationId, reason: 'user_deleted' } },
  ]);
});

it('points a superadmin to deleteMyAccount for their own', async () => {
  expect((await root.send(DELETE_USER, about(root))).error.reason).toBe('OWN_ACCOUNT');
});
