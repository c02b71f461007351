import { decodeProtectedHeader, SignJWT } from 'jose';
import { expect, it, onTestFinished } from 'vitest';
import { findApplication } from '../../src/core/applications/application.ts';
import { operatorCall } from '../../src/core/call/call.ts';
import { cleanUp } from '../../src/db/clean-up.ts';
import {
  keepSigningKeys,
  listSigningKeys,
  revokeSigningKey,
  rotateSigningKeys,
} from '../../src/features/admin/signing-keys.ts';
import { readFeed } from '../../src/features/revocations/read-feed.ts';
import { ME, newPerson } from '../kit/people.js';
import { launchPostern } from '../kit/postern.js';

const DAY = 86_400;

const operatorOf = async ({ runtime }) => operatorCall(runtime, await findApplication(runtime));
const signerOf = async ({ runtime }) => (await runtime.keyRing.currentForIdTokens()).kid;
const identityKeys = async ({ runtime }) =>
  (await listSigningKeys(runtime)).filter(({ set }) => set === 'identity');

async function published(postern) {
  return (await (await fetch(`${postern.url}/.well-known/jwks.json`)).json()).keys;
}
const kidsOf = async (postern) => (await published(postern)).map(({ kid }) => kid);

async function wait(postern, seconds) {
  postern.clock.advance(seconds);
  await keepSigningKeys(postern.runtime);
}

/** The database starts with RSA keys, which have expired when this returns. */
async function posternWithEs256() {
  const postern = await launchPostern({ POSTERN_SIGNING_ALGORITHM: 'ES256' });
  onTestFinished(() => postern.close());
  await wait(postern, 2 * DAY);
  return postern;
}

it('signs ID tokens with the key of access tokens while that is RSA', async () => {
  const postern = await launchPostern();
  onTestFinished(() => postern.close());
  const first = await signerOf(postern);
  expect(first).toBe((await postern.runtime.keyRing.current()).kid);
  expect(await identityKeys(postern)).toEqual([]);

  const changed = await postern.replica({ POSTERN_SIGNING_ALGORITHM: 'EdDSA' });
  const [{ kid }] = await identityKeys(changed);
  expect(await signerOf(changed)).toBe(first);
  expect(await kidsOf(changed)).toContain(kid);

  await wait(changed, 601);
  expect(await signerOf(changed)).toBe(kid);
});

it('keeps RSA keys where release 0.1.0 does not look, and accepts no access token of theirs', async () => {
  const postern = await posternWithEs256();
  const person = await newPerson(postern);
  const { kid, privateKey } = await postern.runtime.keyRing.currentForIdTokens();
  const forged = await new SignJWT(person.claims)
    .setProtectedHeader({ alg: 'RS256', kid, typ: 'at+jwt' })
    .sign(privateKey);

  expect((await published(postern)).map(({ alg }) => alg).join()).toBe('ES256,ES256,RS256,RS256');
  expect(decodeProtectedHeader(person.accessToken).alg).toBe('ES256');
  expect(await postern.sql('select from signing_keys where kid = $1', [kid])).toEqual([]);
  expect((await postern.api.as(forged).send(ME)).code).toBe('UNAUTHENTICATED');
});

it('rotates, revokes and cleans up those keys like the others', async () => {
  const postern = await posternWithEs256();
  const { keyRing } = postern.runtime;
  const [first, second] = (await identityKeys(postern)).map(({ kid }) => kid);

  await wait(postern, 88 * DAY);
  expect(await signerOf(postern)).toBe(second);
  expect(await kidsOf(postern)).toContain(first);
  await wait(postern, 2 * DAY);
  expect(await kidsOf(postern)).not.toContain(first);
  expect(await keyRing.findIdTokenKey(first)).toMatchObject({ kid: first });

  const third = (await identityKeys(postern)).at(-1).kid;
  await rotateSigningKeys(await operatorOf(postern), { force: false });
  expect(await signerOf(postern)).toBe(third);

  const access = await keyRing.current();
  await revokeSigningKey(await operatorOf(postern), third);
  expect(await signerOf(postern)).not.toBe(third);
  expect((await keyRing.current()).kid).toBe(access.kid);
  expect(await kidsOf(postern)).not.toContain(third);
  expect(await keyRing.findIdTokenKey(third)).toBeUndefined();
  expect((await readFeed(await operatorOf(postern), null)).revokedKeyIds).toEqual([third]);

  await wait(postern, 400 * DAY);
  await cleanUp(postern.runtime);
  const left = (await identityKeys(postern)).map(({ kid }) => kid);
  expect(left.filter((kid) => [first, second, third].includes(kid))).toEqual([]);
});

it('retires them after a return to RS256', async () => {
  const before = await posternWithEs256();
  const last = await signerOf(before);
  const postern = await before.replica({ POSTERN_SIGNING_ALGORITHM: 'RS256' });
  expect(await signerOf(postern)).toBe(last);

  await wait(postern, 601);
  expect(await signerOf(postern)).toBe((await postern.runtime.keyRing.current()).kid);
  expect(await identityKeys(postern)).toMatchObject([{ kid: last, state: 'retired' }]);
  expect(await kidsOf(postern)).toContain(last);

  await wait(postern, 2 * DAY);
  expect(await kidsOf(postern)).toHaveLength(2);
  await wait(postern, 400 * DAY);
  await cleanUp(postern.runtime);
  expect(await identityKeys(postern)).toEqual([]);
});
