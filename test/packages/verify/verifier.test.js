import { createRequire } from 'node:module';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import {
  apolloContext,
  createVerifier,
  requireRecentAuth,
  requireScope,
  requireSignIn,
  verifyRequest,
} from '@postern/verify';
import { decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newApplicationWith } from '../../kit/areas/claims.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { createClient } from '../../kit/client.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { newVerifier, useVerifier } from '../../kit/peers/verifier.js';
import { newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const SIGN_OUT = 'mutation { signOut { ok } }';

const postern = usePostern();
const verifier = useVerifier(postern);

/** Moves the verifier's clock, and Postern's with it. Timers run as ever. */
function jump(seconds) {
  const now = Date.now() + seconds * 1000;
  vi.useFakeTimers({ toFake: ['Date'], now });
  vi.setSystemTime(now);
  onTestFinished(() => vi.useRealTimers());
}

/** A line to Postern that can be cut, with the paths of the requests on it. */
function newLine() {
  const line = {
    isUp: true,
    paths: [],
    fetch(url, init) {
      line.paths.push(new URL(url).pathname);
      return line.isUp ? fetch(url, init) : Promise.reject(new TypeError('fetch failed'));
    },
  };
  return line;
}

test('a good token gives its claims, which no caller can change for the next', async () => {
  const { accessToken, claims } = await newPerson(postern);
  const verified = await verifier.verify(accessToken);

  expect(verified).toEqual(claims);
  expect(() => verified.roles.push('owner')).toThrow(TypeError);
  expect(() => Object.assign(verified, { scope: 'org.delete' })).toThrow(TypeError);
});

test("anything but Postern's access token for this audience is UNAUTHENTICATED", async () => {
  const { accessToken, refreshToken, claims } = await newPerson(postern);
  const header = decodeProtectedHeader(accessToken);
  const current = await postern.runtime.keyRing.current();
  const { privateKey: otherKey } = await generateKeyPair('RS256');
  const sign = (key, more, payload) =>
    new SignJWT({ ...claims, ...payload }).setProtectedHeader({ ...header, ...more }).sign(key);

  const tokens = await Promise.all([
    undefined,
    '',
    refreshToken,
    `${accessToken}${'A'.repeat(9000)}`,
    new UnsecuredJWT(claims).encode(),
    sign(otherKey),
    sign(otherKey, { kid: 'unknown' }),
    sign(otherKey, {}, { exp: 1 }),
    sign(Buffer.from(current.publicJwk.n), { alg: 'HS256' }),
    sign(current.privateKey, { typ: 'JWT' }),
    sign(current.privateKey, {}, { aud: 'other' }),
    sign(current.privateKey, {}, { iss: 'https://example.com' }),
    sign(current.privateKey, {}, { exp: undefined }),
  ]);

  expect(await verifier.verdict(await sign(current.privateKey))).toBe('accepted');
  expect(await Promise.all(tokens.map(verifier.verdict))).toEqual(
    tokens.map(() => 'UNAUTHENTICATED'),
  );
});

test('an old token is TOKEN_EXPIRED, whether or not it was seen before', async () => {
  const seen = await newPerson(postern);
  const unseen = await signIn(postern.api, seen.email);
  const tolerant = await newVerifier(postern, { clockTolerance: 120 });
  expect(await verifier.verdict(seen)).toBe('accepted');

  jump(901);
  expect(await verifier.verdict(seen)).toBe('TOKEN_EXPIRED');
  expect(await verifier.verdict(unseen)).toBe('TOKEN_EXPIRED');
  expect(await tolerant.verdict(unseen)).toBe('accepted');
});

test('without a service key it checks signatures only, after one request', async () => {
  const person = await newPerson(postern);
  const line = newLine();
  const plain = await newVerifier(postern, { serviceKey: undefined, fetch: line.fetch });
  await person.get(SIGN_OUT);

  const verdicts = await Promise.all(Array.from({ length: 50 }, () => plain.verdict(person)));

  expect(new Set(verdicts)).toEqual(new Set(['accepted']));
  expect([line.paths, plain.status()]).toEqual([['/.well-known/jwks.json'], null]);
});

test('a process that was paused catches up before it answers', async () => {
  const person = await newPerson(postern);
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  expect(await verifier.settled(person)).toBe('accepted');

  await postern.sql('delete from sessions where id = $1', [person.claims.sid]);
  vi.setSystemTime(Date.now() + 5000);

  expect(await verifier.verdict(person)).toBe('UNAUTHENTICATED');
});

test('it forgets a revocation once no token can outlive it, and refuses any older token', async () => {
  const person = await newPerson(postern);
  const left = await signIn(postern.api, person.email);
  await left.get(SIGN_OUT);

  // The database's clock cannot be moved, so the horizon that it gives is.
  let seconds = 0;
  const aging = await newVerifier(postern, {
    async fetch(url, init) {
      const body = await (await fetch(url, init)).json();
      if (body.data) body.data.revocations.horizon += seconds * 1e6;
      return Response.json(body);
    },
  });
  expect(await aging.settled(left)).toBe('UNAUTHENTICATED');

  seconds = 961;
  expect(await aging.settled(left)).toBe('TOKEN_EXPIRED');
  expect(aging.status().entries).toBe(0);

  seconds = 0;
  expect(await aging.settled(left)).toBe('TOKEN_EXPIRED');
});

describe('when Postern cannot be reached', () => {
  async function cutOff(options) {
    const person = await newPerson(postern);
    const left = await signIn(postern.api, person.email);
    const line = newLine();
    const cut = await newVerifier(postern, { fetch: line.fetch, maxStaleness: 300, ...options });
    await left.get(SIGN_OUT);
    expect(await cut.settled(person)).toBe('accepted');

    line.isUp = false;
    await expect(cut.sync()).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    return { person, left, line, cut };
  }

  test('it goes on for the stated time, then refuses, and catches up afterwards', async () => {
    const { person, left, line, cut } = await cutOff();
    await person.get(SIGN_OUT);

    jump(100);
    expect([await cut.verdict(person), await cut.verdict(left)]).toEqual([
      'accepted',
      'UNAUTHENTICATED',
    ]);
    jump(201);
    expect(await cut.verdict(person)).toBe('UNAVAILABLE');
    expect(cut.status()).toMatchObject({ error: expect.any(Error) });
    expect(cut.problems).toEqual([expect.stringMatching(/revocation feed .* fetch failed/)]);

    line.isUp = true;
    await expect.poll(() => cut.verdict(person), { timeout: 30_000 }).toBe('UNAUTHENTICATED');
  });

  test('it may go on for good, with the revocations that it knows', async () => {
    const { person, left, cut } = await cutOff({ whenStale: 'continue' });

    jump(600);
    expect(await cut.verdict(person)).toBe('accepted');
    expect(await cut.verdict(left)).toBe('UNAUTHENTICATED');
  });

  test('a new verifier answers UNAVAILABLE, and never that the token is bad', async () => {
    const person = await newPerson(postern);
    const url = `${postern.url}/nowhere`;

    for (const options of [{ url }, { url, serviceKey: undefined }]) {
      expect(await (await newVerifier(postern, options)).verdict(person)).toBe('UNAVAILABLE');
    }
  });

  test('a server that never answers counts as that too', async () => {
    const mute = await listen(() => {});
    onTestFinished(mute.stop);
    const verifier = createVerifier({
      issuer: mute.origin,
      audience: 'postern',
      serviceKey: 'postern_service_unread',
      onError() {},
    });
    onTestFinished(verifier.close);

    await expect(verifier.sync()).rejects.toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringContaining('timeout'),
    });
  });

  test('a wrong service key counts as that too, and is named', async () => {
    const wrong = await newVerifier(postern, { serviceKey: 'postern_service_wrong\n' });

    expect(await wrong.verdict(await newPerson(postern))).toBe('UNAVAILABLE');
    expect(wrong.problems).toEqual([expect.stringContaining('unknown or revoked')]);
  });
});

