import { getRequestListener } from '@hono/node-server';
import {
  apolloContext,
  authorize,
  claimsOf,
  protectResource,
  requireMfa,
  requireRecentAuth,
  requireScope,
  requireSignIn,
  requireUser,
  userIdOf,
  verifyRequest,
} from '@postern/verify';
import express from 'express';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ACR_MFA } from '../../../src/core/oauth/acr.ts';
import { newClient, newResource } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { newServiceKey, newVerifier, patient } from '../../kit/peers/verifier.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const RESOURCE = 'https://api.example/notes/v1';
const METADATA_PATH = '/.well-known/oauth-protected-resource/notes/v1';
const METADATA = `resource_metadata="https://api.example${METADATA_PATH}"`;

const postern = usePostern();
let client;

beforeAll(async () => {
  const personalScopes = ['notes.read', 'notes.write'].map((name) => ({ name, description: name }));
  await newResource(postern, { url: RESOURCE, personalScopes });
  client = await newClient(postern, { thirdParty: true });
});

async function newReader(scope = 'notes.read') {
  const person = await newPerson(postern);
  return { person, ...(await newGrant(postern, person, client, { resource: RESOURCE, scope })) };
}

async function newMachineToken() {
  const { id, secret } = await newClient(postern, {
    grantTypes: ['CLIENT_CREDENTIALS'],
    scopes: ['notes.read'],
  });
  const form = { grant_type: 'client_credentials', client_id: id, client_secret: secret };
  const body = new URLSearchParams({ ...form, resource: RESOURCE });
  const response = await fetch(`${postern.url}/oauth/token`, { method: 'POST', body });
  return (await response.json()).access_token;
}

async function newApi(options) {
  const api = protectResource({
    issuer: postern.url,
    resource: RESOURCE,
    scopes: ['notes.read'],
    serviceKey: await newServiceKey(postern),
    fetch: patient(),
    ...options,
  });
  onTestFinished(api.close);
  return api;
}

const STREAM = { 'content-type': 'text/event-stream' };

function answerInNode(request, response, auth) {
  if (request.url === '/stream') response.writeHead(200, STREAM).write(': open\n\n');
  else response.end(JSON.stringify(auth));
}

function answerByFetch(request, auth) {
  if (!request.url.endsWith('/stream')) return Response.json(auth);

  const start = (controller) => controller.enqueue(Buffer.from(': open\n\n'));
  return new Response(new ReadableStream({ start }), { headers: STREAM });
}

const frameworks = {
  Fetch: (api, checks) =>
    getRequestListener(api.protect(answerByFetch, ...checks), { overrideGlobalObjects: false }),

  Node: (api, checks) => async (request, response) => {
    const auth = await api.middleware(...checks)(request, response);
    if (auth) answerInNode(request, response, auth);
  },

  Express: (api, checks) =>
    express()
      .use(api.middleware(...checks))
      .use((request, response) => answerInNode(request, response, request.auth)),
};

