import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { formIn } from './authorize.js';
import { backChannel, newCode } from './token.js';

/** Redeems a new code at the token endpoint. `asked` and `stored` are as for `newCode`. */
export async function enterClient(postern, person, client, asked, stored) {
  const code = await newCode(postern, person, client, asked, stored);
  const { body } = await backChannel(postern, client).token(code);
  const { sid } = decodeJwt(body.access_token);

  return {
    id: sid,
    idToken: body.id_token,
    accessToken: body.access_token,
    refreshToken: body.refresh_token,
    isLive: async () =>
      (await postern.sql('select from sessions where id = $1 and revoked_at is null', [sid]))
        .length > 0,
  };
}

/** Verifies an ID token or a logout token as its client would, and returns its claims. */
export async function verifyAsClient({ url, clock }, client, token, typ = 'JWT') {
  const keys = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`));
  const expected = { issuer: url, audience: client.publicId, typ, algorithms: ['RS256'] };
  return (await jwtVerify(token, keys, { ...expected, currentDate: clock.now() })).payload;
}

/** Follows Postern's own redirects. `cookie` goes with every request but a cross-site POST. */
export async function visitLogout(postern, cookie, parameters, how = {}) {
  const { method = 'GET', crossSite = false } = how;
  const endpoint = `${postern.url}/oauth/logout`;
  const form = new URLSearchParams(parameters);
  const headers = cookie ? { cookie } : {};
  const send = (url, init) => fetch(url, { headers, redirect: 'manual', ...init });

  let response = await (method === 'POST'
    ? send(endpoint, { method, body: form, ...(crossSite && { headers: {} }) })
    : send(`${endpoint}?${form}`, { method }));
  if (response.headers.get('location')?.startsWith(endpoint)) {
    response = await send(response.headers.get('location'));
  }

  const page = await response.text();
  const hidden = formIn({ text: page }).fields;
  return {
    status: response.status,
    location: response.headers.get('location'),
    setCookie: response.headers.get('set-cookie'),
    page,
    hidden,
    choices: [...page.matchAll(/name="choice" value="(\w+)"/g)].map(([, value]) => value),
    choose: (choice, as = cookie) =>
      visitLogout(postern, as, { ...hidden, choice }, { method: 'POST' }),
  };
}

/** The verified claims of the logout token in a request that an inbox has received. */
export function logoutClaimsIn(postern, client, { body }) {
  const token = new URLSearchParams(body).get('logout_token');
  return verifyAsClient(postern, client, token, 'logout+jwt');
}
