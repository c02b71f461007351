import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../kit/free-port.js';
import { ME, newPerson, PASSWORD } from '../kit/people.js';
import { launchPostern, newDatabase, usePostern } from '../kit/postern.js';

const postern = usePostern(async () => ({ POSTERN_METRICS_PORT: String(await freePort()) }));

const linesAbout = (server, requestId) =>
  server.logLines.map((line) => JSON.parse(line)).filter((line) => line.requestId === requestId);

async function metricsOf(server) {
  const response = await fetch(`http://127.0.0.1:${server.env.POSTERN_METRICS_PORT}/metrics`);
  return response.text();
}

/** A way to the database that can be cut and mended. */
async function breakableUrl(url) {
  const target = new URL(url);
  const sockets = new Set();
  let isCut = false;

  const relay = createServer((near) => {
    if (isCut) return near.destroy();

    const far = connect(target.port, target.hostname);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  onTestFinished(() => void relay.close());

  return {
    url: Object.assign(new URL(url), { port: relay.address().port }).href,
    cut() {
      isCut = true;
      for (const socket of sockets) socket.destroy();
    },
    mend() {
      isCut = false;
    },
  };
}

test('readiness follows the database, while liveness and metrics stay up', async () => {
  const database = await newDatabase();
  onTestFinished(database.close);
  const way = await breakableUrl(database.url);
  const server = await launchPostern({
    DATABASE_URL: way.url,
    POSTERN_METRICS_PORT: String(await freePort()),
  });
  onTestFinished(server.close);
  const status = async (path) => (await fetch(server.url + path)).status;

  expect([await status('/healthz'), await status('/readyz')]).toEqual([200, 200]);

  way.cut();
  expect([await status('/healthz'), await status('/readyz')]).toEqual([200, 503]);
  expect(await metricsOf(server)).toContain('route="/readyz",field="",status="503"');

  way.mend();
  await expect.poll(() => status('/readyz'), { timeout: 30_000 }).toBe(200);
});

test('the id in an error and in the header finds the line in the log', async () => {
  const { error, headers } = await postern.api.as('no-token').send(ME);

  expect(headers.get('x-request-id')).toBe(error.requestId);
  await expect
    .poll(() => linesAbout(postern, error.requestId), { timeout: 30_000 })
    .toMatchObject([{ route: '/graphql', field: 'me', status: 200, code: 'UNAUTHENTICATED' }]);
});

test('a request id is taken from a trusted proxy alone, and only if it is plain', async () => {
  const proxied = await postern.replica({
    POSTERN_TRUSTED_PROXIES: '127.0.0.1',
    POSTERN_METRICS_PORT: '',
  });
  async function idAfter(server, id) {
    const { headers } = await server.api.with({ 'x-request-id': id }).send(ME);
    return headers.get('x-request-id');
  }

  expect(await idAfter(proxied, 'edge-12345')).toBe('edge-12345');
  expect(await idAfter(proxied, 'two "words"')).toMatch(/^[\da-f-]{36}$/);
  expect(await idAfter(postern, 'edge-12345')).toMatch(/^[\da-f-]{36}$/);
});

test('neither the log nor the metrics hold what a caller sent', async () => {
  const person = await newPerson(postern);
  await person.get('query chosenName { chosenAlias: me { id } }');
  await postern.api.send('{ chosenField }');
  await fetch(`${postern.url}/chosenPath?token=chosenToken`);
  await fetch(`${postern.url}/healthz?token=chosenToken`);

  const written = postern.logLines.join('') + (await metricsOf(postern));
  expect(written).toContain('signInWithPassword');
  for (const text of [person.email, PASSWORD, person.accessToken, person.refreshToken, 'chosen']) {
    expect(written).not.toContain(text);
  }
});

test('metrics count requests by field and code, on their own port only', async () => {
  const server = await launchPostern({ POSTERN_METRICS_PORT: String(await freePort()) });
  onTestFinished(server.close);
  await server.api.as('no-token').send(ME);
  await server.api.as('no-token').send(ME);

  expect((await metricsOf(server)).split('\n')).toEqual(
    expect.arrayContaining([
      'postern_requests_total{route="/graphql",field="me",status="200",code="UNAUTHENTICATED"} 2',
      'postern_request_duration_seconds_count{route="/graphql",field="me"} 2',
      'postern_database_connections{state="waiting"} 0',
      'postern_jobs_waiting{kind="mail"} 0',
      expect.stringMatching(/^process_resident_memory_bytes \d+$/),
    ]),
  );
  expect((await fetch(`${server.url}/metrics`)).status).toBe(404);
});
