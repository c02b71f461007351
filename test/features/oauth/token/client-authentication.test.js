import { createServer } from 'node:http';
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import * as oidc from 'openid-client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hashToken } from '../../../../src/platform/crypto/tokens.ts';
import { newClient } from '../../../kit/areas/provider/clients.js';
import {
  basic,
  newClientKey,
  outcome,
  peerOf,
  postForm,
} from '../../../kit/areas/provider/token.js';
import { freePort } from '../../../kit/free-port.js';
import { usePostern } from '../../../kit/postern.js';

const REFUSED = '401 invalid_client';
const MALFORMED = '400 invalid_request';

const keysPort = await freePort();
const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: `127.0.0.1:${keysPort}` });

const newMachine = (more) => newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'], ...more });
const send = (form, headers, server = postern) =>
  postForm(server, '/oauth/token', { grant_type: 'client_credentials', ...form }, headers);
const tried = async (...given) => outcome(await send(...given));

describe('a secret', () => {
  it('is taken by Basic or in the form, as openid-client sends it', async () => {
    const client = await newMachine();

    for (const method of [oidc.ClientSecretBasic, oidc.ClientSecretPost]) {
      const peer = await peerOf(postern, client, method(client.secret));
      expect((await oidc.clientCredentialsGrant(peer)).token_type).toBe('bearer');
    }
  });

  it('is taken by Basic whether or not the client encoded the parts', async () => {
    const { publicId, secret } = await newMachine({ publicId: 'https://app.example:8/a%20b.json' });

    expect(await tried({}, basic(publicId, secret))).toBe('200');
    expect(await tried({ client_id: publicId }, basic(encodeURIComponent(publicId), secret))).toBe(
      '200',
    );
  });

  it('gets a challenge when it is wrong, if it came in the header', async () => {
    const { id } = await newMachine();
    const inHeader = await send({}, basic(id, 'wrong'));
    const inForm = await send({ client_id: id, client_secret: 'wrong' });

    expect([inHeader, inForm].map(outcome)).toEqual([REFUSED, REFUSED]);
    expect(inHeader.headers.get('www-authenticate')).toMatch(/^Basic realm=/);
    expect(inForm.headers.has('www-authenticate')).toBe(false);
  });

  it('that was replaced works until its overlap ends', async () => {
    const { id, secret } = await newMachine({
      previousSecretHash: hashToken('earlier'),
      previousSecretExpiresAt: new Date(postern.clock.now().getTime() + 100_000),
    });
    expect(await tried({}, basic(id, 'earlier'))).toBe('200');

    postern.clock.advance(101);
    expect(await tried({}, basic(id, 'earlier'))).toBe(REFUSED);
    expect(await tried({}, basic(id, secret))).toBe('200');
  });
});

it('refuses a client that is unknown, turned off, or uses a method that is not its own', async () => {
  const [client, off] = [await newMachine(), await newMachine({ active: false })];
  const open = await newMachine({ authMethod: 'NONE' });

  for (const [form, headers] of [
    [{}],
    [{ client_id: 'unknown' }],
    [{ client_id: 'a'.repeat(20_000) }],
    [{ client_id: client.id }],
    [{}, basic(client.id, '')],
    [{}, basic(client.id, client.secretHash)],
    [{}, basic(off.id, off.secret)],
    [{}, basic(open.id, 'invented')],
    [await (await newClientKey()).assert(postern, client)],
  ]) {
    expect(await tried(form, headers)).toBe(REFUSED);
  }
});

it('takes the id of a public client by Basic with an empty secret', async () => {
  const { id } = await newClient(postern, { authMethod: 'NONE' });

  expect(await tried({}, basic(id, ''))).toBe('400 unauthorized_client');
});

it('refuses two methods at once, two clients, and credentials that it cannot read', async () => {
  const client = await newMachine();
  const header = basic(client.id, client.secret);
  const assertion = await (await newClientKey()).assert(postern, client);

  for (const [form, headers] of [
    [{ client_secret: client.secret }, header],
    [assertion, header],
    [{ ...assertion, client_secret: client.secret }],
    [{ client_id: 'another' }, header],
    [{ ...assertion, client_id: 'another' }],
    [{ ...assertion, client_assertion_type: undefined }],
    [{ ...assertion, client_assertion: 'a.b.c' }],
    [{}, { authorization: 'Bearer abc' }],
    [{}, { authorization: 'Basic !!!' }],
    [{}, { authorization: `Basic ${btoa('no colon')}` }],
    [{}, basic('%00', 'a')],
  ]) {
    expect(await tried(form, headers)).toBe(MALFORMED);
  }
});

