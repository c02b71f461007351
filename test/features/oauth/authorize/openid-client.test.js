import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { beforeAll, describe, expect, it } from 'vitest';
import { ACR_MFA } from '../../../../src/core/oauth/acr.ts';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import { newVisitor, requestOf } from '../../../kit/areas/provider/authorize.js';
import { CALLBACK, newClient } from '../../../kit/areas/provider/clients.js';
import { grantsOf, newGrant } from '../../../kit/areas/provider/grants.js';
import { peerOf } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();
let person, browser, client, config;

beforeAll(async () => {
  person = await newPerson(postern);
  browser = await newVisitor(postern).signIn(person);
  client = await newClient(postern);
  config = await peerOf(postern, client);
});

const asked = (more) => ({ redirect_uri: CALLBACK, scope: 'openid', state: 's', ...more });
const redeem = (answer, checks, by = config) =>
  oidc.authorizationCodeGrant(by, answer, { expectedState: 's', ...checks });

async function signInWith(visitor, more, checks) {
  const { location } = await visitor.open(oidc.buildAuthorizationUrl(config, asked(more)));
  return redeem(new URL(location), checks);
}

it('signs in with PKCE, a nonce and max_age', async () => {
  const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
  const code_challenge = await oidc.calculatePKCECodeChallenge(pkceCodeVerifier);
  const more = { code_challenge, code_challenge_method: 'S256', nonce: 'n', max_age: '600' };

  const checks = { pkceCodeVerifier, expectedNonce: 'n', maxAge: 600 };
  expect((await signInWith(browser, more, checks)).claims().sub).toBe(person.id);
});

it('signs in by form_post', async () => {
  const url = oidc.buildAuthorizationUrl(config, asked({ response_mode: 'form_post' }));
  const fields = (await browser.open(url)).text.matchAll(/name="(\w+)" value="([^"]+)"/g);
  const body = new URLSearchParams([...fields].map(([, name, value]) => [name, value]));

  const tokens = await redeem(new Request(CALLBACK, { method: 'POST', body }));
  expect(tokens.claims().sub).toBe(person.id);
});

it('gets the acr that it asked for', async () => {
  const careful = await newVisitor(postern).signIn(await newPerson(postern));
  await enrollTotp(postern, careful);
  await careful.keep();

  const tokens = await signInWith(careful, { acr_values: ACR_MFA });
  expect([tokens.claims().acr, decodeJwt(tokens.access_token).acr]).toEqual([ACR_MFA, ACR_MFA]);
});

it('holds a request to the user of its id_token_hint', async () => {
  const { id_token: id_token_hint } = await signInWith(browser);
  const silent = { id_token_hint, prompt: 'none' };
  const other = await newVisitor(postern).signIn(await newPerson(postern));
  const { token } = await other.authorize(client, { id_token_hint });
  const { accessToken } = await newGrant(postern, person, client);

  expect((await signInWith(browser, silent)).claims().sub).toBe(person.id);
  await expect(signInWith(other, silent)).rejects.toMatchObject({ error: 'login_required' });
  expect((await other.next(token)).reason).toBe('OTHER_ACCOUNT');

  for (const { answer } of [
    await browser.authorize(await newClient(postern), silent),
    await browser.authorize(client, { id_token_hint: accessToken }),
  ]) {
    expect(answer.error).toBe('invalid_request');
  }
});

describe('a pushed request', () => {
  const push = (more, by = config) => oidc.buildAuthorizationUrlWithPAR(by, asked(more));

  it('is all that counts, and suits a client that must push', async () => {
    const strict = await peerOf(postern, await newClient(postern, { requirePushedRequests: true }));
    const url = await push({ scope: 'openid email' }, strict);
    const { location } = await browser.open(`${url}&scope=profile&state=other&prompt=login`);

    expect((await redeem(new URL(location), {}, strict)).scope).toBe('openid email');
  });

  it('works once, also when it is opened twenty times at once', async () => {
    const once = await newClient(postern);
    const url = await push({}, await peerOf(postern, once));
    const pages = await Promise.all(Array.from({ length: 20 }, () => browser.open(url)));

    expect(pages.filter(({ text }) => text.includes('invalid_request_uri'))).toHaveLength(19);
    expect(await grantsOf(postern, person, once)).toHaveLength(1);
  });

  it('is of no use to another client, and stays good for its own', async () => {
    const url = await push();
    const borrowed = new URL(url);
    borrowed.searchParams.set('client_id', (await newClient(postern)).publicId);

    expect(await browser.open(borrowed)).toMatchObject({ status: 400, location: null });
    expect((await browser.open(url)).answer).toHaveProperty('code');
  });

  it.each([
    [400, 'invalid_request', { redirect_uri: 'https://other.example/callback' }],
    [400, 'invalid_request', { request_uri: 'urn:ietf:params:oauth:request_uri:other' }],
    [400, 'invalid_request', { state: ['a', 'b'] }],
    [400, 'request_not_supported', { request: 'e30.e30.' }],
    [400, 'unsupported_response_type', { response_type: 'token' }],
    [400, 'invalid_scope', { scope: 'unknown' }],
    [401, 'invalid_client', { client_secret: 'wrong' }],
    [401, 'invalid_client', { client_secret: undefined }],
  ])('is refused with %i %s for %j', async (status, error, more) => {
    const body = requestOf(client, { client_secret: client.secret, ...more });
    const response = await fetch(`${postern.url}/oauth/par`, { method: 'POST', body });

    expect([response.status, (await response.json()).error]).toEqual([status, error]);
  });

  it('expires after 90 seconds', async () => {
    const url = await push();
    postern.clock.advance(91);

    expect((await browser.open(url)).text).toContain('This sign-in has expired');
  });
});