test('a closed verifier accepts nothing', async () => {
  const closed = await newVerifier(postern);
  const person = await newPerson(postern);
  await closed.sync();

  closed.close();
  expect(await closed.verdict(person)).toBe('UNAVAILABLE');
});

test.each([
  [{ issuer: 'localhost:4000' }, /issuer/],
  [{ audience: undefined }, /audience/],
  [{ audience: [] }, /audience/],
  [{ serviceKey: '' }, /serviceKey/],
  [{ whenStale: 'allow' }, /whenStale/],
  [{ maxStaleness: Number.NaN }, /maxStaleness/],
])('the option %j is refused by name', (options, message) => {
  expect(() => createVerifier({ issuer: postern.url, audience: 'postern', ...options })).toThrow(
    message,
  );
});

test("a request's token is found in each server's kind of request", async () => {
  const { accessToken, id } = await newPerson(postern);
  const headers = { authorization: `bearer ${accessToken}` };
  const request = new Request(postern.url, { headers });

  for (const one of [{ headers }, { req: { headers } }, request, { request }]) {
    expect(await verifyRequest(verifier, one)).toMatchObject({ sub: id });
  }
  expect(await verifyRequest(verifier, { headers: {} })).toBeNull();
  await expect(
    verifyRequest(verifier, { headers: { authorization: 'Basic abc' } }),
  ).rejects.toMatchObject({ code: 'UNAUTHENTICATED', status: 401 });
});

