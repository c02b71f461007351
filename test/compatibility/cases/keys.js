import { createLocalJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import { expect } from 'vitest';
import { newOwner, newPerson, signIn } from '../harness/people.js';

export const since = '0.1.0';

const FEED =
  'query ($after: Float) { revocations(after: $after) { horizon entries { subject ended } } }';

async function publishedKeys({ url }) {
  return (await fetch(`${url}/.well-known/jwks.json`)).json();
}

export const cases = {
  async 'the current signing key goes on signing, and a retired one still verifies'(postern) {
    const early = await newPerson(postern);
    await postern.run(['keys', 'rotate', '--force']);
    const listed = JSON.parse(await postern.run(['keys', 'list', '--json']));
    const jwks = await publishedKeys(postern);

    return async () => {
      expect(await publishedKeys(postern)).toEqual(jwks);
      expect(await early.api.me()).toMatchObject({ id: early.id });

      const late = await signIn(postern.api, early);
      const stateOf = ({ accessToken }) =>
        listed.find(({ kid }) => kid === decodeProtectedHeader(accessToken).kid)?.state;
      expect([early, late].map(stateOf)).toEqual(['retired', 'current']);
      await jwtVerify(late.accessToken, createLocalJWKSet(jwks), { issuer: postern.url });
    };
  },

  async 'an API key and its access token work, and a revoked key does not'(postern) {
    const { api, organizationId } = await newOwner(postern);
    const create = (name) => api.createApiKey({ organizationId, name, scopes: ['org.read'] });
    const [live, revoked] = [await create('Live'), await create('Revoked')];
    await api.revokeApiKey({ organizationId, apiKeyId: revoked.apiKey.id });
    const exchange = () => postern.api.exchangeApiKey({ secret: live.secret });
    const { accessToken } = await exchange();

    return async () => {
      const read = (token) => postern.api.as(token).organization({ id: organizationId });
      for (const token of [live.secret, accessToken, (await exchange()).accessToken]) {
        expect(await read(token)).toMatchObject({ id: organizationId });
      }
      await expect(read(revoked.secret)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
    };
  },

  async 'a service key reads the revocation feed from where it left off'(postern) {
    const service = postern.api.as(await postern.run(['service-keys', 'create', 'orders']));
    const person = await newPerson(postern);
    const after = (await service.query(FEED)).data.revocations.horizon;
    await person.api.signOut();

    return async () => {
      const { error, data } = await service.query(FEED, { after });
      expect(error).toBeUndefined();
      expect(data.revocations.entries).toContainEqual({
        subject: decodeJwt(person.accessToken).sid,
        ended: true,
      });
    };
  },
};
