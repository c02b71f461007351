import { expect, it, onTestFinished } from 'vitest';
import { createLanes } from '../../../src/features/webhooks/sending/lanes.ts';
import { createFairQueue } from '../../../src/platform/queues/fair-queue.ts';
import { newOrganization, UPDATE_ORGANIZATION } from '../../kit/areas/organizations.js';
import { CREATE_ENDPOINT, SEND_TEST, startReceiver } from '../../kit/areas/webhooks.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });

it("gives all of one owner's organizations one share, and leaves others their full speed", async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const [hanging, slow] = [0, 1].map(() => receiver.newInbox(() => new Promise(() => {})));
  const subscribe = (organization, { url }) =>
    organization.get(organization.owner, CREATE_ENDPOINT, {
      url,
      eventTypes: ['organization.updated'],
    });

  const bystander = await newOrganization(postern);
  const endpointId = (await subscribe(bystander, slow)).endpoint.id;

  let owner;
  for (let count = 0; count < 3; count += 1) {
    const organization = await newOrganization(postern, { owner });
    owner = organization.owner;
    await subscribe(organization, hanging);
    // Copies stand in for the further organizations that it would take to have so many endpoints.
    await postern.sql(
      `insert into webhook_endpoints (id, directory_id, organization_id, encrypted_url, event_types,
                                      enabled, encrypted_secret, created_at)
       select gen_random_uuid(), directory_id, organization_id, encrypted_url, event_types,
              enabled, encrypted_secret, created_at
       from webhook_endpoints, generate_series(1, 99) where organization_id = $1`,
      [organization.id],
    );
    await organization.get(owner, UPDATE_ORGANIZATION, { name: 'Renamed' });
  }

  for (let sent = 0; sent < 8; sent += 1)
    await bystander.owner.get(SEND_TEST, { input: { endpointId } });
  await slow.received(8);
  await hanging.received(128);
});

it("runs a share's statement after at most one of each other share", async () => {
  const inTurn = createFairQueue('Full.');
  const order = [];
  const run = (share) => inTurn(share, async () => order.push(share));

  await Promise.all([...Array(128).fill('busy'), 'quiet'].map(run));
  expect(order.indexOf('quiet')).toBe(1);
});

/** Lanes whose endpoints always have another delivery, and whose requests end when told to. */
function endlessLanes() {
  const open = [];
  const lanes = createLanes(async (endpoint, onClaimed) => {
    const { promise, resolve } = Promise.withResolvers();
    open.push({ ...endpoint, finish: resolve });
    await Promise.resolve().then(onClaimed);
    await promise;
  });

  async function offer(shareId, count) {
    for (let index = 0; index < count; index += 1)
      lanes.offer({ id: `${shareId} ${index}`, shareId });
    await new Promise(setImmediate);
    return open.filter((lane) => lane.shareId === shareId).length;
  }
  return { open, offer };
}

it('gives each endpoint of a full share its turn', async () => {
  const { open, offer } = endlessLanes();
  await offer('busy', 200);

  for (const { finish } of [...open]) finish();
  await new Promise(setImmediate);
  expect(new Set(open.map(({ id }) => id)).size).toBe(200);
});

it('has lanes for a newcomer when a handful of owners have taken all they can', async () => {
  const { offer } = endlessLanes();
  const taken = [];
  for (const owner of ['a', 'b', 'c', 'd', 'e']) taken.push(await offer(owner, 200));

  expect(taken).toEqual([128, 128, 128, 128, 8]);
  expect(await offer('newcomer', 1)).toBe(8);
});
