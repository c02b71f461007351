import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import * as oidc from 'openid-client';
import { issueChallenge } from '../../../../src/core/challenges.ts';
import { authorizationCode } from '../../../../src/features/oauth/grants/authorization-code.ts';
import { hashToken, randomToken } from '../../../../src/platform/crypto/tokens.ts';
import { formOf } from './authorize.js';
import { CALLBACK } from './clients.js';
import { newPendingGrant } from './grants.js';

export const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
export const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** Posts a form as it is. An array repeats its parameter, and undefined leaves one out. */
export async function postForm({ url }, path, form, headers = {}) {
  const response = await fetch(url + path, { method: 'POST', headers, body: formOf(form) });

  const text = await response.text();
  return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
}

/** The back channel of a client that has a secret, or none. Each call gives `status` and `body`. */
export function backChannel(postern, client, headers) {
  const secret = client.authMethod === 'SECRET' ? client.secret : undefined;
  const credentials = { client_id: client.publicId, client_secret: secret };
  const post = (path, form) => postForm(postern, path, { ...credentials, ...form }, headers);
  const token = (form) => post('/oauth/token', form);

  return {
    token,
    refresh: (refresh_token, more) =>
      token({ grant_type: 'refresh_token', refresh_token, ...more }),
    machine: (more) => token({ grant_type: 'client_credentials', ...more }),
    introspect: async (given) => (await post('/oauth/introspect', { token: given })).body,
    revoke: (given, more) => post('/oauth/revoke', { token: given, ...more }),
  };
}

/** The status and the `error` of an answer, as in "400 invalid_grant". A success is "200". */
export const outcome = ({ status, body }) => [status, body.error].filter(Boolean).join(' ');

/** The form that redeems a new code. `asked` is as for `newGrant`, and `stored` changes the code. */
export async function newCode(postern, person, client, asked = {}, stored = {}) {
  const { call, pending } = await newPendingGrant(postern, person, client, asked);
  const verifier = randomToken();
  const data = {
    ...pending,
    clientId: client.id,
    redirectUri: CALLBACK,
    codeChallenge: hashToken(verifier),
    nonce: null,
    ...stored,
  };

  return {
    grant_type: 'authorization_code',
    code: await issueChallenge(call, authorizationCode, person.id, data),
    redirect_uri: data.redirectUri ?? undefined,
    code_verifier: data.codeChallenge ? verifier : undefined,
  };
}

/** openid-client, set up by discovery and on Postern's clock. It checks every ID token's signature. */
export function peerOf({ runtime }, client, authentication) {
  const usual = client.authMethod === 'NONE' ? oidc.None() : oidc.ClientSecretBasic(client.secret);
  const clock = { [oidc.clockSkew]: Math.round((runtime.clock.now() - Date.now()) / 1000) };
  const execute = [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks];
  const issuer = new URL(runtime.config.publicUrl);

  return oidc.discovery(issuer, client.publicId, clock, authentication ?? usual, { execute });
}

/** A client's key pair. `assert` gives the form parameters of an assertion that it has signed. */
export async function newClientKey(alg = 'ES256', kid = randomUUID()) {
  const { publicKey, privateKey } = await generateKeyPair(alg);
  const named = kid ? { kid } : {};

  async function assert({ runtime }, { publicId }, claims = {}) {
    const exp = Math.floor(runtime.clock.now() / 1000) + 60;
    const usual = { iss: publicId, sub: publicId, aud: runtime.config.publicUrl, exp };
    const jwt = new SignJWT({ ...usual, jti: randomUUID(), ...claims });

    return {
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await jwt.setProtectedHeader({ alg, ...named }).sign(privateKey),
    };
  }
  return { jwk: { ...(await exportJWK(publicKey)), ...named }, privateKey, assert };
}
