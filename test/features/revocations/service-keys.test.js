import { expect, onTestFinished, test } from 'vitest';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { newServiceKey } from '../../kit/peers/verifier.js';
import { launchPostern, usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';

const FEED = '{ revocations { hasMore } }';

const postern = usePostern();

test('the command makes a key that reads the feed, lists it, and revokes it', async () => {
  // It looks at the events of every service key, so it shares no server.
  const postern = await launchPostern();
  onTestFinished(postern.close);
  const run = (parameters) => runCommand(postern, parameters);

  const made = await run(['service-keys', 'create', 'orders']);
  expect(made).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^postern_service_\S+\n$/),
  });
  const secret = made.stdout.trim();
  expect(await postern.api.as(secret).get(FEED)).toEqual({ hasMore: false });

  expect(await run(['service-keys', 'create', 'orders'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('already named "orders"'),
  });

  expect((await run(['service-keys', 'revoke', 'orders'])).status).toBe(0);
  expect((await postern.api.as(secret).send(FEED)).code).toBe('UNAUTHENTICATED');
  expect((await run(['service-keys', 'revoke', 'orders'])).stderr).toContain('No live service key');

  const { stdout } = await run(['service-keys', 'list']);
  expect(stdout).toMatch(/orders +postern_service_\S{6} +revoked +\d{4}-/);

  const events = await postern.sql(
    "select * from events where type like 'service_key.%' order by id",
  );
  expect(events.map(({ type }) => type)).toEqual(['service_key.created', 'service_key.revoked']);
  const stored = await postern.sql('select * from service_keys');
  expect(JSON.stringify([stdout, events, stored, postern.logLines])).not.toContain(secret);
});

test('nothing but a service key opens the feed, and it opens nothing else', async () => {
  const secret = await newServiceKey(postern);

  for (const caller of [postern.api, postern.api.as(`${secret}x`), await newSuperadmin(postern)]) {
    expect((await caller.send(FEED)).code).toBe('UNAUTHENTICATED');
  }
  for (const query of ['{ me { id } }', '{ revocations { hasMore } users { nodes { id } } }']) {
    expect((await postern.api.as(secret).send(query)).code).toBe('UNAUTHENTICATED');
  }
});
