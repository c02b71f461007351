import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { transaction } from '../../../src/db/database.ts';
import { PAUSES } from '../../../src/features/webhooks/backoff.ts';
import { newId } from '../../../src/platform/crypto/ids.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { newOrganization, UPDATE_ORGANIZATION } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  CREATE_ENDPOINT,
  DELETE_ENDPOINT,
  READ_ENDPOINT,
  REDELIVER,
  ROTATE_SECRET,
  SEND_TEST,
  startReceiver,
  UPDATE_ENDPOINT,
  WAIT,
} from '../../kit/areas/webhooks.js';
import { newPerson, REFRESH, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DAY = 86_400;

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let receiver;

beforeAll(async () => {
  receiver = await startReceiver();
  await postern.replica();
});
afterEach(async () => {
  await postern.sql('delete from webhook_endpoints');
  // The package checks timestamps against the real clock.
  postern.clock.advance((Date.now() - postern.clock.now().getTime()) / 1000);
});
afterAll(() => receiver.close());

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

async function subscribe(eventTypes, { answer, admin, ...owner } = {}) {
  const caller = admin ?? (await newSuperadmin(postern));
  const inbox = receiver.newInbox(answer);
  const input = { url: inbox.url, eventTypes, ...owner };
  const { endpoint, secret } = await caller.get(CREATE_ENDPOINT, { input });
  const endpointId = endpoint.id;

  const rows = () =>
    postern.sql('select * from webhook_deliveries where endpoint_id = $1 order by id', [
      endpointId,
    ]);

  return {
    inbox,
    secret,
    rows,
    do: (document, more) => caller.get(document, { input: { endpointId, ...more } }),
    read: (status) => caller.get(READ_ENDPOINT, { endpointId, status }),

    /** The first delivery, once this many of its attempts are over. */
    attempted: (count) =>
      vi.waitFor(async () => {
        const [row] = await rows();
        expect(row.attempts).toHaveLength(count);
        return row;
      }, WAIT),
  };
}

it('delivers an event that the standardwebhooks package verifies', async () => {
  const hook = await subscribe(['user.created']);
  const person = await newPerson(postern);
  const [request] = await hook.inbox.received(1);

  const payload = verify(hook.secret, request);
  expect(payload).toMatchObject({
    id: request.headers['webhook-id'],
    type: 'user.created',
    userId: person.id,
  });
  expect(() => verify(hook.secret, { ...request, body: `${request.body} ` })).toThrow(/signature/);
  expect(request.body).not.toMatch(/127\.0\.0\.1|example\.com/);

  await hook.attempted(1);
  expect((await hook.read()).deliveries.nodes).toMatchObject([
    { status: 'SUCCEEDED', payload, attempts: [{ responseStatus: 204, error: null }] },
  ]);
});

it('sends each event once between two replicas, and only the types asked for', async () => {
  const admin = await newSuperadmin(postern);
  const all = await subscribe(['*'], { admin });
  const sessions = await subscribe(['session.*'], { admin });
  const people = await Promise.all([1, 2, 3].map(() => newPerson(postern)));

  const events = await Promise.all(people.map(({ id }) => postern.events(id)));
  const queued = (await all.rows()).map(({ event }) => event.id);
  expect(queued).toEqual(expect.arrayContaining(events.flat().map(({ id }) => id)));

  const requests = await all.inbox.received(queued.length);
  expect(requests.map(({ headers }) => headers['webhook-id']).sort()).toEqual(queued.sort());
  expect((await sessions.rows()).map(({ event }) => event.type)).toEqual(
    Array(3).fill('session.opened'),
  );
});

it("keeps other organizations' and directories' events from an endpoint", async () => {
  const [acme, rival] = [await newOrganization(postern), await newOrganization(postern)];
  const ofAcme = await subscribe(['*'], { admin: acme.owner, organizationId: acme.id });
  const ofDirectory = await subscribe(['user.created']);

  await newPerson(postern, { api: (await newApplication(postern)).api });
  await rival.get(rival.owner, UPDATE_ORGANIZATION, { name: 'Rival' });
  await acme.get(acme.owner, UPDATE_ORGANIZATION, { name: 'Acme Two' });

  const heard = (await ofAcme.rows()).map(({ event }) => [event.type, event.organization_id]);
  expect(heard).toEqual([
    ['webhook.created', acme.id],
    ['organization.updated', acme.id],
  ]);
  expect(await ofDirectory.rows()).toEqual([]);
});

it('keeps the deliveries of events from one millisecond in their order', async () => {
  const hook = await subscribe(['user.imported']);
  const ids = Array.from({ length: 40 }, newId);

  await postern.sql(
    `insert into events (id, type, directory_id, application_id, actor_type, data, created_at)
     select given, 'user.imported', directory_id, application_id, 'OPERATOR', '{}', created_at
     from unnest($1::uuid[]) given,
          (select * from events where type = 'webhook.created' order by id desc limit 1) latest`,
    [ids],
  );

  expect((await hook.rows()).map(({ event }) => event.id)).toEqual(ids);
});

it('tries again after growing pauses with the same id, and gives up at last', async () => {
  const hook = await subscribe(['user.deleted'], { answer: () => [500] });
  await hook.do(SEND_TEST);

  for (const [index, pause] of PAUSES.entries()) {
    const { next_attempt_at: next, attempts } = await hook.attempted(index + 1);
    const seconds = (next - Date.parse(attempts.at(-1).startedAt)) / 1000;

    expect(seconds).toBeGreaterThanOrEqual(pause);
    postern.clock.advance(Math.max(0, (next - postern.clock.now()) / 1000));
  }
  expect(await hook.attempted(PAUSES.length + 1)).toMatchObject({
    status: 'FAILED',
    next_attempt_at: null,
  });

  const distinct = (name) => new Set(hook.inbox.requests.map(({ headers }) => headers[name])).size;
  expect(distinct('webhook-id')).toBe(1);
  expect(distinct('webhook-timestamp')).toBe(PAUSES.length + 1);
  expect(JSON.stringify(await hook.rows())).not.toContain('must stay private');
});

it('waits as long as Retry-After asks, and then succeeds', async () => {
  const hook = await subscribe(['user.deleted'], { answer: () => [429, { 'retry-after': '600' }] });
  await hook.do(SEND_TEST);
  const { next_attempt_at: next, created_at: created } = await hook.attempted(1);
  expect(next - created).toBeGreaterThanOrEqual(600_000);

  hook.inbox.answer = () => [200];
  postern.clock.advance(601);
  expect((await hook.attempted(2)).status).toBe('SUCCEEDED');
});

it.each([
  ['never comes', { 'content-length': '1000' }, ''],
  ['is not the gzip that it claims to be', { 'content-encoding': 'gzip' }, 'plain text'],
])('takes a 200 for a success, though its body %s', async (_, headers, body) => {
  const hook = await subscribe(['user.deleted'], { answer: () => [200, headers, body] });
  await hook.do(SEND_TEST);

  expect((await hook.attempted(1)).status).toBe('SUCCEEDED');
});

it('counts a redirect as a failure, and does not follow it', async () => {
  const target = receiver.newInbox();
  const hook = await subscribe(['user.deleted'], { answer: () => [307, { location: target.url }] });
  await hook.do(SEND_TEST);

  expect((await hook.attempted(1)).attempts[0].error).toMatch(/redirect/);
  expect(target.requests).toEqual([]);
});

it('turns an endpoint off for a 410, and sends what waited once it is on again', async () => {
  const hook = await subscribe(['user.created'], { answer: () => [410] });
  await newPerson(postern);
  await hook.attempted(1);
  expect(await hook.read()).toMatchObject({ enabled: false, goneAt: expect.any(String) });

  await newPerson(postern);
  expect(await hook.rows()).toHaveLength(1);
  await expect(hook.do(SEND_TEST)).rejects.toThrow(/ENDPOINT_DISABLED/);

  const moved = receiver.newInbox();
  const { endpoint } = await hook.do(UPDATE_ENDPOINT, { enabled: true, url: moved.url });
  expect(endpoint.goneAt).toBeNull();
  postern.clock.advance(6);
  await moved.received(1);
});

it('redelivers with the same id, as a new entry of the log', async () => {
  const hook = await subscribe(['user.deleted']);
  const { delivery } = await hook.do(SEND_TEST);
  await hook.do(REDELIVER, { deliveryId: delivery.id });

  const [first, second] = await hook.inbox.received(2);
  expect(verify(hook.secret, second)).toEqual(verify(hook.secret, first));
  expect((await hook.read()).deliveries.nodes).toHaveLength(2);
  expect((await hook.read('FAILED')).deliveries.nodes).toEqual([]);

  const other = await subscribe(['user.deleted']);
  await expect(other.do(REDELIVER, { deliveryId: delivery.id })).rejects.toThrow(/NOT_FOUND/);
});

it('signs with both secrets during a rotation, and with the new one after it', async () => {
  const hook = await subscribe(['user.deleted']);
  const { secret } = await hook.do(ROTATE_SECRET, { overlapSeconds: 120 });
  await hook.do(SEND_TEST);
  const [during] = await hook.inbox.received(1);
  for (const key of [hook.secret, secret]) expect(verify(key, during).type).toBe('webhook.tested');

  await hook.attempted(1);
  postern.clock.advance(121);
  await hook.do(SEND_TEST);
  const [, after] = await hook.inbox.received(2);
  expect(verify(secret, after).type).toBe('webhook.tested');
  expect(() => verify(hook.secret, after)).toThrow(/signature/);
});

it('lets an endpoint that hangs delay no sign-in, no mail and no other endpoint', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const admin = await newSuperadmin(postern);
  const slow = await subscribe(['*'], { admin, answer: () => promise });
  const fast = await subscribe(['session.opened'], { admin });
  for (let sent = 0; sent < 20; sent += 1) await slow.do(SEND_TEST);
  await vi.waitFor(() => expect(slow.inbox.requests.length).toBeGreaterThanOrEqual(8), WAIT);

  const person = await newPerson(postern);
  await signIn(postern.api, person.email);
  await fast.inbox.received(2);

  expect((await slow.rows()).flatMap(({ attempts }) => attempts)).toEqual([]);
  resolve([204]);
});