describe('an assertion', () => {
  const withKeys = (...keys) =>
    newMachine({ authMethod: 'PRIVATE_KEY_JWT', jwks: { keys: keys.map(({ jwk }) => jwk) } });

  it.each(['RS256', 'PS256', 'ES256', 'Ed25519'])(
    'is taken from openid-client in %s',
    async (alg) => {
      const key = await newClientKey(alg);
      const peer = await peerOf(postern, await withKeys(key), oidc.PrivateKeyJwt(key.privateKey));

      expect((await oidc.clientCredentialsGrant(peer)).token_type).toBe('bearer');
    },
  );

  it('is checked claim by claim, with a minute for a wrong clock', async () => {
    const key = await newClientKey();
    const client = await withKeys(key);
    const now = Math.floor(postern.clock.now() / 1000);
    const endpoint = `${postern.url}/oauth/token`;

    for (const [claims, expected] of [
      [{ aud: endpoint }, '200'],
      [{ aud: [postern.url, endpoint] }, '200'],
      [{ exp: now - 10, nbf: now + 20 }, '200'],
      [{ exp: now + 3600 }, '200'],
      [{ aud: 'https://other.example' }, REFUSED],
      [{ aud: [postern.url, 'https://other.example'] }, REFUSED],
      [{ aud: [] }, REFUSED],
      [{ iss: 'another' }, REFUSED],
      [{ sub: undefined }, REFUSED],
      [{ jti: undefined }, REFUSED],
      [{ jti: { a: 1 } }, REFUSED],
      [{ exp: undefined }, REFUSED],
      [{ exp: now - 61 }, REFUSED],
      [{ exp: now + 7200 }, REFUSED],
      [{ nbf: now + 600 }, REFUSED],
    ]) {
      const form = await key.assert(postern, client, claims);
      expect(await tried(form), JSON.stringify(claims)).toBe(expected);
    }
  });

  it('must be signed by one of the keys, which need no kid', async () => {
    const [first, second, other] = await Promise.all(
      [1, 2, 3].map(() => newClientKey('ES256', null)),
    );
    const client = await withKeys(first, second);
    const form = await second.assert(postern, client);
    const claims = decodeJwt(form.client_assertion);
    const symmetric = new SignJWT(claims).setProtectedHeader({ alg: 'HS256' });

    for (const client_assertion of [
      (await other.assert(postern, client)).client_assertion,
      new UnsecuredJWT(claims).encode(),
      await symmetric.sign(Buffer.from(JSON.stringify(second.jwk))),
    ]) {
      expect(await tried({ ...form, client_assertion })).toBe(REFUSED);
    }
    expect(await tried(form)).toBe('200');
  });

  it('works once, when sent twenty times to two replicas, and for as long as it lasts', async () => {
    const key = await newClientKey();
    const exp = Math.floor(postern.clock.now() / 1000) + 3660;
    const form = await key.assert(postern, await withKeys(key), { exp });
    const servers = [postern, await postern.replica()];

    const outcomes = await Promise.all(
      Array.from({ length: 20 }, (_, index) => tried(form, {}, servers[index % 2])),
    );
    expect(outcomes.sort()).toEqual(['200', ...Array(19).fill(REFUSED)]);

    const elsewhere = await postForm(postern, '/oauth/revoke', { ...form, token: 'unknown' });
    expect(outcome(elsewhere)).toBe(REFUSED);

    postern.clock.advance(3680);
    expect((await send(form)).body.error_description).toBe('The assertion has been used before.');
  });
});

describe('keys at a URL', () => {
  const hosted = new Map();
  const server = createServer((request, response) => {
    const host = hosted.get(request.url);
    host.fetches += 1;
    response.writeHead(host.status, { location: '/elsewhere' }).end(host.body);
  });
  beforeAll(() => new Promise((listening) => server.listen(keysPort, '127.0.0.1', listening)));
  afterAll(() => void server.close());

  const setOf = (...keys) => JSON.stringify({ keys: keys.map(({ jwk }) => jwk) });

  async function newHost(body, status = 200) {
    const path = `/${hosted.size}`;
    const jwksUrl = `http://127.0.0.1:${keysPort}${path}`;
    const client = await newMachine({ authMethod: 'PRIVATE_KEY_JWT', jwksUrl });
    const signIn = async (key) => tried(await key.assert(postern, client));

    hosted.set(path, { body, status, fetches: 0, signIn });
    return hosted.get(path);
  }

  it('are fetched once, and again for a new key, but at most every 30 seconds', async () => {
    const [old, next] = [await newClientKey(), await newClientKey()];
    const host = await newHost(setOf(old));

    expect(await Promise.all([old, old, next, next].map(host.signIn))).toEqual([
      ...['200', '200'],
      ...[REFUSED, REFUSED],
    ]);
    expect(host.fetches).toBe(1);

    host.body = setOf(next);
    postern.clock.advance(31);
    expect([await host.signIn(next), await host.signIn(old)]).toEqual(['200', REFUSED]);
    expect(host.fetches).toBe(2);
  });

  it('stop working five minutes after they are withdrawn', async () => {
    const key = await newClientKey();
    const host = await newHost(setOf(key));
    expect(await host.signIn(key)).toBe('200');

    host.body = setOf();
    postern.clock.advance(301);
    expect(await host.signIn(key)).toBe(REFUSED);
  });

  it('serve for an hour while their host is down', async () => {
    const key = await newClientKey();
    const host = await newHost(setOf(key));
    await host.signIn(key);

    host.status = 500;
    postern.clock.advance(1800);
    expect([await host.signIn(key), await host.signIn(key), host.fetches]).toEqual([
      '200',
      '200',
      2,
    ]);
    postern.clock.advance(1801);
    expect(await host.signIn(key)).toBe(REFUSED);
  });

  it('are refused if they are malformed, too many, too large or behind a redirect', async () => {
    const key = await newClientKey();

    for (const [body, status] of [
      ['<html>'],
      [setOf({ jwk: { ...key.jwk, x: 'broken' } })],
      [setOf(...Array(21).fill(key))],
      [setOf(key) + ' '.repeat(70_000)],
      [setOf(key), 302],
    ]) {
      expect(await (await newHost(body, status)).signIn(key)).toBe(REFUSED);
    }
  });

  it('are not fetched from a private host that the operator has not allowed', async () => {
    const key = await newClientKey();
    const host = await newHost(setOf(key));
    const jwksUrl = `http://localhost:${keysPort}/${hosted.size - 1}`;
    const client = await newMachine({ authMethod: 'PRIVATE_KEY_JWT', jwksUrl });

    expect([await tried(await key.assert(postern, client)), host.fetches]).toEqual([REFUSED, 0]);
  });
});
