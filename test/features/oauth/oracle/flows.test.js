// Every flow from end to end, by openid-client with all its checks on. Clients are made over the
// API, and each code and token comes from the endpoint that discovery names.
import * as oidc from 'openid-client';
import { beforeAll, describe, expect, it } from 'vitest';
import { formIn, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../kit/areas/provider/clients.js';
import { newClientKey } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { CREATE_CLIENT, CREATE_RESOURCE, wiki } from '../clients/operations.js';

const SIGNED_OUT = 'https://client.example/signed-out';
const NOTES = 'https://api.example/notes';

// The second of these checks the signature of every ID token against the published keys.
const execute = [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks];
const strict = { id_token_signed_response_alg: 'RS256', require_auth_time: true };
const key = await newClientKey();

/** What an operator sets for each method, and how the client then authenticates. */
const methods = {
  client_secret_basic: [{}, oidc.ClientSecretBasic],
  client_secret_post: [{}, oidc.ClientSecretPost],
  private_key_jwt: [
    { authMethod: 'PRIVATE_KEY_JWT', jwks: { keys: [key.jwk] } },
    () => oidc.PrivateKeyJwt({ key: key.privateKey, kid: key.jwk.kid }),
  ],
  none: [{ authMethod: 'NONE' }, oidc.None],
};
const ALL_METHODS = Object.keys(methods);
const WITH_CREDENTIALS = ALL_METHODS.filter((method) => method !== 'none');

const postern = usePostern();
let admin, person;

beforeAll(async () => {
  admin = await newSuperadmin(postern);
  person = await newPerson(postern, { displayName: 'Dana' });

  const personalScopes = [{ name: 'notes.read', description: 'Read your notes' }];
  const input = { url: NOTES, name: 'Notes', personalScopes, allowRegistration: true };
  await admin.get(CREATE_RESOURCE, { input });
});

async function newPeer(method = 'client_secret_basic', more = {}, algorithm = 'oidc') {
  const [settings, authenticate] = methods[method];
  const input = wiki({ postLogoutRedirectUrls: [SIGNED_OUT], ...settings, ...more });
  const { client, clientSecret } = await admin.get(CREATE_CLIENT, { input });

  const options = { execute, algorithm };
  return oidc.discovery(
    new URL(postern.url),
    client.clientId,
    strict,
    authenticate(clientSecret),
    options,
  );
}

/** The parameters of a request, and all that openid-client can check of its answer. */
async function newRequest(more) {
  const checks = {
    pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
    expectedState: oidc.randomState(),
    expectedNonce: oidc.randomNonce(),
    maxAge: 3600,
  };
  const parameters = {
    redirect_uri: CALLBACK,
    scope: 'openid profile email',
    code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
    state: checks.expectedState,
    nonce: checks.expectedNonce,
    max_age: String(checks.maxAge),
    ...more,
  };
  return { parameters, checks };
}

/** Opens a URL in a new browser, where the person signs in and agrees to whatever is asked. */
async function walk(url, init) {
  const browser = newVisitor(postern);
  const { token } = await browser.open(url, init);
  await browser.signIn(person);

  return { browser, returnUrl: (await browser.next(token)).url ?? (await browser.approve(token)) };
}

async function signIn(peer, more, buildUrl = oidc.buildAuthorizationUrl) {
  const { parameters, checks } = await newRequest(more);
  const { browser, returnUrl } = await walk(await buildUrl(peer, parameters));

  return { browser, tokens: await oidc.authorizationCodeGrant(peer, new URL(returnUrl), checks) };
}

async function signInSilently(peer, browser) {
  const { parameters, checks } = await newRequest({ prompt: 'none' });
  const { location } = await browser.open(oidc.buildAuthorizationUrl(peer, parameters));

  return oidc.authorizationCodeGrant(peer, new URL(location), checks);
}

const failsWith = (promise, error) => expect(promise).rejects.toMatchObject({ error });

describe.each(ALL_METHODS)('a client that authenticates by %s', (method) => {
  it('signs in, reads userinfo, refreshes and revokes', async () => {
    const peer = await newPeer(method);
    const about = { sub: person.id, name: 'Dana', email: person.email, email_verified: true };

    const { tokens } = await signIn(peer);
    expect(tokens.claims()).toMatchObject(about);
    expect(await oidc.fetchUserInfo(peer, tokens.access_token, person.id)).toMatchObject(about);

    const next = await oidc.refreshTokenGrant(peer, tokens.refresh_token);
    const { sid, auth_time } = tokens.claims();
    expect(next.claims()).toMatchObject({ ...about, sid, auth_time });
    expect(next.refresh_token).not.toBe(tokens.refresh_token);

    await oidc.tokenRevocation(peer, next.refresh_token);
    await failsWith(oidc.refreshTokenGrant(peer, next.refresh_token), 'invalid_grant');
    await expect(oidc.fetchUserInfo(peer, next.access_token, person.id)).rejects.toMatchObject({
      cause: [{ scheme: 'bearer', parameters: { error: 'invalid_token' } }],
    });
  });

  it('pushes its request', async () => {
    const peer = await newPeer(method, { requirePushedRequests: true });
    const { tokens } = await signIn(peer, {}, oidc.buildAuthorizationUrlWithPAR);

    expect(tokens.claims().sub).toBe(person.id);
  });

  it('signs a device in', async () => {
    const peer = await newPeer(method, { grantTypes: ['DEVICE_CODE'] });
    const codes = await oidc.initiateDeviceAuthorization(peer, { scope: 'openid' });

    const body = new URLSearchParams({ user_code: codes.user_code });
    await walk(codes.verification_uri, { method: 'POST', body });

    // The person has answered, so there is no need to wait before the first poll.
    const tokens = await oidc.pollDeviceAuthorizationGrant(peer, { ...codes, interval: 0 });
    expect(tokens.claims().sub).toBe(person.id);
  });

  it('registers itself, and signs in with consent', async () => {
    const [{ jwks }, authenticate] = methods[method];
    const metadata = { redirect_uris: [CALLBACK], token_endpoint_auth_method: method, jwks };
    const issuer = new URL(postern.url);
    const peer = await oidc.dynamicClientRegistration(issuer, metadata, authenticate(), {
      execute,
    });

    const { tokens } = await signIn(peer, { resource: NOTES, scope: 'openid notes.read' });
    expect([tokens.claims().sub, tokens.scope]).toEqual([person.id, 'openid notes.read']);
  });
});

describe.each(WITH_CREDENTIALS)('a client with credentials for %s', (method) => {
  it('gets a token of its own', async () => {
    const settings = { grantTypes: ['CLIENT_CREDENTIALS'], scopes: ['notes.read'] };
    const peer = await newPeer(method, settings);

    const { access_token } = await oidc.clientCredentialsGrant(peer, { resource: NOTES });
    const described = await oidc.tokenIntrospection(peer, access_token);
    expect(described).toMatchObject({ active: true, aud: NOTES, scope: 'notes.read' });
  });

  it("introspects a person's token until it is revoked", async () => {
    const peer = await newPeer(method);
    const { access_token } = (await signIn(peer)).tokens;
    const introspect = () => oidc.tokenIntrospection(peer, access_token);

    expect(await introspect()).toMatchObject({ active: true, sub: person.id });
    await oidc.tokenRevocation(peer, access_token);
    expect(await introspect()).toEqual({ active: false });
  });
});

it.each(['oidc', 'oauth2'])('finds the server by %s discovery', async (algorithm) => {
  const peer = await newPeer('none', {}, algorithm);

  expect(peer.serverMetadata().supportsPKCE()).toBe(true);
  expect((await signIn(peer)).tokens.claims().iss).toBe(postern.url);
});

it('takes the answer by form_post', async () => {
  const peer = await newPeer();
  const { parameters, checks } = await newRequest({ response_mode: 'form_post' });
  const { browser, returnUrl } = await walk(oidc.buildAuthorizationUrl(peer, parameters));

  const { action, fields } = formIn(await browser.open(returnUrl));
  const posted = new Request(action, { method: 'POST', body: new URLSearchParams(fields) });
  expect((await oidc.authorizationCodeGrant(peer, posted, checks)).claims().sub).toBe(person.id);
});

it('enters a second client silently, and leaves both by the logout URL', async () => {
  const [first, second] = [await newPeer(), await newPeer()];
  const { browser, tokens } = await signIn(first);
  const silent = await signInSilently(second, browser);
  expect(silent.claims().auth_time).toBe(tokens.claims().auth_time);

  const { location } = await browser.open(
    oidc.buildEndSessionUrl(first, {
      id_token_hint: tokens.id_token,
      post_logout_redirect_uri: SIGNED_OUT,
      state: 'done',
    }),
  );
  expect(location).toBe(`${SIGNED_OUT}?state=done`);
  await failsWith(signInSilently(first, browser), 'login_required');
  await failsWith(oidc.refreshTokenGrant(second, silent.refresh_token), 'invalid_grant');
});