describe.each(Object.keys(frameworks))('on %s', (framework) => {
  async function serve(checks = [], options = {}) {
    const api = await newApi(options);
    const { origin, stop } = await listen(frameworks[framework](api, checks));
    onTestFinished(stop);

    const send = (path, token, headers) =>
      fetch(origin + path, {
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      });

    async function challenge(token, headers) {
      const response = await send('/notes/v1', token, headers);
      return [response.status, response.headers.get('www-authenticate')];
    }
    return { api, origin, send, challenge };
  }

  test('anyone on any origin can read the metadata, at the inserted path', async () => {
    const { origin, send } = await serve([requireScope('notes.write')], { name: 'Notes' });
    const response = await send(METADATA_PATH);

    expect(response.headers.get('access-control-allow-origin')).toBe('*');
    expect(await response.json()).toEqual({
      resource: RESOURCE,
      authorization_servers: [postern.url],
      bearer_methods_supported: ['header'],
      scopes_supported: ['notes.read'],
      resource_name: 'Notes',
    });
    for (const [method, status] of Object.entries({ HEAD: 200, OPTIONS: 204, POST: 405 })) {
      expect((await fetch(origin + METADATA_PATH, { method })).status).toBe(status);
    }
  });

  test('no token gets a challenge with no error, and a bad one is invalid_token', async () => {
    const { challenge } = await serve([requireScope('notes.write')]);
    const asked = [401, `Bearer scope="notes.read notes.write", ${METADATA}`];

    expect(await challenge()).toEqual(asked);
    expect(await challenge(undefined, { authorization: 'Basic YTpi' })).toEqual(asked);

    const ofApplication = (await newPerson(postern)).accessToken;
    expect(await challenge(ofApplication)).toEqual([
      401,
      `Bearer error="invalid_token", error_description="The access token has the wrong 'aud'.", scope="notes.read notes.write", ${METADATA}`,
    ]);
    expect((await challenge('nonsense'))[1]).toContain('error="invalid_token"');
  });

  test('a good token reaches the handler as auth info', async () => {
    const { send } = await serve([requireUser(), requireScope('notes.read')]);
    const { person, accessToken, claims } = await newReader();

    const auth = await (await send('/notes/v1', accessToken)).json();
    expect(auth).toMatchObject({
      token: accessToken,
      clientId: client.id,
      scopes: ['notes.read'],
      expiresAt: claims.exp,
      resource: RESOURCE,
      extra: { userId: person.id },
    });
    expect(userIdOf(claimsOf(auth))).toBe(person.id);
  });

  test('a missing scope is named, and one step-up challenge has all that is missing', async () => {
    const { accessToken } = await newReader();

    const writing = await serve([requireScope('notes.write')]);
    expect(await writing.challenge(accessToken)).toEqual([
      403,
      expect.stringMatching(
        /^Bearer error="insufficient_scope", .*scope="notes.write", resource_m/,
      ),
    ]);

    const strict = await serve([requireScope('notes.write'), requireMfa()]);
    const [status, header] = await strict.challenge(accessToken);
    expect(status).toBe(401);
    expect(header).toContain('error="insufficient_user_authentication"');
    expect(header).toContain(`acr_values="${ACR_MFA}", scope="notes.write"`);
  });

  test('a machine passes only where machines are allowed, and has no user id', async () => {
    const token = await newMachineToken();
    expect(await (await serve()).challenge(token)).toEqual([403, null]);

    const open = await serve([requireScope('notes.read')], { allowMachines: true });
    expect((await (await open.send('/notes/v1', token)).json()).extra.userId).toBeNull();

    const mixed = await serve([requireScope('notes.write'), requireUser()], {
      allowMachines: true,
    });
    expect(await mixed.challenge(token)).toEqual([403, null]);
  });

  test('a revocation refuses the token, and ends its open stream', async () => {
    const { api, send, challenge } = await serve();
    const { person, accessToken } = await newReader();
    const stream = await send('/stream', accessToken, { accept: 'text/event-stream' });
    expect(stream.status).toBe(200);
    const ended = stream.text().catch(() => 'cut');

    await person.get('mutation { signOutEverywhere { ok } }');
    await api.sync();

    expect(await challenge(accessToken)).toEqual([401, expect.stringContaining('invalid_token')]);
    expect(await ended).toBe(framework === 'Fetch' ? ': open\n\n' : 'cut');
  });

  test('an outage is no reason to sign in again', async () => {
    const down = { fetch: () => Promise.reject(new TypeError('fetch failed')), onError() {} };
    const { challenge } = await serve([], down);

    expect(await challenge((await newReader()).accessToken)).toEqual([503, null]);
  });
});

