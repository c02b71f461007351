import { Agent, fetch as fetchFrom } from 'undici';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startGateway } from '../../../examples/federation/gateway.ts';
import { startPostsSubgraph } from '../../../examples/federation/posts-subgraph.ts';
import { accessTokenVerifier } from '../../../examples/federation/verify-access-token.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newDevice, REVOKE_DEVICE } from '../../kit/areas/devices.js';
import { enrollTotp } from '../../kit/areas/mfa.js';
import { newOrganization, SET_ROLES } from '../../kit/areas/organizations.js';
import { createClient } from '../../kit/client.js';
import { newServiceKey, patient, signedWithAnotherKey } from '../../kit/peers/verifier.js';
import { newEmail, newPerson, PASSWORD, REQUEST_RESET, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { patiently } from '../../kit/programs/processes.js';
import { clientOn, newWire } from '../../packages/client/wire.js';

const ADD_POST = 'mutation ($text: String!) { addPost(text: $text) { text } }';
const ENTITIES = `query ($id: ID!) {
  _entities(representations: [{ __typename: "User", id: $id }]) { ... on User { email } }
}`;

const postern = usePostern({
  POSTERN_TRUSTED_PROXIES: '127.0.0.1',
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=100000/60,passwordReset=1/3600',
});
let tokens;
let posts;
let gateway;
let api;

beforeAll(async () => {
  tokens = { issuer: postern.url, audience: 'postern', fetch: patient() };
  posts = await startPostsSubgraph({ ...tokens, serviceKey: await newServiceKey(postern) });
  gateway = await startGateway({ postern: `${postern.url}/graphql`, posts: posts.url });
  api = createClient(new URL(gateway.url).origin);
});

afterAll(async () => {
  await gateway?.stop();
  await posts?.stop();
});

test('a person signs up and in through the gateway, and one query spans both subgraphs', async () => {
  const person = await newPerson(postern, { api });
  await person.get(ADD_POST, { text: 'Hello' });

  expect(await person.get('{ me { email posts { text author { email } } } }')).toEqual({
    email: person.email,
    posts: [{ text: 'Hello', author: { email: person.email } }],
  });
});

describe('the gateway passes on', () => {
  test("a device's proof, so that revoking the device reaches the subgraph", async () => {
    const person = await newPerson(postern);
    const { input, proven } = await newDevice(person);
    const onDevice = await signIn(await proven(api), person.email);
    const ask = async () => (await api.as(onDevice.accessToken).send('{ posts { text } }')).code;
    expect(await ask()).toBeUndefined();

    await person.get(REVOKE_DEVICE, { input });
    await expect.poll(ask, { timeout: 30_000 }).toBe('UNAUTHENTICATED');
  });

  test("a trusted browser's token", async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const { token } = await person.get('mutation { trustBrowser { token } }');

    const session = await signIn(api.with({ 'x-trusted-browser': token }), person.email);
    expect(session.claims.sub).toBe(person.id);
  });

  test.each(['origin', 'referer'])('the %s that an API key is limited to', async (name) => {
    const acme = await newOrganization(postern);
    const { secret } = await newApiKey(acme, { allowedReferrers: ['https://shop.example'] });
    const from = (origin) =>
      api
        .as(secret)
        .with({ [name]: origin })
        .send(`{ organization(id: "${acme.id}") { id } }`);

    expect((await from('https://shop.example')).code).toBeUndefined();
    expect((await from('https://other.example')).code).toBe('FORBIDDEN');
  });
});

describe("a user's email", () => {
  test("does not reach a stranger through another subgraph's reference", async () => {
    const author = await newPerson(postern, { api });
    const stranger = await newPerson(postern, { api });
    await author.get(ADD_POST, { text: 'By the author' });
    await stranger.get(ADD_POST, { text: 'By the stranger' });

    const { data, code } = await stranger.send('{ posts { text author { email } } }');

    expect(code).toBe('FORBIDDEN');
    expect(data.posts.slice(-2)).toEqual([
      { text: 'By the author', author: null },
      { text: 'By the stranger', author: { email: stranger.email } },
    ]);
  });

  test('comes from `_entities` to its owner alone', async () => {
    const { id, email, get } = await newPerson(postern);
    const stranger = await newPerson(postern);
    const refused = (code) => ({ code, data: { _entities: [null] } });

    expect(await get(ENTITIES, { id })).toEqual([{ email }]);
    expect(await stranger.send(ENTITIES, { id })).toMatchObject(refused('FORBIDDEN'));
    expect(await postern.api.send(ENTITIES, { id })).toMatchObject(refused('UNAUTHENTICATED'));
  });
});

