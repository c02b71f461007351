import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { beforeAll, expect, it } from 'vitest';
import { randomToken } from '../../../../src/platform/crypto/tokens.ts';
import { newApplication } from '../../../kit/areas/applications.js';
import {
  CALLBACK,
  newClient,
  newResource,
  REGISTERED,
} from '../../../kit/areas/provider/clients.js';
import { backChannel, newCode, outcome, peerOf } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const INVALID = '400 invalid_grant';

const postern = usePostern();
let person;
let client;
let channel;

beforeAll(async () => {
  person = await newPerson(postern);
  client = await newClient(postern);
  channel = backChannel(postern, client);
});

const tried = async (form, by = channel) => outcome(await by.token(form));

async function eventsOf(sessionId) {
  const events = await postern.events(person.id);
  return events.filter(({ data }) => data.sessionId === sessionId);
}

it('gives openid-client its tokens, with the address and the nonce in the ID token', async () => {
  const asked = { scope: 'openid email offline_access' };
  const form = await newCode(postern, person, client, asked, { nonce: 'once' });

  const tokens = await oidc.authorizationCodeGrant(
    await peerOf(postern, client),
    new URL(`${CALLBACK}?code=${form.code}&iss=${postern.url}`),
    { pkceCodeVerifier: form.code_verifier, expectedNonce: 'once' },
  );

  const { sid, ...claims } = decodeJwt(tokens.access_token);
  expect(tokens).toMatchObject({ ...asked, expires_in: 900, refresh_token: expect.any(String) });
  expect(claims).toMatchObject({ ...asked, sub: person.id, client_id: client.id, aud: 'postern' });
  expect(tokens.claims()).toMatchObject({ sub: person.id, email: person.email, sid });
  expect((await eventsOf(sid)).map(({ type }) => type)).toEqual([
    'session.opened',
    'oauth_client.grant_taken_up',
  ]);
});

it('gives no ID token without openid, and no refresh token without that grant type', async () => {
  const plain = await newClient(postern, { grantTypes: ['AUTHORIZATION_CODE'] });
  const form = await newCode(postern, person, plain, { scope: 'email' });

  const { body } = await backChannel(postern, plain).token(form);
  expect(Object.keys(body).sort()).toEqual(['access_token', 'expires_in', 'scope', 'token_type']);
});

it('refuses a request that does not match the code, and leaves the code unspent', async () => {
  const form = await newCode(postern, person, client);

  for (const [change, expected] of [
    [{ code: undefined }, '400 invalid_request'],
    [{ code: randomToken() }, INVALID],
    [{ code: person.refreshToken }, INVALID],
    [{ redirect_uri: `${CALLBACK}/` }, INVALID],
    [{ code_verifier: undefined }, INVALID],
    [{ code_verifier: randomToken() }, INVALID],
    [{ code_verifier: 'short' }, '400 invalid_request'],
    [{ resource: (await newResource(postern)).url }, '400 invalid_target'],
    [{ resource: ['https://a.example', 'https://b.example'] }, '400 invalid_target'],
  ]) {
    expect(await tried({ ...form, ...change }), JSON.stringify(change)).toBe(expected);
  }
  expect(await tried(form, backChannel(postern, await newClient(postern)))).toBe(INVALID);
  expect(await tried(form)).toBe('200');
});

it('takes a code without PKCE only from a confidential client, and then no verifier', async () => {
  const stored = { codeChallenge: null, nonce: 'once' };
  const open = await newClient(postern, { authMethod: 'NONE' });
  const openChannel = backChannel(postern, open);
  const form = await newCode(postern, person, client, {}, stored);

  expect(await tried({ ...form, code_verifier: randomToken() })).toBe('400 invalid_request');
  expect(await tried({ ...form, redirect_uri: undefined })).toBe('400 invalid_request');
  expect(await tried(form)).toBe('200');
  expect(await tried(await newCode(postern, person, open, {}, stored), openChannel)).toBe(INVALID);
  expect(await tried(await newCode(postern, person, open), openChannel)).toBe('200');
});

