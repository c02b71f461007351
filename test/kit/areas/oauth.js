import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { setProvider } from '../../../src/features/methods/oauth/manage-providers.ts';
import { mutation } from '../client.js';
import { RESULT } from '../people.js';

/** Nothing listens here: a test stops at the redirect, and reads its query. */
export const FRONTEND = 'http://localhost/signed-in';

export const providerSettings = {
  POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1',
  POSTERN_REDIRECT_URLS: FRONTEND,
};

export const START_OAUTH = mutation('startOAuthSignIn', 'StartOAuthSignInInput', 'url');
export const START_LINK = mutation('startIdentityLink', 'StartIdentityLinkInput', 'url');
export const LINK_IDENTITY = mutation('linkIdentity', 'LinkIdentityInput', 'identity { id }');
export const UNLINK_IDENTITY = mutation('unlinkIdentity', 'UnlinkIdentityInput');
export const SET_PROVIDER = mutation(
  'setOAuthProvider',
  'SetOAuthProviderInput',
  'provider { slug kind name issuer clientId enabled callbackUrl }',
);
export const REMOVE_PROVIDER = mutation('removeOAuthProvider', 'RemoveOAuthProviderInput');
export const exchangeWith = (selection) =>
  mutation('exchangeSignInCode', 'ExchangeSignInCodeInput', selection);
export const EXCHANGE = exchangeWith(RESULT);

export function newPkce() {
  const codeVerifier = randomBytes(32).toString('base64url');
  return {
    codeVerifier,
    codeChallenge: createHash('sha256').update(codeVerifier).digest('base64url'),
  };
}

/** Someone for an OpenID test server to prove, with an address that it vouches for. */
export function vouchedFor(email, claims) {
  return {
    claims: { sub: randomUUID(), email, email_verified: true, hd: 'example.com', ...claims },
  };
}

/** A test server's settings as the input of `setOAuthProvider`. */
export function providerInput(
  { settings: { secret, ...settings } },
  slug = settings.kind.toLowerCase(),
) {
  return {
    ...settings,
    slug,
    [settings.kind === 'APPLE' ? 'privateKeyPem' : 'clientSecret']: secret,
  };
}

export async function addProvider({ runtime }, peer, { slug, applicationId } = {}) {
  const call = operatorCall(runtime, await findApplication(runtime, applicationId));
  await setProvider(call, providerInput(peer, slug));
}

/** As much of a browser as a flow needs: Lax cookies, which a provider's POST does not carry. */
export function newBrowser() {
  const cookies = new Map();

  async function request(url, init) {
    const response = await fetch(url, { ...init, redirect: 'manual' });

    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }

    const location = response.headers.get('location');
    const query = location ? Object.fromEntries(new URL(location).searchParams) : {};
    return {
      status: response.status,
      headers: response.headers,
      text: await response.text(),
      location,
      query,
    };
  }

  const open = (url) =>
    request(url, { headers: { cookie: [...cookies].map((pair) => pair.join('=')).join('; ') } });

  /** Takes a provider's answer to Postern, and gives Postern's last response. */
  async function deliver({ method, url, parameters }) {
    if (method === 'GET') return open(`${url}?${parameters}`);

    const posted = await request(url, { method, body: parameters });
    return posted.query.held ? open(posted.location) : posted;
  }

  /** From a start URL, through the provider as `person`, to the query that the frontend gets. */
  async function travel(url, peer, person) {
    const started = await open(url);
    if (started.query.error) return started.query;

    return (await deliver(peer.answer(started.location, person))).query;
  }

  return { cookies, open, deliver, travel };
}

/** Runs a flow that `document` starts. Gives the frontend's query, and the `codeVerifier`. */
export async function runFlow(api, document, input, peer, person) {
  const { codeVerifier, codeChallenge } = newPkce();
  const { url } = await api.get(document, { input: { codeChallenge, ...input } });

  return { ...(await newBrowser().travel(url, peer, person)), codeVerifier };
}

export function visitProvider(api, peer, person, input) {
  return runFlow(
    api,
    START_OAUTH,
    { provider: peer.settings.kind.toLowerCase(), ...input },
    peer,
    person,
  );
}

/** Gives the `SignInResult` of a flow that came back with a code. */
export function exchange(api, { code, codeVerifier, ...rest }) {
  if (!code) throw new Error(`No code came back: ${JSON.stringify(rest)}`);
  return api.get(EXCHANGE, { input: { code, codeVerifier } });
}
