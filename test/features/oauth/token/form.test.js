import { beforeAll, expect, it, vi } from 'vitest';
import { unavailable } from '../../../../src/platform/errors/errors.ts';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { backChannel, basic, outcome, postForm } from '../../../kit/areas/provider/token.js';
import { usePostern } from '../../../kit/postern.js';

const FORM = 'application/x-www-form-urlencoded';
const PATHS = ['/oauth/token', '/oauth/introspect', '/oauth/revoke'];

const postern = usePostern();
let client;
let channel;

beforeAll(async () => {
  client = await newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'] });
  channel = backChannel(postern, client);
});

async function send(path, init) {
  const headers = { ...basic(client.id, client.secret), ...init.headers };
  const response = await fetch(postern.url + path, { method: 'POST', ...init, headers });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

it.each(PATHS)('answers a body that %s cannot take with invalid_request', async (path) => {
  const typed = (type, body) => ({ headers: { 'content-type': type }, body });
  const good = 'grant_type=client_credentials&token=a';

  for (const [status, init] of [
    [400, {}],
    [400, typed(FORM, '')],
    [400, typed('application/json', '{"grant_type":"client_credentials","token":"a"}')],
    [400, typed('application/json', '{')],
    [400, typed('text/plain', good)],
    [400, typed('multipart/form-data; boundary=x', '--x--')],
    [400, typed('nonsense', good)],
    [400, typed(FORM, `${good}&${good}`)],
    [400, typed(FORM, `${good}&%22%C3%A4=1&%22%C3%A4=2`)],
    [400, typed(FORM, `${good}&scope=a%00`)],
    [400, typed(FORM, 'grant_type=&token=')],
    [413, typed(FORM, `${good}&pad=${'a'.repeat(33_000)}`)],
    [405, { method: 'GET' }],
    [405, { method: 'PUT', ...typed(FORM, good) }],
  ]) {
    const answer = await send(path, init);
    expect(outcome(answer), JSON.stringify(init).slice(0, 120)).toBe(`${status} invalid_request`);
    expect(answer.body.error_description).toMatch(/^[ !#-[\]-~]+$/);
    expect(answer.headers.get('cache-control')).toBe('no-store');
    expect(answer.headers.get('access-control-allow-origin')).toBe('*');
  }
});

it('ignores unknown and empty parameters, and takes a charset', async () => {
  const answer = await send('/oauth/token', {
    headers: { 'content-type': `${FORM}; charset=UTF-8` },
    body: 'grant_type=client_credentials&scope=&client_secret=&__proto__=1&constructor=2&a=%zz',
  });

  expect(outcome(answer)).toBe('200');
  expect(answer.headers.get('cache-control')).toBe('no-store');
  expect(answer.headers.get('pragma')).toBe('no-cache');
});

it('takes no credentials from the query string', async () => {
  const query = new URLSearchParams({ client_id: client.id, client_secret: client.secret });
  const form = { grant_type: 'client_credentials' };

  expect(outcome(await postForm(postern, `/oauth/token?${query}`, form))).toBe(
    '401 invalid_client',
  );
});

it('has no implicit or password grant, and gives a client only its own grant types', async () => {
  for (const grant_type of ['password', 'implicit', 'constructor', 'CLIENT_CREDENTIALS']) {
    expect(outcome(await channel.token({ grant_type }))).toBe('400 unsupported_grant_type');
  }
  expect(outcome(await channel.refresh('prt_a'))).toBe('400 unauthorized_client');
});

it('lets a page on any origin call it, without cookies', async () => {
  const { status, headers } = await fetch(`${postern.url}/oauth/token`, {
    method: 'OPTIONS',
    headers: { origin: 'https://spa.example', 'access-control-request-method': 'POST' },
  });

  expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*']);
  expect(headers.get('access-control-allow-headers')).toContain('Authorization');
  expect(headers.has('access-control-allow-credentials')).toBe(false);
});

it('answers an outage with 503 and a fault with 500, and shows no cause', async () => {
  for (const [error, expected, retryAfter] of [
    [unavailable('A private cause'), '503 temporarily_unavailable', '1'],
    [new Error('A private cause'), '500 server_error', null],
  ]) {
    const spy = vi.spyOn(postern.runtime.keyRing, 'current').mockRejectedValue(error);
    const answer = await channel.machine().finally(() => spy.mockRestore());

    expect([outcome(answer), answer.headers.get('retry-after')]).toEqual([expected, retryAfter]);
    expect(JSON.stringify(answer.body)).not.toContain('private');
  }
});

it('records the first few of a flood of refusals, and logs no secret', async () => {
  const known = await newClient(postern);
  const wrong = backChannel(postern, { ...known, secret: 'a-mistyped-secret' });
  for (let sent = 0; sent < 6; sent += 1) await wrong.machine();

  const events = await postern.sql("select type, data from events where data->>'clientId' = $1", [
    known.id,
  ]);
  const data = { endpoint: 'token', cause: 'invalid_client', clientId: known.id };
  expect(events).toEqual(Array(3).fill({ type: 'oauth_client.request_refused', data }));
  expect(postern.logLines.join()).not.toMatch(new RegExp(`mistyped|${client.secret}`));
});