it('takes no redirect_uri, or the registered one, if the authorization request had none', async () => {
  for (const [redirect_uri, expected] of [
    [undefined, '200'],
    [CALLBACK, '200'],
    ['https://other.example/', INVALID],
  ]) {
    const form = await newCode(postern, person, client, {}, { redirectUri: null });
    expect(await tried({ ...form, redirect_uri })).toBe(expected);
  }
});

it('gives one success for a code sent twenty times to two replicas, and revokes it', async () => {
  const form = await newCode(postern, person, client);
  const channels = [channel, backChannel(await postern.replica(), client)];

  const answers = await Promise.all(
    Array.from({ length: 20 }, (_, index) => channels[index % 2].token(form)),
  );
  expect(answers.map(outcome).sort()).toEqual(['200', ...Array(19).fill(INVALID)]);

  const { access_token, refresh_token } = answers.find(({ status }) => status === 200).body;
  expect(await channel.introspect(access_token)).toEqual({ active: false });
  expect(outcome(await channel.refresh(refresh_token))).toBe(INVALID);

  const events = await eventsOf(decodeJwt(access_token).sid);
  expect(events.flatMap(({ data }) => data.reason ?? [])).toEqual(['authorization_code_reused']);
});

it('revokes on a late replay, but not for someone who has only the code', async () => {
  const form = await newCode(postern, person, client);
  const { access_token } = (await channel.token(form)).body;
  postern.clock.advance(200);

  expect(await tried({ ...form, code_verifier: randomToken() })).toBe(INVALID);
  expect((await channel.introspect(access_token)).active).toBe(true);
  expect(await tried(form)).toBe(INVALID);
  expect((await channel.introspect(access_token)).active).toBe(false);
});

it('refuses a code after two minutes, and after its user signs out everywhere', async () => {
  const late = await newCode(postern, person, client);
  postern.clock.advance(121);
  expect((await channel.token(late)).body.error_description).toBe('The code has expired.');

  const leaver = await newPerson(postern);
  const form = await newCode(postern, leaver, client);
  await leaver.get('mutation { signOutEverywhere { ok } }');
  expect(await tried(form)).toBe(INVALID);
});

it('refuses the code of a third party whose consent was withdrawn meanwhile', async () => {
  const third = await newClient(postern, { thirdParty: true });
  const form = await newCode(postern, person, third);
  await postern.sql('delete from oauth_consents where client_id = $1', [third.id]);

  expect(await tried(form, backChannel(postern, third))).toBe(INVALID);
});

it('leaves out a scope that the resource lost while the code waited', async () => {
  const { id, url } = await newResource(postern, { url: 'https://bare.example' });
  const form = await newCode(postern, person, client, { resource: url, scope: 'email notes.read' });
  await postern.sql("update oauth_resources set personal_scopes = '[]' where id = $1", [id]);

  const { body } = await channel.token({ ...form, resource: `${url}/` });
  expect(body.scope).toBe('email');
  expect(decodeJwt(body.access_token)).toMatchObject({ aud: url, scope: 'email' });
});

it("serves a self-registered client under its resource's application", async () => {
  const { id: applicationId, api } = await newApplication(postern, {
    policy: { accessTokenTtl: 300 },
  });
  const { url } = await newResource(postern, { applicationId, allowRegistration: true });
  const agent = await newClient(postern, { ...REGISTERED, authMethod: 'NONE' });
  const agentChannel = backChannel(postern, agent);
  const asked = { resource: url, scope: 'notes.read' };

  const form = await newCode(postern, await newPerson(postern, { api }), agent, asked);
  const first = await agentChannel.token(form);
  const { body } = await agentChannel.refresh(first.body.refresh_token);

  expect([first.body.expires_in, body.expires_in]).toEqual([300, 300]);
  expect(decodeJwt(body.access_token)).toMatchObject({ aud: url, app: applicationId });
  expect(
    await postern.sql('select from oauth_clients where id = $1 and last_used_at is not null', [
      agent.id,
    ]),
  ).toHaveLength(1);

  // Another open resource keeps the client known, so that it is the grant that is refused.
  await newResource(postern, { allowRegistration: true });
  await postern.sql('update oauth_resources set allow_registration = false where url = $1', [url]);
  expect(outcome(await agentChannel.refresh(body.refresh_token))).toBe(INVALID);
});