describe('in Apollo Server with graphql-shield', () => {
  let apollo;
  let service;
  let acme;

  beforeAll(async () => {
    const require = createRequire(import.meta.url);
    const { rule, shield } = require('graphql-shield');
    const { applyMiddleware } = require('graphql-middleware');

    const schema = require('@graphql-tools/schema').makeExecutableSchema({
      typeDefs: 'type Query { open: ID, own: ID, audit: ID, risky: ID }',
    });
    const guards = shield({
      Query: {
        own: rule()(requireSignIn()),
        audit: rule()(requireScope('org.read', 'audit.read')),
        risky: rule()(requireRecentAuth(300)),
      },
    });
    apollo = new ApolloServer({
      schema: applyMiddleware(schema, guards),
      stopOnTerminationSignals: false,
    });
    const { url } = await startStandaloneServer(apollo, {
      listen: { host: '127.0.0.1', port: 0 },
      context: apolloContext(verifier),
    });
    service = createClient(url.slice(0, -1));
    acme = await newOrganization(postern);
  });
  afterAll(() => apollo.stop());

  async function refusals(holder) {
    const caller = holder ? service.as(holder.accessToken) : service;
    const { errors = [] } = await caller.send('{ open own audit risky }');
    return Object.fromEntries(errors.map(({ path, extensions }) => [path, extensions.code]));
  }

  test("each check refuses with Postern's code", async () => {
    const machine = await (
      await newApiKey(acme, { scopes: ['org.read', 'audit.read'] })
    ).exchange();
    const out = 'UNAUTHENTICATED';

    expect(await refusals()).toEqual({ own: out, audit: out, risky: out });
    expect(await refusals(await acme.addMember())).toEqual({ audit: 'FORBIDDEN' });
    expect(await refusals(machine)).toEqual({ risky: 'FORBIDDEN' });
    expect(await refusals(acme.owner)).toEqual({});
    jump(301);
    expect(await refusals(acme.owner)).toEqual({ risky: 'STEP_UP_REQUIRED' });
  });

  test('an expired token stops the whole request, with HTTP 200 and no data', async () => {
    jump(901);

    expect(await service.as(acme.owner.accessToken).send('{ open }')).toMatchObject({
      status: 200,
      code: 'TOKEN_EXPIRED',
      data: undefined,
    });
  });
});

test('gives custom claims, which one request cannot change for the next', async () => {
  const { id, api } = await newApplicationWith(postern, { app_data: { teams: ['red'] } });
  const { accessToken } = await newPerson(postern, { api });
  const claims = await createVerifier({ issuer: postern.url, audience: id }).verify(accessToken);

  expect(claims.app_data).toEqual({ teams: ['red'] });
  expect(() => claims.app_data.teams.push('blue')).toThrow(TypeError);
});
