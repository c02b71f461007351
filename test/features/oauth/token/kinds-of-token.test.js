import { createRemoteJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import { beforeAll, expect, it } from 'vitest';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { backChannel, newCode, outcome } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { ME, newPerson, REFRESH } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern({ POSTERN_SIGNING_ALGORITHM: 'ES256' });
let person;

beforeAll(async () => {
  // The database comes with an RSA key, which signs until the new one has been published.
  postern.clock.advance(601);
  person = await newPerson(postern);
});

async function newTokens(more, asked, user = person) {
  const grantTypes = ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS'];
  const client = await newClient(postern, { grantTypes, ...more });
  const channel = backChannel(postern, client);
  return { channel, ...(await channel.token(await newCode(postern, user, client, asked))).body };
}

/** A gateway checks the issuer and the audience, and not `typ`. */
function passesGateway(token) {
  const keys = createRemoteJWKSet(new URL(`${postern.url}/.well-known/jwks.json`));
  return jwtVerify(token, keys, { issuer: postern.url, audience: 'postern' }).then(
    () => true,
    () => false,
  );
}

it("puts in a third party's token only what was granted, and no roles", async () => {
  const acme = await newOrganization(postern);
  await newOrganization(postern, { owner: acme.owner });
  const { url: resource } = await newResource(postern);
  const asked = { resource, scope: 'members.read org.delete', organizationId: acme.id };

  const { access_token } = await newTokens({ thirdParty: true }, asked, acme.owner);
  const expected = { scope: 'members.read', roles: [], org: acme.id, orgs: [acme.id] };
  expect(decodeJwt(access_token)).toMatchObject(expected);
});

it("gives a third party none of a superadmin's powers", async () => {
  const { url: resource } = await newResource(postern);
  const asked = { resource, scope: 'email members.read users.manage' };

  const { access_token } = await newTokens(
    { thirdParty: true },
    asked,
    await newSuperadmin(postern),
  );
  expect(decodeJwt(access_token)).toMatchObject({ scope: 'email', roles: [] });
});

it("lets neither an ID token nor a third party's token pass the application's gateway", async () => {
  const [own, third] = [await newTokens(), await newTokens({ thirdParty: true })];
  const tokens = [own.access_token, own.id_token, third.access_token, third.id_token];

  expect(await Promise.all(tokens.map(passesGateway))).toEqual([true, false, false, false]);
  expect(await own.channel.introspect(own.id_token)).toEqual({ active: false });
});

it('signs ID tokens with RS256, whatever signs access tokens', async () => {
  const { access_token, id_token } = await newTokens();

  expect(decodeProtectedHeader(access_token)).toMatchObject({ alg: 'ES256', typ: 'at+jwt' });
  expect(decodeProtectedHeader(id_token)).toMatchObject({ alg: 'RS256', typ: 'JWT' });
});

it.each([false, true])(
  "takes no client's token at /graphql (third party: %s)",
  async (thirdParty) => {
    const { channel, access_token, id_token, refresh_token } = await newTokens({ thirdParty });
    const machine = await channel.machine({ resource: (await newResource(postern)).url });

    for (const token of [access_token, id_token, machine.body.access_token]) {
      expect(decodeJwt(token).iss).toBe(postern.url);
      expect((await postern.api.as(token).send(ME)).code).toBe('UNAUTHENTICATED');
    }
    const input = { refreshToken: refresh_token };
    expect((await postern.api.send(REFRESH, { input })).code).toBe('INVALID_TOKEN');
    expect(outcome(await channel.refresh(refresh_token))).toBe('200');
  },
);

it("takes no token of an application's session at the OAuth endpoints", async () => {
  const { channel } = await newTokens();

  expect(outcome(await channel.refresh(person.refreshToken))).toBe('400 invalid_grant');
  for (const token of [person.accessToken, person.refreshToken]) {
    expect(await channel.introspect(token)).toEqual({ active: false });
    await channel.revoke(token);
  }
  expect((await person.get(ME)).id).toBe(person.id);
});
