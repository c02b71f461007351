import { createHash } from 'node:crypto';
import { vi } from 'vitest';
import { answerIn, formOf } from '../../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { DEVICE_GRANT } from '../../../../kit/areas/provider/device-flow.js';
import { basic } from '../../../../kit/areas/provider/token.js';
import { clients, keys } from './set-up.js';

export const VERIFIER = 'a-code-verifier-of-at-least-forty-three-characters';
export const CHALLENGE = createHash('sha256').update(VERIFIER).digest('base64url');

export const now = () => Math.floor(Date.now() / 1000);

/** Moves the clock of both servers, which run in this process. */
export const wait = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);

async function send(url, init) {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

/** The body of a step that a row builds on, and that must therefore have succeeded. */
export function bodyOf({ status, text }) {
  if (status >= 300) throw new Error(`A step before the request got ${status}: ${text}`);
  return text && JSON.parse(text);
}

/**
 * What a row can do, in the same words for either server. Each request is a good one until `more`
 * changes it: undefined leaves a parameter out, and a list repeats it. `more.by` names the client.
 */
export async function sideOf({ issuer, credentials, newBrowser }) {
  const metadata = bodyOf(await send(`${issuer}/.well-known/openid-configuration`));
  const urlOf = (endpoint) => metadata[`${endpoint}_endpoint`];
  const idOf = (name) => credentials[name].id;
  const secretOf = (name) => credentials[name].secret;

  async function signedInBrowser() {
    const browser = newBrowser();
    await browser.signIn();
    return browser;
  }
  const usualBrowser = await signedInBrowser();

  async function assertion(claims, key = keys.ec) {
    const server = { runtime: { clock: { now: Date.now }, config: { publicUrl: issuer } } };
    return key.assert(server, { publicId: idOf('signing') }, claims);
  }

  /** Posts a form with no credentials but those that it is given. */
  const post = (endpoint, form, headers) =>
    send(urlOf(endpoint), { method: 'POST', headers, body: formOf(form) });

  async function call(endpoint, { by = 'web', headers, ...form }) {
    const [client_id, client_secret] = [idOf(by), secretOf(by)];

    switch (clients[by].token_endpoint_auth_method) {
      case 'client_secret_basic':
        return post(endpoint, form, { ...basic(client_id, client_secret), ...headers });
      case 'private_key_jwt':
        return post(endpoint, { ...(await assertion()), ...form }, headers);
      default:
        return post(endpoint, { client_id, client_secret, ...form }, headers);
    }
  }

  /** Opens an endpoint in a browser, and notes what the person would be asked next. */
  async function visit(endpoint, { browser = usualBrowser, method = 'GET', ...parameters }) {
    const [url, form] = [urlOf(endpoint), formOf(parameters)];
    let response = await (method === 'GET'
      ? browser.open(`${url}?${form}`)
      : browser.open(url, { method, body: form }));

    // Postern repeats a POST as a GET, which carries its SameSite cookie.
    if (response.location?.startsWith(`${url}?`)) response = await browser.open(response.location);
    return { ...response, question: await browser.questionAfter(response) };
  }

  const request = ({ by = 'web', ...more } = {}) => ({
    client_id: idOf(by),
    redirect_uri: CALLBACK,
    response_type: 'code',
    scope: 'openid',
    state: 'a state',
    code_challenge: CHALLENGE,
    code_challenge_method: 'S256',
    ...more,
  });

  const side = {
    ...{ issuer, metadata, urlOf, idOf, secretOf, newBrowser, signedInBrowser },
    ...{ send, post, call, visit, assertion },

    authorize: (more) => visit('authorization', request(more)),
    push: (more) => call('pushed_authorization_request', { ...request(more), by: more?.by }),

    async code(more) {
      const { location } = await side.authorize(more);
      const { code } = answerIn(location);
      if (!code) throw new Error(`A step before the request got no code: ${location}`);
      return code;
    },

    redeem: (code, more) =>
      call('token', {
        grant_type: 'authorization_code',
        code,
        redirect_uri: CALLBACK,
        code_verifier: VERIFIER,
        ...more,
      }),

    tokens: async (more) => bodyOf(await side.redeem(await side.code(more), { by: more?.by })),
    refresh: ({ refresh_token }, more) =>
      call('token', { grant_type: 'refresh_token', refresh_token, ...more }),
    machine: (more) => call('token', { by: 'machine', grant_type: 'client_credentials', ...more }),
    introspect: (token, more) => call('introspection', { token, ...more }),
    revoke: (token, more) => call('revocation', { token, ...more }),
    userinfo: (token, init) =>
      send(urlOf('userinfo'), {
        ...init,
        headers: { authorization: `Bearer ${token}`, ...init?.headers },
      }),

    startDevice: (more) => call('device_authorization', { by: 'public', scope: 'openid', ...more }),
    answerDevice: usualBrowser.answerDevice,
    poll: ({ device_code }, more) =>
      call('token', { by: 'public', grant_type: DEVICE_GRANT, device_code, ...more }),
  };
  return side;
}