describe('the posts subgraph', () => {
  test('refuses no token, a refresh token, and a token signed with another key', async () => {
    const person = await newPerson(postern);
    const forged = await signedWithAnotherKey(person);

    for (const client of [api, api.as(person.refreshToken), api.as(forged)]) {
      expect((await client.send('{ posts { text } }')).code).toBe('UNAUTHENTICATED');
    }
  });

  test('learns of a sign-out', async () => {
    const person = await newPerson(postern, { api });
    const read = async () => (await person.send('{ posts { text } }')).code;
    expect(await read()).toBeUndefined();

    await person.get('mutation { signOut { ok } }');
    await expect.poll(read, patiently).toBe('UNAUTHENTICATED');
  });

  test('does not start with a wrong service key', async () => {
    const wrong = { ...tokens, serviceKey: 'postern_service_wrong', onError() {} };
    await expect(startPostsSubgraph(wrong)).rejects.toThrow(/unknown or revoked/);
  });
});

describe.each(['bearer', 'cookie'])('after a change of roles, the client in %s mode', (mode) => {
  async function outdatedClient() {
    const acme = await newOrganization(postern);
    const { id: userId, email } = await acme.addMember();
    const wire = newWire();
    const client = clientOn(wire, postern, { url: gateway.url, mode });
    await client.api.signInWithPassword({ email, password: PASSWORD });
    await client.api.switchOrganization({ organizationId: acme.id });
    const old = api.as(await client.getAccessToken());

    await acme.get(acme.owner, SET_ROLES, { userId, roleSlugs: ['admin'] });
    const read = async () => (await old.send('{ posts { text } }')).code;
    await expect.poll(read, patiently).toBe('TOKEN_EXPIRED');
    return { client, wire };
  }

  test("refreshes, and the subgraph's mutation runs once", async () => {
    const { client } = await outdatedClient();
    await client.request(ADD_POST, { text: 'Once' });

    expect(client.session.roles).toEqual(['admin']);
    expect(await client.request('{ me { posts { text } } }')).toEqual({
      me: { posts: [{ text: 'Once' }] },
    });
  });

  test('does not resend a mutation that ran before the subgraph was asked for a field', async () => {
    const { client, wire } = await outdatedClient();
    const rename = `mutation Rename {
      updateProfile(input: { displayName: "Dana" }) { user { posts { text } } }
    }`;

    await expect(client.request(rename)).rejects.toMatchObject({ code: 'TOKEN_EXPIRED' });
    expect([wire.count('Rename'), client.session.roles]).toEqual([1, ['admin']]);
  });
});

describe('plain jose', () => {
  function codeOf(settings, token) {
    const jwksUrl = `${postern.url}/.well-known/jwks.json`;

    return accessTokenVerifier({ ...tokens, jwksUrl, ...settings })(`Bearer ${token}`).then(
      () => 'accepted',
      (error) => error.extensions.code,
    );
  }

  test('refuses a refresh token, and a token signed with another key', async () => {
    const person = await newPerson(postern);

    for (const token of [person.refreshToken, await signedWithAnotherKey(person)]) {
      expect(await codeOf({}, token)).toBe('UNAUTHENTICATED');
    }
  });

  test('refuses another audience or issuer, and tells an outage from a bad token', async () => {
    const { accessToken } = await newPerson(postern);
    const jwksUrl = `${postern.url}/no-keys-here`;

    expect(await codeOf({}, accessToken)).toBe('accepted');
    expect(await codeOf({ audience: 'other' }, accessToken)).toBe('UNAUTHENTICATED');
    expect(await codeOf({ issuer: 'https://example.com' }, accessToken)).toBe('UNAUTHENTICATED');
    expect(await codeOf({ jwksUrl }, accessToken)).toBe('UNAVAILABLE');
  });

  test('answers TOKEN_EXPIRED for an old token', async () => {
    const { accessToken } = await newPerson(postern);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 901_000 });
    onTestFinished(() => vi.useRealTimers());

    expect(await codeOf({}, accessToken)).toBe('TOKEN_EXPIRED');
  });
});

