import * as peer from 'openid-client';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findClient } from '../../../../src/core/oauth/clients.ts';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { registrationLimits } from '../../../../src/features/oauth/registration/registration-limits.ts';
import { DAY } from '../../../../src/platform/clock.ts';
import { CALLBACK, newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { newClientKey, outcome, postForm } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const PUBLIC = { redirect_uris: [CALLBACK], token_endpoint_auth_method: 'none' };

async function send({ url }, body, type = 'application/json') {
  const init = { method: 'POST', headers: { 'content-type': type }, body };
  const response = await fetch(`${url}/oauth/register`, init);
  return { status: response.status, headers: response.headers, body: await response.json() };
}

const register = (postern, more) => send(postern, JSON.stringify({ ...PUBLIC, ...more }));
const newId = async (postern) => (await register(postern)).body.client_id;

/** Revoking an unknown token succeeds for any client that Postern knows. */
const standing = async (postern, client_id) =>
  outcome(await postForm(postern, '/oauth/revoke', { client_id, token: 'unknown' }));

describe('the switch', () => {
  const postern = usePostern();

  test('registration is closed until a resource opens it, and closes with it', async () => {
    const other = await newResource(postern, { allowMetadataDocuments: true });
    expect(outcome(await register(postern))).toBe('403 access_denied');

    const open = await newResource(postern, { allowRegistration: true });
    const id = await newId(postern);
    const [person, client] = [await newPerson(postern), await findClient(postern.runtime, id)];
    expect((await newGrant(postern, person, client)).claims.aud).toBe(open.url);
    await expect(newGrant(postern, person, client, { resource: other.url })).rejects.toMatchObject({
      code: 'invalid_target',
    });

    await postern.sql('update oauth_resources set allow_registration = false');
    expect(outcome(await register(postern))).toBe('403 access_denied');
    expect(await standing(postern, id)).toBe('401 invalid_client');
  });
});

describe('while it is open', () => {
  const postern = usePostern();
  beforeAll(() => newResource(postern, { allowRegistration: true }));

  test('openid-client registers, gets a secret, and refreshes a grant with it', async () => {
    const metadata = { redirect_uris: [CALLBACK], client_name: 'Agent' };
    const configuration = await peer.dynamicClientRegistration(
      new URL(postern.url),
      metadata,
      undefined,
      { execute: [peer.allowInsecureRequests] },
    );
    const registered = configuration.clientMetadata();
    expect(registered).toMatchObject({
      ...metadata,
      token_endpoint_auth_method: 'client_secret_basic',
      client_secret_expires_at: 0,
    });

    const client = await findClient(postern.runtime, registered.client_id);
    const { refreshToken } = await newGrant(postern, await newPerson(postern), client);
    expect(await peer.refreshTokenGrant(configuration, refreshToken)).toHaveProperty(
      'access_token',
    );
    expect(await standing(postern, client.id)).toBe('401 invalid_client');

    const events = await postern.sql(`select * from events where data->>'clientId' = $1`, [
      client.id,
    ]);
    expect(events.map(({ type }) => type)).toContain('oauth_client.registered');
    expect(JSON.stringify([client, events, postern.logLines])).not.toContain(
      registered.client_secret,
    );
  });

  test('a client gets the common part, and cannot choose its id, its kind or its powers', async () => {
    const { status, headers, body } = await register(postern, {
      token_endpoint_auth_method: 'client_secret_post',
      grant_types: ['authorization_code', 'client_credentials', 'implicit', 'password'],
      response_types: ['code', 'token'],
      scope: 'openid notes.read made.up',
      client_id: 'postern',
      thirdParty: false,
      source: 'OPERATOR',
      client_uri: 'javascript:alert(1)',
      logo_uri: 7,
      tos_uri: null,
      backchannel_logout_uri: 'https://client.example/logout',
    });

    expect(status).toBe(201);
    expect(headers.get('cache-control')).toBe('no-store');
    expect(headers.get('access-control-allow-origin')).toBe('*');
    expect(body).toMatchObject({
      client_name: 'client.example',
      grant_types: ['authorization_code'],
      response_types: ['code'],
      scope: 'openid notes.read',
    });
    expect(await findClient(postern.runtime, body.client_id)).toMatchObject({
      id: body.client_id,
      source: 'REGISTRATION',
      thirdParty: true,
      applicationId: null,
      scopes: null,
      homepageUrl: null,
      backchannelLogoutUrl: null,
    });

    const { client_id, client_secret } = body;
    const form = { client_id, client_secret, grant_type: 'client_credentials' };
    expect(outcome(await postForm(postern, '/oauth/token', form))).toBe('400 unauthorized_client');
  });

  test.each([
    [{ redirect_uris: ['http://localhost/callback'] }, 'native'],
    [{ redirect_uris: ['cursor://agent/callback', CALLBACK] }, 'native'],
    [{ redirect_uris: ['http://localhost:81/callback'], application_type: 'web' }, 'web'],
    [{ redirect_uris: null, grant_types: ['urn:ietf:params:oauth:grant-type:device_code'] }, 'web'],
  ])('%j is a %s client', async (metadata, type) => {
    expect((await register(postern, metadata)).body.application_type).toBe(type);
  });

  test('a client may bring its public key', async () => {
    const jwks = { keys: [(await newClientKey()).jwk] };
    const { body } = await register(postern, {
      token_endpoint_auth_method: 'private_key_jwt',
      jwks,
    });

    expect(body.jwks).toEqual(jwks);
    expect(body).not.toHaveProperty('client_secret');
  });

  test.each([
    [undefined],
    [[]],
    [CALLBACK],
    [[7]],
    [['http://client.example/callback']],
    [['javascript:alert(1)']],
    [[`${CALLBACK}#part`]],
    [[`${CALLBACK}\0`]],
    [['https://*.client.example/']],
    [Array.from({ length: 21 }, (_, index) => CALLBACK + index)],
  ])('the redirect URLs %j are refused', async (redirect_uris) => {
    expect(outcome(await register(postern, { redirect_uris }))).toBe('400 invalid_redirect_uri');
  });

  const WITH_KEY = { token_endpoint_auth_method: 'private_key_jwt' };

  test.each([
    ['grant_types', { grant_types: ['client_credentials', 'refresh_token'] }],
    ['grant_types', { grant_types: 'authorization_code' }],
    ['response_types', { response_types: ['token'] }],
    ['token_endpoint_auth_method', { token_endpoint_auth_method: 'constructor' }],
    ['application_type', { application_type: 'robot' }],
    ['client_name', { client_name: 'a'.repeat(101) }],
    ['client_name', { client_name: 'a\0b' }],
    ['client_name', { client_name: 'a\ud800' }],
    ['client_name', { client_name: 'Bank\u202E' }],
    ['scope', { scope: ['openid'] }],
    ['jwks', WITH_KEY],
    ['jwks', { ...WITH_KEY, jwks: { keys: [{ kty: 'oct', k: 'c2VjcmV0' }] } }],
    ['jwks_uri', { ...WITH_KEY, jwks_uri: 'http://client.example/keys' }],
    ['jwks_uri', { ...WITH_KEY, jwks_uri: 'https://client.example:8443/keys' }],
  ])('a refusal names %s in %j', async (field, metadata) => {
    const answer = await register(postern, metadata);

    expect(outcome(answer)).toBe('400 invalid_client_metadata');
    expect(answer.body.error_description).toMatch(new RegExp(`^${field}: [ !#-[\\]-~]+$`));
  });

  test('a body that is no JSON object is refused, and refusals leave a few events', async () => {
    for (const body of ['', '{', 'null', '[]', '"a"', '{"__proto__":{}}']) {
      expect(outcome(await send(postern, body)), body).toMatch(/^400 invalid_/);
    }
    for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'image/png']) {
      const answer = await send(postern, JSON.stringify(PUBLIC), type);
      expect(outcome(answer)).toBe('400 invalid_client_metadata');
    }
    const large = await register(postern, { padding: 'a'.repeat(registrationLimits.bytes.max) });
    expect(outcome(large)).toBe('413 invalid_client_metadata');
    expect((await fetch(`${postern.url}/oauth/register`)).status).toBe(405);

    const refusal = { endpoint: 'registration', cause: 'invalid_client_metadata' };
    expect(await postern.sql('select from events where data @> $1', [refusal])).toHaveLength(3);
  });
});