test('a check that fails inside a Fetch handler becomes a challenge, and other errors pass', async () => {
  const api = await newApi();
  const person = await newPerson(postern);
  await postern.sql(`update sessions set auth_time = auth_time - interval '1 hour' where id = $1`, [
    person.claims.sid,
  ]);
  const { accessToken } = await newGrant(postern, person, client, { resource: RESOURCE });
  const request = new Request(RESOURCE, { headers: { authorization: `Bearer ${accessToken}` } });

  const response = await api.protect((_, auth) => authorize(auth, requireRecentAuth(60)))(request);
  expect(response.status).toBe(401);
  expect(response.headers.get('www-authenticate')).toMatch(/user_authentication.*max_age="60"/);

  await expect(api.protect(() => Promise.reject(new Error('Broken')))(request)).rejects.toThrow(
    'Broken',
  );
});

test('no helper takes a machine for a user', async () => {
  const verifier = await newVerifier(postern, { audience: RESOURCE });
  const request = { headers: { authorization: `Bearer ${await newMachineToken()}` } };
  const refusal = { extensions: { code: 'FORBIDDEN', reason: 'USER_REQUIRED' } };

  await expect(verifyRequest(verifier, request)).rejects.toMatchObject(refusal);
  await expect(apolloContext(verifier)({ req: request })).rejects.toMatchObject(refusal);

  const context = await apolloContext(verifier, { allowMachines: true })({ req: request });
  expect(context.claims).toMatchObject({ auth_time: 0, mfa: false, email_verified: false });
  expect(() => userIdOf(context.claims)).toThrow('A machine cannot do this.');
  for (const check of [requireSignIn(), requireUser(), requireRecentAuth(), requireMfa()]) {
    expect(check(null, null, context)).toMatchObject(refusal);
  }
});

test("an entry of the feed for the application reaches its clients' tokens", async () => {
  const verifier = await newVerifier(postern, { audience: RESOURCE });
  const { accessToken, claims } = await newReader();
  const machineToken = await newMachineToken();
  expect(await verifier.settled(machineToken)).toBe('accepted');

  const setActive = (active) =>
    postern.sql('update applications set active = $2 where id = $1', [claims.app, active]);
  await setActive(false);
  onTestFinished(() => setActive(true));

  expect(await verifier.settled(accessToken)).toBe('UNAUTHENTICATED');
  expect(await verifier.settled(machineToken)).toBe('UNAUTHENTICATED');
});

test.each([
  ['https://api.example', 'https://api.example/.well-known/oauth-protected-resource'],
  ['https://api.example/', 'https://api.example/.well-known/oauth-protected-resource'],
  ['http://localhost:81/a?b=c', 'http://localhost:81/.well-known/oauth-protected-resource/a?b=c'],
])('the metadata of %s is at %s', (resource, url) => {
  expect(protectResource({ issuer: postern.url, resource }).metadataUrl).toBe(url);
});

test.each([
  [{ resource: undefined }, /resource must be/],
  [{ resource: 'https://api.example/#a' }, /resource must be/],
  [{ scopes: ['a b'] }, /scopes must be/],
  [{ scopes: 'a' }, /scopes must be/],
  [{ issuer: undefined }, /issuer must be/],
])('the options %j are refused', (options, message) => {
  expect(() => protectResource({ issuer: postern.url, resource: RESOURCE, ...options })).toThrow(
    message,
  );
});

test('does not start with a service key from a variable that is not set', () => {
  const options = { issuer: postern.url, resource: RESOURCE };

  expect(() => protectResource({ ...options, serviceKey: undefined })).toThrow(/serviceKey/);
  expect(protectResource(options).status()).toBeNull();
});

test('says which option to set when Postern is not at that path', async () => {
  const url = `${postern.url}/auth`;
  const api = protectResource({ issuer: url, resource: RESOURCE, serviceKey: 'key', onError() {} });
  onTestFinished(api.close);

  await expect(api.sync()).rejects.toThrow(/404. Give `url` with any path prefix/);
});