describe('cookies', () => {
  async function signInWithCookies() {
    const { email } = await newPerson(postern);
    const { data, headers } = await api
      .with({ 'x-token-delivery': 'cookie' })
      .send(SIGN_IN, { input: { email, password: PASSWORD } });
    const pairs = headers.getSetCookie().map((line) => line.split(';')[0]);

    return { email, pairs, cookie: pairs.join('; '), csrf: data.signInWithPassword.csrfToken };
  }

  test('come back one to a header, and work in both subgraphs', async () => {
    const { email, pairs, cookie } = await signInWithCookies();

    expect(pairs.map((pair) => pair.split('=')[0])).toEqual(
      expect.arrayContaining(['postern_access', 'postern_refresh', 'postern_csrf']),
    );
    expect(await api.with({ cookie }).get('{ me { email posts { text } } }')).toEqual({
      email,
      posts: [],
    });
  });

  test("count the newest sign-in in both subgraphs, behind a proxy's Basic header", async () => {
    const [older, newer] = [await signInWithCookies(), await signInWithCookies()];
    const authorization = `Basic ${btoa('staging:secret')}`;
    const jars = [`${older.cookie}; ${newer.cookie}`, `${newer.cookie}; ${older.cookie}`];

    for (const cookie of jars)
      await api.with({ cookie, authorization }).get(ADD_POST, { text: 'Hi' });

    const browser = api.with({ cookie: jars[0], authorization });
    expect(await browser.get('{ me { email posts { text } } }')).toEqual({
      email: newer.email,
      posts: [{ text: 'Hi' }, { text: 'Hi' }],
    });
  });

  test('refresh a session only with the CSRF token', async () => {
    const { cookie, csrf } = await signInWithCookies();
    const refresh = 'mutation { refreshSession { refreshToken } }';

    expect((await api.with({ cookie }).send(refresh)).error).toMatchObject({ reason: 'CSRF' });
    expect(await api.with({ cookie, 'x-csrf-token': csrf }).get(refresh)).toEqual({
      refreshToken: null,
    });
  });

  test('cannot be used by a form on another site', async () => {
    const { cookie } = await signInWithCookies();
    const form = api.with({ cookie, 'content-type': 'text/plain' });

    expect((await form.send(ADD_POST, { text: 'Forged' })).status).toBe(400);
    expect(await api.with({ cookie }).get('{ me { posts { text } } }')).toEqual({ posts: [] });
  });
});

// Only Linux answers on the whole of 127.0.0.0/8.
test.runIf(process.platform === 'linux')(
  'each client has its own rate limit, whatever address it claims',
  async () => {
    async function requestReset(localAddress, claimed) {
      const dispatcher = new Agent({ localAddress });
      onTestFinished(() => dispatcher.destroy());

      const response = await fetchFrom(gateway.url, {
        dispatcher,
        method: 'POST',
        headers: { 'content-type': 'application/json', 'x-forwarded-for': claimed },
        body: JSON.stringify({ query: REQUEST_RESET, variables: { input: { email: newEmail() } } }),
      });
      const { errors } = await response.json();
      return [errors?.[0].extensions.code, response.headers.has('retry-after')];
    }

    expect(await requestReset('127.0.0.2', '192.0.2.1')).toEqual([undefined, false]);
    expect(await requestReset('127.0.0.2', '192.0.2.2')).toEqual(['RATE_LIMITED', true]);
    expect(await requestReset('127.0.0.3', '192.0.2.1')).toEqual([undefined, false]);
  },
);
