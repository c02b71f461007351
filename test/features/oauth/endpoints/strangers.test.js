// What someone with no account, and no client of the operator's, can make Postern do.
import { expect, it } from 'vitest';
import { newVisitor, requestOf } from '../../../kit/areas/provider/authorize.js';
import {
  newClient,
  newDeviceClient,
  newResource,
  REGISTERED,
} from '../../../kit/areas/provider/clients.js';
import { startDevice } from '../../../kit/areas/provider/device-flow.js';
import { repeat, times } from '../../../kit/areas/provider/repeat.js';
import { backChannel, newClientKey, outcome, postForm } from '../../../kit/areas/provider/token.js';
import { useDocumentHost } from '../../../kit/peers/oauth/document-host.js';
import { usePostern } from '../../../kit/postern.js';

const LIMITED = '429 temporarily_unavailable';

const host = useDocumentHost();
const postern = usePostern(() => ({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
  POSTERN_ALLOWED_PRIVATE_HOSTS: host.name,
  POSTERN_BUDGETS:
    'publicClient=4/3600,pushedRequest=2/3600,waitingRequest=2/3600,clientKeys=2/3600,wrongUserCode=1/3600,browserSession=1/3600',
}));

const from = (last) => ({ 'x-forwarded-for': `192.0.2.${last}` });

async function newRegistered(more) {
  await newResource(postern, { allowRegistration: true });
  return newClient(postern, { ...REGISTERED, ...more });
}

async function revokeWith(key, client, headers) {
  const form = { token: 'unknown', ...(await key.assert(postern, client)) };
  return outcome(await postForm(postern, '/oauth/revoke', form, headers));
}

it.each(['NONE', 'SECRET'])(
  'gains no budget by registering more clients with %s',
  async (authMethod) => {
    const address = from(authMethod === 'NONE' ? 1 : 2);
    const revoke = async (more) =>
      outcome(
        await backChannel(postern, await newRegistered({ authMethod, ...more }), address).revoke(
          'a',
        ),
      );

    expect(await repeat(5, revoke)).toEqual([...times(4, '200'), LIMITED]);
    expect(await revoke({ lastUsedAt: new Date() })).toBe('200');
  },
);

it('stores no assertion once the budget is spent', async () => {
  const key = await newClientKey();
  const client = await newRegistered({ authMethod: 'PRIVATE_KEY_JWT', jwks: { keys: [key.jwk] } });
  const revoke = () => revokeWith(key, client, from(3));
  expect(await repeat(5, revoke)).toEqual([...times(4, '200'), LIMITED]);

  const before = await postern.sql('select from throttles');
  await repeat(3, revoke);
  expect(await postern.sql('select from throttles')).toHaveLength(before.length);
});

it('leaves no more events by being refused as many clients', async () => {
  await repeat(5, async () =>
    newVisitor(postern).authorize(await newRegistered(), { response_type: 'token' }),
  );

  const events = await postern.sql(
    "select from events where type = 'authorization.refused' and data->>'error' = 'unsupported_response_type'",
  );
  expect(events).toHaveLength(3);
});

it('stores only so many requests from an address, and keeps no other out', async () => {
  const [anyones, own] = [
    await newClient(postern, { authMethod: 'NONE' }),
    await newClient(postern),
  ];
  const open = async (last) =>
    (await newVisitor(postern).authorize(own, {}, { headers: from(last) })).status;
  async function push(client, last, more) {
    const form = {
      ...Object.fromEntries(requestOf(client, more)),
      client_secret: client === own ? own.secret : undefined,
    };
    return outcome(await postForm(postern, '/oauth/par', form, from(last)));
  }

  expect([...(await repeat(3, () => open(4))), await open(5)]).toEqual([303, 303, 429, 303]);
  expect(await repeat(3, () => push(anyones, 4))).toEqual(['201', '201', LIMITED]);
  expect([await push(own, 4), await push(anyones, 5)]).toEqual(['201', '201']);
  expect(await push(anyones, 5, { state: '語'.repeat(3000) })).toBe('400 invalid_request');
});

it('has only so many key sets fetched, while a client with a copy goes on', async () => {
  const key = await newClientKey();
  const pages = [1, 2, 3].map(() => host.publish({ keys: [key.jwk] }));
  const [first, second, third] = await Promise.all(
    pages.map(({ url }) => newRegistered({ authMethod: 'PRIVATE_KEY_JWT', jwksUrl: url })),
  );
  const revoke = (client, last = 6) => revokeWith(key, client, from(last));

  expect([await revoke(first), await revoke(second), await revoke(third)]).toEqual([
    '200',
    '200',
    LIMITED,
  ]);
  postern.clock.advance(600);
  expect(await revoke(first)).toBe('200');
  expect(pages.map(({ fetches }) => fetches)).toEqual([1, 1, 0]);
  expect(await revoke(third, 7)).toBe('200');
});

it('has only a few keys tried, and none that is slow to check', async () => {
  const keys = await Promise.all(times(5).map(() => newClientKey('ES256', null)));
  const slow = { kty: 'RSA', n: '_'.repeat(512), e: '_'.repeat(500) };
  const rsa = await newClientKey('RS256', null);
  const { url } = host.publish({
    keys: [...times(4, slow), ...[rsa, ...keys].map(({ jwk }) => jwk)],
  });
  const client = await newClient(postern, { authMethod: 'PRIVATE_KEY_JWT', jwksUrl: url });

  expect(await revokeWith(rsa, client)).toBe('200');
  expect(await revokeWith(keys[3], client)).toBe('200');
  expect(await revokeWith(keys[4], client)).toBe('401 invalid_client');
});

it("neither enters a code nor spends a guess by another site's form", async () => {
  const { user_code } = await startDevice(postern, await newDeviceClient(postern));
  const enter = (code, site) =>
    newVisitor(postern).open(`${postern.url}/device`, {
      method: 'POST',
      body: new URLSearchParams({ user_code: code }),
      headers: { ...from(8), 'sec-fetch-site': site },
    });

  await repeat(2, () => enter('BBBB-BBBB', 'cross-site'));
  expect(await enter(user_code, 'cross-site')).toMatchObject({
    status: 200,
    text: expect.stringContaining(user_code),
  });
  expect((await enter(user_code, 'same-origin')).token).toBeDefined();
});

it('cannot link to a response that posts itself', async () => {
  const visitor = newVisitor(postern);
  const { token } = await visitor.authorize(
    await newClient(postern),
    { response_mode: 'form_post' },
    { headers: from(9) },
  );
  const { url } = await visitor.next(token, { decision: 'DENY' });
  const open = async (site) =>
    (await visitor.open(url, { headers: { 'sec-fetch-site': site } })).status;

  expect([await open('cross-site'), await open('none'), await open('same-origin')]).toEqual([
    400, 400, 200,
  ]);
});

it('asks only so often who is signed in to the browser', async () => {
  const ask = async () =>
    (await newVisitor(postern).send('{ browserSession { userId } }', {}, from(10))).code;
  expect(await repeat(2, ask)).toEqual([undefined, 'RATE_LIMITED']);
});
