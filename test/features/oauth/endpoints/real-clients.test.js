// What clients are known to do, from the browser's first request on, with nothing made by shortcut.
import { decodeJwt } from 'jose';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { DAY } from '../../../../src/platform/clock.ts';
import { newPkce } from '../../../kit/areas/oauth.js';
import { answerIn, NO_PKCE, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { logoutClaimsIn } from '../../../kit/areas/provider/logout.js';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startReceiver } from '../../../kit/areas/webhooks.js';
import { DELETE_MY_ACCOUNT, newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { DISABLE } from '../../admin/operations.js';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let resource;

beforeAll(async () => {
  resource = await newResource(postern, { allowRegistration: true });
});

async function register(more) {
  const redirectUrls = ['http://localhost/callback'];
  const response = await fetch(`${postern.url}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      redirect_uris: redirectUrls,
      token_endpoint_auth_method: 'none',
      ...more,
    }),
  });
  const registered = await response.json();
  return { publicId: registered.client_id, authMethod: 'NONE', redirectUrls, registered };
}

async function signIn(client, more = {}) {
  const person = await newPerson(postern);
  const browser = await newVisitor(postern).signIn(person);
  const { codeChallenge, codeVerifier } = newPkce();
  const asked = { redirect_uri: client.redirectUrls[0], code_challenge: codeChallenge, ...more };

  const { token, answer } = await browser.authorize(client, asked);
  const { code } = answer ?? answerIn(await browser.approve(token));
  const server = backChannel(postern, client);
  const redeem = () =>
    server.token({
      grant_type: 'authorization_code',
      code,
      redirect_uri: asked.redirect_uri,
      code_verifier: asked.code_challenge && codeVerifier,
    });
  return { person, server, redeem, tokens: (await redeem()).body };
}

it('registers localhost without a port, and then listens on any', async () => {
  const { tokens } = await signIn(await register(), {
    redirect_uri: 'http://localhost:53682/callback',
  });
  expect(tokens).toHaveProperty('access_token');
});

it('sends no resource, at first or at a refresh', async () => {
  const { server, tokens } = await signIn(
    await newClient(postern, { defaultResource: resource.url }),
  );
  const { body } = await server.refresh(tokens.refresh_token);

  for (const { access_token } of [tokens, body])
    expect(decodeJwt(access_token).aud).toBe(resource.url);
});

it('asks for what was not granted, and keeps its refresh token', async () => {
  const { server, tokens } = await signIn(await register());
  const refresh = async (more) => outcome(await server.refresh(tokens.refresh_token, more));

  expect(await refresh({ resource: 'https://other.example/' })).toBe('400 invalid_target');
  expect(await refresh({ scope: 'notes.read' })).toBe('400 invalid_scope');
  postern.clock.advance(60);
  expect(await refresh()).toBe('200');
});

it('refreshes several times at once, while a real replay ends the successor', async () => {
  const { server, tokens } = await signIn(await register());
  const answers = await Promise.all([1, 2, 3].map(() => server.refresh(tokens.refresh_token)));
  const successors = [...new Set(answers.map(({ body }) => body.refresh_token))];
  expect(successors).toEqual([expect.any(String)]);

  postern.clock.advance(60);
  expect(outcome(await server.refresh(tokens.refresh_token))).toBe('400 invalid_grant');
  expect(outcome(await server.refresh(successors[0]))).toBe('400 invalid_grant');
});

it('sends one code twice, which revokes what the first gave', async () => {
  const { server, tokens, redeem } = await signIn(await register());

  expect(outcome(await redeem())).toBe('400 invalid_grant');
  expect((await server.refresh(tokens.refresh_token)).body.error).toBe('invalid_grant');
});

it('lists a grant type and a scope that Postern lacks', async () => {
  const scope = 'notes.read made.up';
  const client = await register({ grant_types: ['authorization_code', 'password'], scope });

  expect(client.registered.grant_types).toEqual(['authorization_code']);
  expect((await signIn(client, { scope })).tokens.scope).toBe('notes.read');
});

it('looks for none and S256 before it goes on', async () => {
  const response = await fetch(`${postern.url}/.well-known/oauth-authorization-server`);

  expect(await response.json()).toMatchObject({
    token_endpoint_auth_methods_supported: expect.arrayContaining(['none']),
    code_challenge_methods_supported: ['S256'],
  });
});

it('replays a registration for months', async () => {
  const [used, unused] = [await register(), await register()];
  await signIn(used);
  postern.clock.advance(200 * DAY);
  await cleanUp(postern.runtime);

  expect((await signIn(used)).tokens).toHaveProperty('access_token');
  expect(outcome(await backChannel(postern, unused).refresh('old'))).toBe('401 invalid_client');
});

it('wants the address in the ID token, and offline_access without prompt=consent', async () => {
  const { person, tokens } = await signIn(await register(), {
    scope: 'openid email offline_access',
  });

  expect(decodeJwt(tokens.id_token).email).toBe(person.email);
  expect(tokens).toHaveProperty('refresh_token');
});

it('sends a nonce and no PKCE, which only a confidential client may', async () => {
  const asked = { nonce: 'once', ...NO_PKCE };
  const { tokens } = await signIn(await newClient(postern), asked);
  expect(decodeJwt(tokens.id_token).nonce).toBe('once');

  const { answer } = await newVisitor(postern).authorize(await register(), asked);
  expect(answer.error).toBe('invalid_request');
});

it.each([
  [
    'disabled',
    async ({ id }) => (await newSuperadmin(postern)).get(DISABLE, { input: { userId: id } }),
  ],
  ['deleted', (person) => person.get(DELETE_MY_ACCOUNT)],
])('expects a logout when its user is %s', async (_, end) => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const inbox = receiver.newInbox();
  const client = await newClient(postern, { backchannelLogoutUrl: inbox.url });
  const { person, tokens } = await signIn(client);

  await end(person);
  const [request] = await inbox.received(1);
  expect((await logoutClaimsIn(postern, client, request)).sid).toBe(decodeJwt(tokens.id_token).sid);
});
