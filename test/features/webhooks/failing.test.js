import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { PAUSES } from '../../../src/features/webhooks/backoff.ts';
import {
  DISABLE_AFTER_DAYS,
  FORGET_AFTER_DAYS,
} from '../../../src/features/webhooks/failing/periods.ts';
import { newApplication } from '../../kit/areas/applications.js';
import {
  DELETE_ORGANIZATION,
  newOrganization,
  SUSPEND,
  UPDATE_ORGANIZATION,
} from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  CREATE_ENDPOINT,
  READ_ENDPOINT,
  SEND_TEST,
  startReceiver,
  UPDATE_ENDPOINT,
  WAIT,
} from '../../kit/areas/webhooks.js';
import { usePostern } from '../../kit/postern.js';

const HOUR = 3600;
const DAY = 24 * HOUR;

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let receiver;
let acme;

beforeAll(async () => {
  receiver = await startReceiver();
  await postern.replica();
  acme = await newOrganization(postern);
});
afterEach(() => postern.sql('delete from webhook_endpoints'));
afterAll(() => receiver.close());

async function subscribe(status, admin = acme.owner, owner = { organizationId: acme.id }) {
  const inbox = receiver.newInbox(() => [status]);
  const input = { url: inbox.url, eventTypes: ['organization.*'], ...owner };
  const endpointId = (await admin.get(CREATE_ENDPOINT, { input })).endpoint.id;
  const send = (document, more) => admin.get(document, { input: { endpointId, ...more } });

  return {
    inbox,
    update: (changes) => send(UPDATE_ENDPOINT, changes),
    read: () => admin.get(READ_ENDPOINT, { endpointId }),

    /** Sends tests at once, and waits until each has been tried. Their retries are cancelled. */
    async attempt(count = 1) {
      const gate = Promise.withResolvers();
      const { answer, requests } = inbox;
      const expected = requests.length + count;
      inbox.answer = () => gate.promise.then(answer);
      for (let sent = 0; sent < count; sent += 1) await send(SEND_TEST);
      await inbox.received(expected);
      gate.resolve();
      inbox.answer = answer;

      const untried = `select from webhook_deliveries where endpoint_id = $1 and attempts = '[]'`;
      await expect.poll(() => postern.sql(untried, [endpointId]), WAIT).toEqual([]);
      await postern.sql('update webhook_deliveries set next_attempt_at = null');
    },

    /** Moves the endpoint's past back, which unlike the clock leaves the admin signed in. */
    pass: (seconds) =>
      postern.sql(
        `update webhook_endpoints set first_failed_at = first_failed_at - $2::interval,
           last_failed_at = last_failed_at - $2::interval,
           disabled_for_failing_at = disabled_for_failing_at - $2::interval where id = $1`,
        [endpointId, `${seconds} seconds`],
      ),

    async failFor(days) {
      for (let left = days; left > 0; left -= 1.75) {
        await this.pass(Math.min(left, 1.75) * DAY);
        await this.attempt();
      }
    },

    mailsTo: async ({ email }) =>
      (await postern.mail.all(email)).filter(({ text }) => text.includes(endpointId)),

    events: () =>
      postern.sql(
        `select type, data->>'reason' as reason from events where data->>'endpointId' = $1
           and type in ('webhook.failing', 'webhook.disabled') order by id`,
        [endpointId],
      ),
  };
}

const subjects = (mails) => mails.map(({ subject }) => subject);
const rename = (name) => acme.get(acme.owner, UPDATE_ORGANIZATION, { name });

it('warns after a day and disables after five, once each, and loses nothing', async () => {
  const hook = await subscribe(503);
  await hook.attempt();
  expect(await hook.read()).toMatchObject({
    disabledReason: null,
    firstFailedAt: expect.any(String),
  });
  expect(await hook.events()).toEqual([]);

  await hook.pass(1.5 * DAY);
  await hook.attempt(4);
  await hook.failFor(3.4);
  expect((await hook.read()).enabled).toBe(true);
  await hook.pass(0.2 * DAY);
  await hook.attempt(4);

  expect(await hook.read()).toMatchObject({
    enabled: false,
    disabledReason: 'FAILING',
    goneAt: null,
  });
  expect(await hook.events()).toEqual([
    { type: 'webhook.failing', reason: null },
    { type: 'webhook.disabled', reason: 'FAILING' },
  ]);
  const mails = await hook.mailsTo(acme.owner);
  expect(subjects(mails)).toEqual([
    'A webhook endpoint is failing',
    'A webhook endpoint was disabled',
  ]);
  for (const { text } of mails) {
    expect(text).toContain('HTTP 503');
    expect(text).not.toContain(new URL(hook.inbox.url).pathname);
  }

  await rename('While it was disabled');
  await hook.pass(31 * DAY);
  await rename('Too late');
  const sent = hook.inbox.requests.length;
  await hook.update({ enabled: true });
  await hook.inbox.received(sent + 1);

  const { deliveries, ...state } = await hook.read();
  expect(state).toMatchObject({ enabled: true, disabledReason: null });
  expect(deliveries.nodes.filter(({ eventType }) => eventType !== 'webhook.tested')).toHaveLength(
    1,
  );
  expect(await hook.events()).toHaveLength(2);
});

