import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { trySignIn, trySignUp, wordFor } from '../../../core/applications/operations.js';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import { exchange, visitProvider, vouchedFor } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { ME, newEmail, newPerson, REQUEST_RESET, RESET } from '../../../kit/people.js';
import { usePlaces } from './places.js';

const places = usePlaces();
const { postern } = places;

async function twins() {
  const here = await newPerson(postern, { api: places.home.api, displayName: 'Here' });
  const { email } = here;
  const there = await newPerson(postern, { api: places.abroad.api, email, displayName: 'There' });
  return { here, there, email };
}

describe('the same address in two directories', () => {
  it('is two accounts, and neither sees the sessions of the other', async () => {
    const { here, there } = await twins();

    expect(here.id).not.toBe(there.id);
    expect([(await here.get(ME)).displayName, (await there.get(ME)).displayName]).toEqual([
      'Here',
      'There',
    ]);
    expect((await there.get('{ sessions { nodes { id } } }')).nodes).toEqual([
      { id: there.claims.sid },
    ]);
  });

  it.each([
    ['signing out everywhere', (person) => person.get('mutation { signOutEverywhere { ok } }')],
    ['a second factor', (person) => enrollTotp(postern, person)],
    ['deleting the account', (person) => person.get('mutation { deleteMyAccount { ok } }')],
    [
      'a lockout',
      async ({ email }) => {
        for (let count = 0; count < 5; count += 1) await trySignIn(places.home.api, email, 'wrong');
        expect(wordFor(await trySignIn(places.home.api, email))).toBe('INVALID_CREDENTIALS');
      },
    ],
    [
      'a password reset',
      async ({ email }) => {
        await places.home.api.get(REQUEST_RESET, { input: { email } });
        const { token } = await postern.mail.take(email, /Reset/);
        await places.home.api.get(RESET, {
          input: { token, newPassword: 'another way through the wall' },
        });
      },
    ],
  ])('feels nothing of %s in the other', async (_, act) => {
    const { here, there, email } = await twins();
    await act(here);

    expect((await there.get(ME)).id).toBe(there.id);
    expect((await trySignIn(places.abroad.api, email)).user.id).toBe(there.id);
  });

  it('gets its own answer to the same request with the same Idempotency-Key', async () => {
    const { here, there, email } = await twins();
    const headers = { 'idempotency-key': randomUUID() };

    expect((await trySignIn(places.home.api.with(headers), email)).user.id).toBe(here.id);
    expect((await trySignIn(places.abroad.api.with(headers), email)).user.id).toBe(there.id);
  });

  it('is not taken for the other by a service that verifies offline', async () => {
    const { here, there } = await twins();
    const { settled } = await newVerifier(postern, { audience: places.home.id });

    expect(await settled(here)).toBe('accepted');
    expect(await settled(there)).toBe('UNAUTHENTICATED');
  });

  it('is unknown, and then unverified, where it has not been proven', async () => {
    const { email } = await newPerson(postern, { api: places.home.api });
    const { api } = places.abroad;

    expect(wordFor(await trySignIn(api, email))).toBe('INVALID_CREDENTIALS');
    await api.get(REQUEST_RESET, { input: { email } });
    await expect(postern.mail.take(email)).rejects.toThrow('No new message');

    await trySignUp(api, { email });
    expect(wordFor(await trySignIn(api, email))).toBe('EmailVerificationRequired');
  });

  it('is no superadmin for being one in the default directory', async () => {
    const { email } = await newSuperadmin(postern);
    const twin = await newPerson(postern, { api: places.abroad.api, email });

    expect((await twin.send('{ users { nodes { id } } }')).code).toBe('FORBIDDEN');
    expect(
      (
        await twin.send(mutation('createDirectory', 'CreateDirectoryInput', '__typename'), {
          input: { name: 'Mine' },
        })
      ).code,
    ).toBe('FORBIDDEN');
  });
});

it('makes one identity at a provider two people in two directories, and one in one', async () => {
  const visitor = vouchedFor(newEmail());
  const idIn = async ({ api }) =>
    (await exchange(api, await visitProvider(api, places.provider, visitor))).user.id;
  const id = await idIn(places.home);

  expect(await idIn(places.sibling)).toBe(id);
  expect(await idIn(places.abroad)).not.toBe(id);
});

it('lets two directories each have an organization with the same slug', async () => {
  const here = await newOrganization(postern, { api: places.home.api, slug: 'acme' });
  const there = await newOrganization(postern, { api: places.abroad.api, slug: 'acme' });

  expect([here.slug, there.slug]).toEqual(['acme', 'acme']);
});
