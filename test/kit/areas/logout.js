import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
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
