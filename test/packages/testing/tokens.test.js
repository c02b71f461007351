import { createTokenIssuer } from '@postern/testing/tokens';
import { createVerifier, hasFeature, hasScope } from '@postern/verify';
import { expect, test } from 'vitest';
import { newOrganization } from '../../kit/areas/organizations.js';
import { ME } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const verdict = (options, token) =>
  createVerifier({ ...options, onError() {} })
    .verify(token)
    .then(
      () => 'accepted',
      ({ code }) => code,
    );

test('a verifier accepts a minted token with no server, and reads what was asked for', async () => {
  const { mint, verifierOptions } = await createTokenIssuer();
  const wanted = {
    userId: 'dana',
    roles: ['admin'],
    permissions: ['orders.read'],
    features: ['reports'],
  };
  const claims = await createVerifier(verifierOptions).verify(
    await mint({ ...wanted, claims: { tier: 2 } }),
  );

  expect(claims).toMatchObject({ sub: 'dana', roles: ['admin'], orgs: [claims.org], tier: 2 });
  expect([hasScope(claims, 'orders.read'), hasScope(claims, 'orders.write')]).toEqual([
    true,
    false,
  ]);
  expect([hasFeature(claims, 'reports'), hasFeature(claims, 'sso')]).toEqual([true, false]);
});

test('it has the same claims as a real one', async () => {
  const { mint, verifierOptions } = await createTokenIssuer();
  const minted = await createVerifier(verifierOptions).verify(await mint({ roles: ['owner'] }));
  const { owner } = await newOrganization(postern);
  const shapeOf = (claims) =>
    Object.entries(claims)
      .map(([name, value]) => [name, typeof value])
      .sort();

  expect(shapeOf(minted)).toEqual(shapeOf(owner.claims));
  expect(minted.v).toBe(owner.claims.v);
});

test('it can be expired, or meant for another audience', async () => {
  const { mint, verifierOptions } = await createTokenIssuer();

  expect(await verdict(verifierOptions, await mint({ expiresIn: -1 }))).toBe('TOKEN_EXPIRED');
  expect(await verdict(verifierOptions, await mint({ claims: { aud: 'other' } }))).toBe(
    'UNAUTHENTICATED',
  );
});

test('a misspelt option is refused', async () => {
  const { mint } = await createTokenIssuer();
  await expect(mint({ role: 'admin' })).rejects.toThrow('mint has no option "role"');
});

test('no real server, real verifier or other issuer accepts it, even as a copy of real claims', async () => {
  const real = { issuer: postern.url, audience: 'postern' };
  const { owner } = await newOrganization(postern);
  const token = await (await createTokenIssuer(real)).mint({ claims: owner.claims });

  expect(await verdict(real, owner.accessToken)).toBe('accepted');
  expect(await verdict(real, token)).toBe('UNAUTHENTICATED');
  expect(await verdict((await createTokenIssuer(real)).verifierOptions, token)).toBe(
    'UNAUTHENTICATED',
  );
  expect((await postern.api.as(token).send(ME)).error.code).toBe('UNAUTHENTICATED');
});
