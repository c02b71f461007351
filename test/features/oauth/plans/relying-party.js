// What the OpenID Foundation's plans check on every sign-in, whichever case they are running.
import { createHash, randomBytes } from 'node:crypto';
import { expect } from 'vitest';
import {
  answerIn,
  CONTINUE_AUTHORIZATION,
  NO_PKCE,
  newVisitor,
  requestOf,
} from '../../../kit/areas/provider/authorize.js';
import { CALLBACK, newClient } from '../../../kit/areas/provider/clients.js';
import { verifyAsClient } from '../../../kit/areas/provider/logout.js';
import { basic, bearer } from '../../../kit/areas/provider/token.js';

export const randomText = (length) => randomBytes(length).toString('base64url').slice(0, length);

export async function discover({ url }) {
  return (await fetch(`${url}/.well-known/openid-configuration`)).json();
}

export function readJson(response, status = 200) {
  expect(response.status).toBe(status);
  expect(response.headers.get('content-type')).toMatch(/^application\/json/);
  return response.json();
}

/** A JWT with these claims and the algorithm `none`. */
export function unsignedJwt(claims) {
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  return `${encode({ alg: 'none' })}.${encode(claims)}.`;
}

async function checkTokens(postern, client, response) {
  const tokens = await readJson(response);
  expect(response.headers.get('cache-control')).toContain('no-store');
  expect(tokens.token_type).toBe('Bearer');
  expect(tokens.expires_in).toSatisfy((seconds) => Number.isInteger(seconds) && seconds > 0);

  const claims = await verifyAsClient(postern, client, tokens.id_token);
  const hash = createHash('sha256').update(tokens.access_token).digest();
  expect(claims.sub).toMatch(/^[ -~]{1,255}$/);
  expect(claims.at_hash).toBe(hash.toString('base64url', 0, 16));
  expect(claims.auth_time).toBeLessThanOrEqual(claims.iat);
  expect(claims.iat).toBeLessThanOrEqual(postern.clock.now() / 1000);
  return { ...tokens, claims };
}

/**
 * A confidential client that knows Postern only by discovery, and a browser in which `person` signs
 * in whenever Postern asks. Like the plans' own client, it sends a nonce and no PKCE.
 */
export async function newRelyingParty(postern, person, settings) {
  const [metadata, client] = [await discover(postern), await newClient(postern, settings)];
  const browser = newVisitor(postern);

  function request(more) {
    const usual = { state: randomText(128), nonce: randomText(16) };
    return requestOf(client, { ...usual, ...NO_PKCE, ...more });
  }

  const open = (query) => browser.open(`${metadata.authorization_endpoint}?${query}`);

  /** Gives what the client is told, and whether the person had to sign in first. */
  async function authorize(query, visit = open) {
    const { token, location } = await visit(query);
    let url = location;

    if (token) {
      const { code, data } = await browser.send(CONTINUE_AUTHORIZATION, { input: { token } });
      const step = code ?? data.continueAuthorization.__typename;
      expect(['UNAUTHENTICATED', 'SignInNeeded']).toContain(step);

      await browser.signIn(person);
      url = client.thirdParty ? await browser.approve(token) : (await browser.next(token)).url;
    }

    const answer = answerIn(url);
    expect(url.split('?')[0]).toBe(CALLBACK);
    expect(answer.iss).toBe(metadata.issuer);
    expect(answer.state ?? null).toBe(query.get('state'));
    return { ...answer, wasAsked: Boolean(token) };
  }

  function postToken(form) {
    const headers = form.client_secret ? {} : basic(client.publicId, client.secret);
    const body = new URLSearchParams(form);
    return fetch(metadata.token_endpoint, { method: 'POST', headers, body });
  }

  const redeem = (code, more) =>
    postToken({ grant_type: 'authorization_code', code, redirect_uri: CALLBACK, ...more });
  const userinfo = (init) => fetch(metadata.userinfo_endpoint, init);
  const refresh = (refresh_token, more) =>
    postToken({ grant_type: 'refresh_token', refresh_token, ...more });

  return {
    metadata,
    client,
    browser,
    request,
    open,
    redeem,
    refresh,
    userinfo,
    tokensIn: (response) => checkTokens(postern, client, response),

    /** The whole flow. `visit` sends the request in another way, and `form` adds to the redemption. */
    async signIn(more, { visit, form } = {}) {
      const query = request(more);
      const { code, error, wasAsked } = await authorize(query, visit);
      expect(error).toBeUndefined();

      const tokens = await checkTokens(postern, client, await redeem(code, form));
      const about = await readJson(await userinfo({ headers: bearer(tokens.access_token) }));
      expect(tokens.claims.nonce ?? null).toBe(query.get('nonce'));
      expect([tokens.claims.sub, about.sub]).toEqual([person.id, person.id]);
      return { ...tokens, code, wasAsked, about };
    },

    /** The `error` that the client is sent at once, with no page before it. */
    async refusalOf(more) {
      const { error, error_description, code, wasAsked } = await authorize(request(more));
      expect([code, wasAsked]).toEqual([undefined, false]);
      // The characters that RFC 6749 allows.
      expect(error_description).toMatch(/^[ !#-[\]-~]+$/);
      return error;
    },
  };
}