it('sends a delivery again when the attempt that held it never reports back', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const hook = await subscribe(['user.deleted'], { answer: () => promise });
  await hook.do(SEND_TEST);
  await hook.inbox.received(1);

  hook.inbox.answer = () => [204];
  postern.clock.advance(61);
  expect((await hook.attempted(1)).status).toBe('SUCCEEDED');
  resolve([500]);
});

it('lets people sign in and refresh while their endpoint is being deleted', async () => {
  const hook = await subscribe(['*']);
  const people = await Promise.all([1, 2, 3].map(() => newPerson(postern)));
  const before = (await hook.rows()).length;
  const traffic = () =>
    Promise.all(
      people.map(async ({ email }) => {
        const { refreshToken } = await signIn(postern.api, email);
        await postern.api.get(REFRESH, { input: { refreshToken } });
      }),
    );

  // The deletion holds its locks throughout the first round, and commits during the second.
  const { during } = await transaction(postern.runtime, async (tx) => {
    await tx.db.query('delete from webhook_endpoints');
    await traffic();
    return { during: traffic() };
  });
  await during;

  expect((await hook.rows()).length).toBeGreaterThanOrEqual(before + people.length);
});

it('queues nothing for a deleted endpoint, and forgets deliveries after 30 days', async () => {
  const hook = await subscribe(['user.created']);
  await newPerson(postern);
  await hook.do(DELETE_ENDPOINT);
  await newPerson(postern);
  expect(await hook.rows()).toHaveLength(1);

  postern.clock.advance(30 * DAY + 1);
  await cleanUp(postern.runtime);
  expect(await hook.rows()).toEqual([]);
});
