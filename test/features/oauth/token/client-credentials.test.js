import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { beforeAll, expect, it } from 'vitest';
import { newApplication } from '../../../kit/areas/applications.js';
import { newClient, newResource, REGISTERED } from '../../../kit/areas/provider/clients.js';
import { backChannel, outcome, peerOf } from '../../../kit/areas/provider/token.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();
let resource;

beforeAll(async () => {
  resource = (await newResource(postern, { allowRegistration: true })).url;
});

function newMachine(more) {
  const scopes = ['notes.read', 'members.read', 'org.read'];
  return newClient(postern, {
    grantTypes: ['CLIENT_CREDENTIALS', 'REFRESH_TOKEN'],
    scopes,
    ...more,
  });
}
const newChannel = async (more) => backChannel(postern, await newMachine(more));

it('gives openid-client a token that names no user, and records it', async () => {
  const client = await newMachine();
  const scope = 'notes.read members.read';

  const tokens = await oidc.clientCredentialsGrant(await peerOf(postern, client), { resource });

  const { iat, exp, jti, rev, ...claims } = decodeJwt(tokens.access_token);
  expect(Object.keys(tokens).sort()).toEqual(['access_token', 'expires_in', 'scope', 'token_type']);
  expect(claims).toEqual({
    iss: postern.url,
    aud: resource,
    sub: `client:${client.id}`,
    sid: client.id,
    client_id: client.id,
    app: client.applicationId,
    org: null,
    orgs: [],
    roles: [],
    scope,
    amr: ['client_credentials'],
    v: 1,
  });
  expect(
    await postern.sql("select type, data from events where data->>'clientId' = $1", [client.id]),
  ).toMatchObject([{ type: 'oauth_client.token_issued', data: { scope } }]);
});

it('gives only the scopes that are listed for the client and that the resource has', async () => {
  const channel = await newChannel();
  expect((await channel.machine({ resource, scope: 'notes.read' })).body.scope).toBe('notes.read');

  for (const scope of ['members.invite', 'notes.read org.read', 'openid', 'offline_access']) {
    expect(outcome(await channel.machine({ resource, scope })), scope).toBe('400 invalid_scope');
  }

  const unlisted = await newChannel({ scopes: null });
  const { body } = await unlisted.machine({ resource });
  expect([body.scope, decodeJwt(body.access_token).scope]).toEqual([undefined, '']);
  expect(outcome(await unlisted.machine({ scope: 'org.delete' }))).toBe('400 invalid_scope');
});

it("is for the default resource, and never has the audience of the application's sessions", async () => {
  const audienceOf = async (more) =>
    decodeJwt((await (await newChannel(more)).machine()).body.access_token).aud;

  expect(await audienceOf({ thirdParty: true, defaultResource: resource })).toBe(resource);
  expect(await audienceOf()).toBe('machine:postern');
  expect(outcome(await (await newChannel({ thirdParty: true })).machine())).toBe(
    '400 invalid_target',
  );
});

it("refuses another application's resource", async () => {
  const { id: applicationId } = await newApplication(postern);
  const channel = await newChannel({ applicationId });

  expect(outcome(await channel.machine({ resource }))).toBe('400 invalid_target');
});

it('refuses a client that is public, registered itself or lacks the grant type', async () => {
  for (const more of [{ authMethod: 'NONE' }, REGISTERED, { grantTypes: ['AUTHORIZATION_CODE'] }]) {
    const channel = await newChannel(more);
    expect(outcome(await channel.machine({ resource }))).toBe('400 unauthorized_client');
  }
});
