import {
  createLocalJWKSet,
  decodeProtectedHeader,
  generateKeyPair,
  jwtVerify,
  SignJWT,
} from 'jose';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findApplication } from '../../src/core/applications/application.ts';
import { operatorCall } from '../../src/core/call/call.ts';
import {
  keepSigningKeys,
  revokeSigningKey,
  rotateSigningKeys,
} from '../../src/features/admin/signing-keys.ts';
import { ME, newPerson, REFRESH, sessionOf, signIn } from '../kit/people.js';
import { launchPostern, usePostern } from '../kit/postern.js';

const DAY = 86_400;

const fetchJwks = (postern, headers) => fetch(`${postern.url}/.well-known/jwks.json`, { headers });
const kidsOf = async (postern) =>
  (await (await fetchJwks(postern)).json()).keys.map(({ kid }) => kid);
const kidOf = ({ accessToken }) => decodeProtectedHeader(accessToken).kid;
const operatorOf = async ({ runtime }) => operatorCall(runtime, await findApplication(runtime));

async function ownPostern(settings) {
  const postern = await launchPostern(settings);
  onTestFinished(() => postern.close());
  return postern;
}

/** Moves the clock, and does what the chore of each minute does. */
async function wait(postern, seconds) {
  postern.clock.advance(seconds);
  await keepSigningKeys(postern.runtime);
}

describe('an access token', () => {
  const postern = usePostern();

  it('has the claims of RFC 9068 and of Postern', async () => {
    const { claims, id } = await newPerson(postern);

    expect(claims).toMatchObject({
      iss: postern.url,
      aud: 'postern',
      sub: id,
      client_id: (await findApplication(postern.runtime)).id,
      sid: expect.any(String),
      jti: expect.any(String),
      exp: claims.iat + 900,
      auth_time: expect.any(Number),
      org: null,
      orgs: [],
      roles: [],
      scope: '',
      email_verified: true,
      mfa: false,
      amr: ['pwd'],
      v: 1,
    });
  });

  it('is refused when it is changed, unsigned, signed by another key, or of another type', async () => {
    const [person, victim] = [await newPerson(postern), await newPerson(postern)];
    const [header, , signature] = person.accessToken.split('.');
    const payload = victim.accessToken.split('.')[1];
    const { kid, privateKey } = await postern.runtime.keyRing.current();
    const sign = (typ, key) =>
      new SignJWT(victim.claims).setProtectedHeader({ alg: 'RS256', kid, typ }).sign(key);
    const none = Buffer.from(JSON.stringify({ alg: 'none', kid, typ: 'at+jwt' })).toString(
      'base64url',
    );

    expect((await postern.api.as(await sign('at+jwt', privateKey)).get(ME)).id).toBe(victim.id);
    expect((await person.get(ME)).id).toBe(person.id);
    for (const token of [
      `${header}.${payload}.${signature}`,
      `${none}.${payload}.`,
      await sign('at+jwt', (await generateKeyPair('RS256')).privateKey),
      await sign('JWT', privateKey),
      victim.refreshToken,
    ]) {
      expect((await postern.api.as(token).send(ME)).code).toBe('UNAUTHENTICATED');
    }
  });

  it('has its public key in a JWKS that can be cached', async () => {
    const response = await fetchJwks(postern);
    const { keys } = await response.json();

    expect(response.headers.get('cache-control')).toBe('public, max-age=300');
    expect(keys.map((key) => Object.keys(key).sort().join())).toEqual(
      Array(2).fill('alg,e,kid,kty,n,use'),
    );
    expect(
      (await fetchJwks(postern, { 'if-none-match': response.headers.get('etag') })).status,
    ).toBe(304);
  });
});

it.each(['RS256', 'ES256', 'EdDSA'])(
  'signs with %s so that plain jose verifies it',
  async (alg) => {
    const postern = await ownPostern({ POSTERN_SIGNING_ALGORITHM: alg });
    await wait(postern, 601);
    const person = await newPerson(postern);

    const { protectedHeader } = await jwtVerify(
      person.accessToken,
      createLocalJWKSet(await (await fetchJwks(postern)).json()),
      { issuer: postern.url, audience: 'postern', typ: 'at+jwt', currentDate: postern.clock.now() },
    );
    expect(protectedHeader.alg).toBe(alg);
    expect((await person.get(ME)).id).toBe(person.id);
  },
);

it('rotates on schedule to a key that was long published, and keeps the old one for its tokens', async () => {
  const postern = await ownPostern();
  const [first, second] = await kidsOf(postern);

  await wait(postern, 89 * DAY);
  const before = await newPerson(postern);
  await wait(postern, DAY);
  const after = await signIn(postern.api, before.email);

  expect([kidOf(before), kidOf(after)]).toEqual([first, second]);
  expect(await kidsOf(postern)).toEqual([second, first, expect.any(String)]);
  await wait(postern, 2 * DAY);
  expect(await kidsOf(postern)).not.toContain(first);
});

it('signs with the key that took over, though no chore ran in between', async () => {
  const postern = await ownPostern();
  const { email } = await newPerson(postern);
  const [, next] = await kidsOf(postern);

  postern.clock.advance(182 * DAY);

  expect(kidOf(await signIn(postern.api, email))).toBe(next);
});

it('tells someone who was away while their key went to refresh, not to sign in', async () => {
  const postern = await ownPostern();
  await wait(postern, 89 * DAY);
  const person = await signIn(postern.api, (await newPerson(postern)).email, { rememberMe: true });
  await wait(postern, 3 * DAY);
  expect(await kidsOf(postern)).not.toContain(kidOf(person));

  expect((await person.send(ME)).code).toBe('TOKEN_EXPIRED');
  const input = { refreshToken: person.refreshToken };
  const refreshed = sessionOf(postern.api, await postern.api.get(REFRESH, { input }));
  expect((await refreshed.get(ME)).id).toBe(person.id);
});

it('waits with a commanded rotation until every cached JWKS holds the next key', async () => {
  const postern = await ownPostern();
  await rotateSigningKeys(await operatorOf(postern), { force: true });
  const [current, , next] = await kidsOf(postern);

  await rotateSigningKeys(await operatorOf(postern), { force: false });
  const before = await newPerson(postern);
  await wait(postern, 601);

  expect([kidOf(before), kidOf(await signIn(postern.api, before.email))]).toEqual([current, next]);
  expect((await before.get(ME)).id).toBe(before.id);
});

it('refuses the tokens of a revoked key, and lets their sessions refresh', async () => {
  const postern = await ownPostern();
  const person = await newPerson(postern);
  const [, next] = await kidsOf(postern);
  await person.get(ME);

  await revokeSigningKey(await operatorOf(postern), kidOf(person));

  expect(await kidsOf(postern)).not.toContain(kidOf(person));
  expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  const input = { refreshToken: person.refreshToken };
  expect(kidOf(sessionOf(postern.api, await postern.api.get(REFRESH, { input })))).toBe(next);
});