describe('limits', () => {
  const postern = usePostern();
  const limited = usePostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'registration=2/3600' });
  beforeAll(() => newResource(postern, { allowRegistration: true }));

  const exists = async (id) => (await findClient(postern.runtime, id)) !== null;

  async function newUsed() {
    const client = await findClient(postern.runtime, await newId(postern));
    await newGrant(postern, await newPerson(postern), client);
    return client.id;
  }

  test('a flood replaces the oldest unused clients, and keeps nobody out', async () => {
    await postern.sql('delete from oauth_clients');
    const { unused } = registrationLimits;
    const { max } = unused;
    unused.max = 3;
    onTestFinished(() => void Object.assign(unused, { max }));

    const [used, oldest] = [await newUsed(), await newId(postern)];
    const flood = await Promise.all(Array.from({ length: 20 }, () => register(postern)));
    expect(new Set(flood.map(outcome))).toEqual(new Set(['201']));

    const latest = await newId(postern);
    expect(await Promise.all([used, oldest, latest].map(exists))).toEqual([true, false, true]);
    expect(await postern.sql('select from oauth_clients')).toHaveLength(3 + 1);
  });

  test('an unused client goes after a week, and any other stays for years', async () => {
    const [unused, consented, once] = [await newId(postern), await newUsed(), await newId(postern)];
    const [turnedOff, own] = [await newId(postern), (await newClient(postern)).id];
    await postern.sql('update oauth_clients set last_used_at = now() where id = $1', [once]);
    await postern.sql('update oauth_clients set active = false where id = $1', [turnedOff]);

    postern.clock.advance(6 * DAY);
    await cleanUp(postern.runtime);
    expect(await standing(postern, unused)).toBe('200');

    postern.clock.advance(1000 * DAY);
    await cleanUp(postern.runtime);
    expect(await standing(postern, unused)).toBe('401 invalid_client');
    expect(await Promise.all([consented, once, turnedOff, own].map(exists))).not.toContain(false);
  });

  test('an address has a budget, which bad requests do not spend', async () => {
    await newResource(limited, { allowRegistration: true });
    for (let count = 0; count < 3; count += 1) await register(limited, { redirect_uris: [] });

    const answers = [await register(limited), await register(limited), await register(limited)];
    expect(answers.map(outcome)).toEqual(['201', '201', '429 temporarily_unavailable']);
    expect(Number(answers[2].headers.get('retry-after'))).toBeGreaterThan(0);
  });
});
