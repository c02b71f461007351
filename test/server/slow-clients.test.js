import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectionLimits } from '../../src/api/bodies/connection-limits.ts';
import { dropSlowClients } from '../../src/server/drop-slow-clients.ts';
import { buildHttpServer } from '../../src/server/http-server.ts';
import { openPost } from '../kit/areas/uploads.js';
import { usePostern } from '../kit/postern.js';

const MEBIBYTE = 2 ** 20;

describe('the pace of a client', () => {
  /** A server with a clock of its own. `/N` answers with N MiB, and `/never` does not answer. */
  async function serve(limits = {}) {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
    const server = createServer((request, response) => {
      const size = Number(request.url.slice(1)) * MEBIBYTE;
      request.resume().on('end', () => size >= 0 && response.end(Buffer.alloc(size)));
    });
    dropSlowClients(server, { ...connectionLimits, ...limits });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      server.close().closeAllConnections();
      vi.useRealTimers();
    });

    /** Connects a client that reads nothing. `send` returns once the server has the bytes. */
    return async function open(start = '') {
      const client = connect(server.address().port, '127.0.0.1').on('error', () => {});
      onTestFinished(() => void client.destroy());
      const [socket] = await once(server, 'connection');

      async function send(bytes) {
        const expected = socket.bytesRead + bytes.length;
        client.write(bytes);
        do await new Promise(setImmediate);
        while (socket.bytesRead < expected && !socket.destroyed);
      }
      await send(start);
      return { send, isDropped: () => socket.destroyed };
    };
  }

  const post = (length) => `POST /0 HTTP/1.1\r\nhost: a\r\ncontent-length: ${length}\r\n\r\n`;
  const get = (path) => `GET /${path} HTTP/1.1\r\nhost: a\r\n\r\n`;
  const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);

  it('drops a body that pauses for 30 seconds, however much came before', async () => {
    const client = await (await serve())(post(20 * MEBIBYTE));
    pass(1);
    await client.send(Buffer.alloc(MEBIBYTE));

    pass(29);
    expect(client.isDropped()).toBe(false);
    pass(2);
    expect(client.isDropped()).toBe(true);
  });

  it('drops a body that trickles, and keeps one that comes slowly for ten minutes', async () => {
    const open = await serve();
    const [trickle, phone] = [await open(post(MEBIBYTE)), await open(post(2 * MEBIBYTE))];

    for (let seconds = 20; seconds <= 600; seconds += 20) {
      pass(20);
      expect(trickle.isDropped()).toBe(seconds > 30);
      await Promise.all([trickle.send('x'), phone.send(Buffer.alloc(20 * 2048))]);
    }
    expect(phone.isDropped()).toBe(false);
  });

  it('drops a client that never reads, but not one that waits for its answer', async () => {
    const open = await serve();
    const [deaf, patient] = [await open(get(32)), await open(get('never'))];

    pass(2000);
    expect(deaf.isDropped()).toBe(false);
    pass(100);
    expect([deaf.isDropped(), patient.isDropped()]).toEqual([true, false]);
  });

  it('drops the oldest of the large unread answers when they take too much memory', async () => {
    const open = await serve();
    const clients = [];
    for (const size of [12, 24, 24, 24]) clients.push(await open(get(size)));

    pass(1);
    expect(clients.map(({ isDropped }) => isDropped())).toEqual([false, true, false, false]);
  });

  it('counts the answers that wait behind another on the same connection', async () => {
    const client = await (await serve())(get('never') + get(24).repeat(3));

    pass(1);
    expect(client.isDropped()).toBe(true);
  });

  it('makes room for a new connection by closing the one that has waited longest', async () => {
    const open = await serve({ connections: { max: 3 } });
    const clients = [];
    for (const start of [get('never'), 'GET / HT', post(9), get(0)])
      clients.push(await open(start));

    expect(clients.map(({ isDropped }) => isDropped())).toEqual([false, true, false, false]);
  });
});

describe('Postern', () => {
  const postern = usePostern();
  const JSON_BODY = { 'content-type': 'application/json' };
  const query = (padding) => JSON.stringify({ query: '{ __typename }' }) + ' '.repeat(padding);

  it('gives headers 20 seconds, and a slow upload half an hour', async () => {
    const app = await buildHttpServer(postern.runtime);
    onTestFinished(() => app.close());

    expect(app.server).toMatchObject({
      headersTimeout: 20_000,
      requestTimeout: 1_800_000,
      connectionsCheckingInterval: 1000,
    });
  });

  it('closes the connection of a stalled body', async () => {
    const { outcome, send } = openPost(`${postern.url}/graphql`, {
      ...JSON_BODY,
      'content-length': 9,
    });
    await send('{');

    // Whenever the server first looks at the request, half a minute has passed by its next look.
    const realNow = performance.now.bind(performance);
    const start = realNow();
    const spy = vi
      .spyOn(performance, 'now')
      .mockImplementation(() => realNow() + (realNow() - start) * 200);
    onTestFinished(() => spy.mockRestore());

    expect(await outcome).toEqual({ code: 'CLOSED' });
  });

  it('holds only so many unfinished bodies, and still takes a large request', async () => {
    const stalled = Array.from({ length: 140 }, () =>
      openPost(`${postern.url}/graphql`, JSON_BODY),
    );
    await Promise.all(stalled.map(({ send }) => send(query(250_000))));
    expect((await Promise.race(stalled.map(({ outcome }) => outcome))).code).toBe('UNAVAILABLE');

    const request = { method: 'POST', headers: JSON_BODY, body: query(200_000) };
    const response = await fetch(`${postern.url}/graphql`, request);
    expect(await response.json()).toEqual({ data: { __typename: 'Query' } });
  });

  it('takes a body in many chunks, up to the limit on its size', async () => {
    const [fits, tooLarge] = [0, 1].map(() => openPost(`${postern.url}/graphql`, JSON_BODY));
    for (const character of query(200)) await fits.send(character);
    fits.end();
    tooLarge.end(query(300_000));

    expect(await fits.outcome).toEqual({});
    expect((await tooLarge.outcome).message).toBe('body: Must be at most 262144 bytes.');
  });
});