it.each([
  [
    'a success',
    async (hook) => {
      hook.inbox.answer = () => [204];
      await hook.attempt();
      hook.inbox.answer = () => [500];
    },
  ],
  ['days without an attempt', (hook) => hook.pass(2.1 * DAY)],
  ['a new URL', (hook) => hook.update({ url: `${hook.inbox.url}#new` })],
  [
    'being turned off and on',
    async (hook) => {
      await hook.update({ enabled: false });
      expect((await hook.read()).disabledReason).toBe('MANUAL');
      await hook.update({ enabled: true });
    },
  ],
])('counts afresh after %s', async (_, interrupt) => {
  const hook = await subscribe(500);
  await hook.attempt();
  await postern.sql(`update webhook_endpoints set first_failed_at = now() - interval '6 days'`);

  await interrupt(hook);
  await hook.attempt();
  expect((await hook.read()).enabled).toBe(true);
  expect(await hook.events()).toEqual([]);
});

it('disables nothing for the retries of one event, and forgets none of them', () => {
  const withJitter = PAUSES.map((seconds) => (seconds * 1.1) / DAY);

  expect(withJitter.reduce((sum, days) => sum + days)).toBeLessThan(DISABLE_AFTER_DAYS);
  expect(Math.max(...withJitter)).toBeLessThan(FORGET_AFTER_DAYS);
});

it('tells the active members who manage webhooks of a 410, and nobody else', async () => {
  await acme.addRole('hooks', ['webhooks.manage']);
  const manager = await acme.addMember(['hooks']);
  const suspended = await acme.addMember(['hooks']);
  const member = await acme.addMember();
  await acme.get(acme.owner, SUSPEND, { userId: suspended.id });

  const hook = await subscribe(410);
  await hook.attempt(3);

  expect((await hook.read()).disabledReason).toBe('GONE');
  expect(await hook.events()).toEqual([{ type: 'webhook.disabled', reason: 'GONE' }]);
  const told = [];
  for (const one of [acme.owner, manager, suspended, member]) told.push(await hook.mailsTo(one));
  expect(told.map(({ length }) => length)).toEqual([1, 1, 0, 0]);
  expect(told[0][0].text).toContain('HTTP 410');
});

it("tells a directory's superadmins, or the server's if it has none", async () => {
  const serverAdmin = await newSuperadmin(postern);
  const { id: applicationId, directoryId } = await newApplication(postern);
  const first = await subscribe(410, serverAdmin, { directoryId });
  await first.attempt();
  expect(await first.mailsTo(serverAdmin)).toHaveLength(1);

  const own = await newSuperadmin(postern, { applicationId });
  const second = await subscribe(410, serverAdmin, { directoryId });
  await second.attempt();
  expect(await second.mailsTo(serverAdmin)).toEqual([]);
  expect((await second.mailsTo(own))[0].text).toMatch(/-- \nOrchard/);
});

it('tells nobody about the endpoint of a deleted organization', async () => {
  const gone = await newOrganization(postern);
  const hook = await subscribe(410, gone.owner, { organizationId: gone.id });
  await gone.get(gone.owner, DELETE_ORGANIZATION);

  await expect.poll(hook.events, WAIT).toHaveLength(1);
  expect(await hook.mailsTo(gone.owner)).toEqual([]);
});

it('mails an organization about only so many disabled endpoints in an hour', async () => {
  const noisy = await newOrganization(postern);
  const hook = await subscribe(410, noisy.owner, { organizationId: noisy.id });
  await hook.attempt();
  await postern.sql(
    `insert into events (id, type, directory_id, application_id, organization_id, actor_type, data, created_at)
     select gen_random_uuid(), type, directory_id, application_id, organization_id, actor_type, '{}', created_at
     from events, generate_series(1, 19) where organization_id = $1 and type = 'webhook.disabled'`,
    [noisy.id],
  );

  await hook.update({ enabled: true });
  await hook.attempt();
  expect(await hook.events()).toHaveLength(2);
  expect(await hook.mailsTo(noisy.owner)).toHaveLength(1);
});
