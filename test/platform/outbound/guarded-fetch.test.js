import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { createOutbound } from '../../../src/platform/outbound/outbound.ts';
import { resolveName } from '../../../src/platform/outbound/resolve-name.ts';
import { startDnsServer } from '../../kit/peers/sso/dns-server.js';

const routes = {
  '/echo': async (request, response) => {
    const { method, headers } = request;
    response.writeHead(201, { 'x-answer': 'yes' });
    response.end(JSON.stringify({ method, token: headers['x-token'], body: await text(request) }));
  },
  '/empty': (_request, response) => response.writeHead(204).end(),
  '/moved': (_request, response) => response.writeHead(302, { location: '/echo' }).end(),
  '/stalled': (_request, response) => response.write('a start, and no end'),
  '/silent': () => {},
  '/dropped': (request) => request.socket.destroy(),
  '/compressed': (_request, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a'.repeat(2_000_000))),
};

const strict = createOutbound([]);
const lenient = createOutbound(['127.0.0.1']);
let server, port, base, connections, paths;

beforeAll(async () => {
  server = createServer((request, response) => {
    paths.push(request.url);
    routes[request.url](request, response);
  });
  server.on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');

  port = server.address().port;
  base = `http://127.0.0.1:${port}`;
});

beforeEach(() => {
  connections = 0;
  paths = [];
});

afterAll(async () => {
  await Promise.all([strict.close(), lenient.close()]);
  server.close();
  server.closeAllConnections();
});

test.each(['http://127.0.0.1', 'https://127.0.0.1', 'https://localhost', 'https://2130706433'])(
  '%s is refused before any connection',
  async (origin) => {
    await expect(strict.fetch(`${origin}:${port}/echo`)).rejects.toMatchObject({
      failure: 'REFUSED',
    });
    expect(connections).toBe(0);
  },
);

test('allowing an address does not allow the names that resolve to it', async () => {
  await expect(lenient.fetch(`https://localhost:${port}/echo`)).rejects.toThrow(/private address/);
  expect(connections).toBe(0);
});

test("a name is looked up in DNS itself, and not on the system's few threads", async () => {
  const dns = await startDnsServer();
  const outbound = createOutbound([], [dns.address]);
  onTestFinished(() => Promise.all([outbound.close(), dns.stop()]));
  dns.records.set('both.test', ['::1', '127.0.0.1']).set('six.test', ['::1']);

  const resolve = promisify(resolveName([dns.address]));
  expect(await resolve('both.test', {})).toEqual([
    { address: '127.0.0.1', family: 4 },
    { address: '::1', family: 6 },
  ]);
  await expect(outbound.fetch(`https://six.test:${port}`)).rejects.toThrow(/private address/);
  await expect(outbound.fetch(`https://none.test:${port}`)).rejects.toThrow(/ENOTFOUND/);
  expect(connections).toBe(0);
});

test('an allowed host gets the request, and its answer comes back whole', async () => {
  const request = { method: 'POST', headers: { 'x-token': 't' }, body: Buffer.from('é') };
  const response = await lenient.fetch(`${base}/echo`, request);

  expect(response.status).toBe(201);
  expect(response.headers.get('x-answer')).toBe('yes');
  expect(await response.json()).toEqual({ method: 'POST', token: 't', body: 'é' });
  expect((await lenient.fetch(`${base}/empty`)).status).toBe(204);
});

test('a redirect is not followed', async () => {
  await expect(lenient.fetch(`${base}/moved`)).rejects.toMatchObject({ failure: 'REDIRECT' });
  expect(paths).toEqual(['/moved']);
});

test.each(['/silent', '/stalled'])('the time limit ends %s', async (path) => {
  await expect(lenient.fetch(base + path, { timeoutMs: 200 })).rejects.toMatchObject({
    failure: 'TIMEOUT',
  });
});

test('the size limit counts decompressed bytes', async () => {
  await expect(lenient.fetch(`${base}/compressed`)).rejects.toMatchObject({ failure: 'TOO_LARGE' });
});

test('a caller may ignore the body, however long', async () => {
  const response = await lenient.fetch(`${base}/compressed`, { ignoreBody: true });

  expect([response.status, await response.text()]).toEqual([200, '']);
});

test('a dropped connection is named', async () => {
  await expect(lenient.fetch(`${base}/dropped`)).rejects.toMatchObject({ failure: 'UNREACHABLE' });
});
