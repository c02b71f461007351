import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../kit/free-port.js';
import { newEmail, PASSWORD, SIGN_UP } from '../kit/people.js';
import { newInstallation } from '../kit/programs/command.js';
import { patiently, postgresPid, processesMentioning } from '../kit/programs/processes.js';

const TWO = ['--workers', '2'];

/** Each start of a worker takes a while on a busy machine. */
const slow = { timeout: 400_000 };

function workersOf({ pid }) {
  const pids = execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' });
  return pids.trim().split('\n').map(Number);
}

/** Each on a connection of its own, which goes to the next worker in turn. */
async function getAlone(url) {
  const [response] = await once(request(url, { agent: false }).end(), 'response');
  return json(response);
}

test(
  'workers share the port, the embedded database, the inbox and one page of metrics',
  slow,
  async () => {
    const metricsPort = await freePort();
    const postern = await newInstallation({ POSTERN_METRICS_PORT: metricsPort });
    const server = await postern.serve({}, TWO);
    const scrape = async () => (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
    const measuredWorkers = async () => (await scrape()).match(/^process_start_time_seconds.*/gm);

    const email = newEmail();
    await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
    await server.waitFor(/token=/);
    for (let turn = 0; turn < 10; turn += 1) {
      expect((await getAlone(`${postern.url}/inbox.json`)).messages).toMatchObject([{ to: email }]);
    }

    await expect
      .poll(async () => {
        const lines = (await scrape()).matchAll(
          /^postern_requests_total.*inbox.*worker.* (\d+)$/gm,
        );
        const counts = [...lines].map(([, count]) => Number(count));
        return { workers: counts.length, requests: counts[0] + counts[1] };
      }, patiently)
      .toEqual({ workers: 2, requests: 10 });
    expect((await scrape()).match(/^# TYPE postern_request_duration_seconds/gm)).toHaveLength(1);

    const [killed, spared] = workersOf(server);
    const before = await measuredWorkers();
    process.kill(killed, 'SIGKILL');
    await server.waitFor(/A worker has ended/);
    expect(await getAlone(`${postern.url}/readyz`)).toEqual({ status: 'ok' });

    await expect.poll(measuredWorkers, patiently).toHaveLength(2);
    expect(await measuredWorkers()).not.toEqual(before);
    expect(workersOf(server)).toContain(spared);
    expect(server.stdout.match(/Postern is ready/g)).toHaveLength(1);
    expect(server.stdout.match(/--- mail to/g)).toHaveLength(1);

    // The output closes only when every process that shares it has ended.
    server.signal('SIGKILL');
    await server.ended;
    await expect.poll(() => processesMentioning(postern.dataDir), patiently).toEqual([]);
  },
);

test.each([
  ['Ctrl-C', (server) => server.signalGroup('SIGINT')],
  ['SIGTERM to the primary', (server) => server.signal('SIGTERM')],
])('%s answers the request under way, logs it whole, and leaves nothing', async (_, stop) => {
  const postern = await newInstallation({ POSTERN_LOG_FORMAT: 'json' });
  const server = await postern.serve({}, TWO);
  const workers = workersOf(server);

  const slow = request(`${postern.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(slow, 'continue');
  stop(server);
  await server.waitFor(/Finishing the work under way/);

  const [response] = await once(slow.end('{"query":"{ me { id } }"}'), 'response');
  expect(await json(response)).toEqual({ data: { me: null } });

  const { status, stdout, stderr } = await server.ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ msg }) => !msg?.startsWith('Server listening'));
  expect(lines.map((line) => line.field ?? line.msg)).toEqual([
    'Postern is ready',
    'Finishing the work under way',
    'me',
    'Postern has stopped',
  ]);

  for (const pid of workers) expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
  expect(() => postgresPid(postern.dataDir)).toThrow(/ENOENT/);
});

test('what keeps workers from starting is said once', async () => {
  const postern = await newInstallation();
  const rival = createServer().listen(postern.port, '127.0.0.1');
  await once(rival, 'listening');
  onTestFinished(() => rival.close());

  for (const [count, problem] of [
    ['2', /^postern: Port \d+ on 127.0.0.1 is already in use[^\n]+\n$/],
    ['0', /must be a whole number from 1 to 64/],
    ['64', /^postern: The embedded database has too few connections for 64 workers/],
  ]) {
    expect(await postern.run(['serve', '--workers', count])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(problem),
    });
  }
});
