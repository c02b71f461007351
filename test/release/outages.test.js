import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { mailJob } from '../../src/platform/messages/mail/mail-job.ts';
import { mutation } from '../kit/client.js';
import { ME, newEmail, newPerson, PASSWORD, REFRESH, SIGN_IN, SIGN_UP } from '../kit/people.js';
import { patiently } from '../kit/programs/processes.js';
import { blockWrites, untilBlocked } from '../system/faults/block-writes.js';
import { deploy, expectHealthy } from '../system/faults/deployment.js';
import { startLoad } from '../system/faults/load.js';
import { startPgBouncer, startPostgres, startRedis } from '../system/faults/servers.js';

const UPDATE_PROFILE = mutation('updateProfile', 'UpdateProfileInput', 'user { displayName }');

/** The outage lasts until these are answered, so a request that waited for its end would hang. */
async function expectUnavailable({ replicas }, { person, acknowledged }) {
  const [revoked] = acknowledged.revoked;
  const requests = ({ api }) => [
    api.as(person.accessToken).send(ME),
    api.as(person.accessToken).send(UPDATE_PROFILE, { input: { displayName: 'Dana' } }),
    api.send(REFRESH, { input: { refreshToken: person.refreshToken } }),
    api.send(SIGN_IN, { input: { email: person.email, password: PASSWORD } }),
    api.send(SIGN_UP, { input: { email: newEmail(), password: PASSWORD } }),
    api.send(REFRESH, { input: { refreshToken: revoked.refreshToken } }),
  ];

  for (const { code } of await Promise.all(replicas.flatMap(requests))) {
    expect(code).toBe('UNAVAILABLE');
  }
}

async function expectDatabaseOutage(deployment, load) {
  const [revoked] = load.acknowledged.revoked;

  await Promise.all([
    expectUnavailable(deployment, load),
    ...deployment.replicas.map(async (replica) => {
      expect((await replica.api.as(revoked.accessToken).send(ME)).code).toBe('UNAVAILABLE');
      expect(await replica.status('/readyz')).toBe(503);
      expect(await replica.status('/healthz')).toBe(200);
    }),
  ]);
}

describe('two replicas under load', { timeout: 400_000 }, () => {
  it.each(['directly', 'through PgBouncer'])(
    'outlast a PostgreSQL, reached %s, that shuts down, crashes or hangs',
    async (route) => {
      const postgres = await startPostgres();
      const bouncer = route === 'directly' ? undefined : await startPgBouncer(postgres);
      const deployment = await deploy(bouncer ?? postgres);
      const load = await startLoad(deployment);

      const outages = [
        [() => postgres.stop('SIGINT'), postgres.start],
        [postgres.stop, postgres.start],
        [postgres.freeze, postgres.thaw],
        ...(bouncer ? [[bouncer.stop, bouncer.start]] : []),
      ];
      for (const [begin, end] of outages) {
        const unblock = await blockWrites(postgres, 'organizations');
        await untilBlocked(postgres);
        await begin();
        await expectDatabaseOutage(deployment, load);

        await end();
        await unblock().catch(() => {});
        await load.goesOn();
      }

      await load.expectNothingLost(postgres);
      await expectHealthy(deployment);
    },
  );

  it('outlast a Redis that stops or hangs', async () => {
    const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
    const deployment = await deploy(postgres, { REDIS_URL: redis.url });
    const load = await startLoad(deployment);

    for (const [begin, end] of [
      [redis.stop, redis.start],
      [redis.freeze, redis.thaw],
    ]) {
      await begin();
      // What a replica had already drawn from a budget is good until its window ends.
      await sleep(1500);
      await expectUnavailable(deployment, load);

      await end();
      await load.goesOn();
    }

    await load.expectNothingLost(postgres);
    await expectHealthy(deployment);
  });

  it('go on while mail cannot be sent, and send it later, even what a killed one held', async () => {
    const postgres = await startPostgres();
    const deployment = await deploy(postgres);
    const load = await startLoad(deployment);

    await deployment.smtp.stop();
    await load.goesOn();
    for (const replica of deployment.replicas) {
      await expect.poll(replica.output, patiently).toContain('A job failed');
    }

    // A server that never greets keeps both replicas in the middle of a mail.
    const held = new Set();
    const mute = createServer((socket) => {
      held.add(socket.on('error', () => {}).on('close', () => held.delete(socket)));
    }).listen(new URL(deployment.smtp.url).port, '127.0.0.1');
    onTestFinished(() => mute.close());
    // The load's sign-ups come from one IP address, so one replica alone would hold fewer.
    const { firstAttempts, retries } = mailJob.classes.awaited;
    const mostOfOne = firstAttempts.per.requester + retries.per.requester;
    await expect.poll(() => held.size, patiently).toBeGreaterThan(mostOfOne);

    const [first] = deployment.replicas;
    await first.stop('SIGKILL');
    mute.close();
    for (const socket of held) socket.destroy();
    await Promise.all([deployment.smtp.start(), first.start()]);

    await load.expectNothingLost(postgres);
    await expectHealthy(deployment);
  });
});

it('waits for a slow change while the database is alive, and gives up on a slow lookup', async () => {
  const postgres = await startPostgres();
  const deployment = await deploy(postgres);
  const person = await newPerson(deployment);

  const unblock = await blockWrites(postgres, 'events');
  const change = person.send(UPDATE_PROFILE, { input: { displayName: 'Dana' } });
  await untilBlocked(postgres);

  // It begins after the change and runs into the timeout, so the change waits for longer than that.
  const refresh = deployment.replicas[1].api.with({ 'idempotency-key': 'the same for each try' });
  const input = { refreshToken: person.refreshToken };
  expect((await refresh.send(REFRESH, { input })).code).toBe('UNAVAILABLE');
  await unblock();

  expect((await change).data.updateProfile.user.displayName).toBe('Dana');
  expect(await refresh.get(REFRESH, { input })).toMatchObject({ user: { id: person.id } });
});
