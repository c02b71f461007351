import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { basic, newClientKey } from '../../../../kit/areas/provider/token.js';
import { because } from '../explanations.js';
import { keys } from '../sides/set-up.js';
import { now } from '../sides/side.js';

const GRANT = { grant_type: 'client_credentials' };
const REFUSED = '401 invalid_client';
const MALFORMED = '400 invalid_request';
const strangeKey = await newClientKey('ES256', keys.ec.jwk.kid);

/** `build` gets a client's id and secret, and gives the `form` and the `headers` to send. */
const sending = (by, build) => (side) => {
  const { form, headers } = build(side.idOf(by), side.secretOf(by), side);
  return side.post('token', { ...GRANT, ...form }, headers);
};
const header = (authorization) => sending('machine', () => ({ headers: { authorization } }));
const inHeader = (id, secret) => ({ headers: basic(id, secret) });
const inForm = (client_id, client_secret) => ({ form: { client_id, client_secret } });
const escapeAll = (text) => Buffer.from(text).toString('hex').replace(/../g, '%$&');

/** `claims` and `form` may be functions of the side. */
const asserting = (claims, form, key) => async (side) => {
  const resolve = (given) => (typeof given === 'function' ? given(side) : given);
  const assertion = await side.assertion(resolve(claims), key);
  return side.post('token', { ...GRANT, ...assertion, ...resolve(form) });
};

const signedBy = (sign) => async (side) => {
  const good = await side.assertion();
  const client_assertion = await sign(decodeJwt(good.client_assertion));
  return side.post('token', { ...GRANT, ...good, client_assertion });
};

export const clientAuthentication = [
  ['Basic', '200', sending('machine', inHeader)],
  [
    'Basic, form-encoded',
    '200',
    sending('machine', (id, secret) => inHeader(escapeAll(id), escapeAll(secret))),
  ],
  [
    'Basic, in lower case',
    '200',
    sending('machine', (id, secret) => ({
      headers: { authorization: `basic ${btoa(`${id}:${secret}`)}` },
    })),
  ],
  [
    'Basic, with the same client_id',
    '200',
    sending('machine', (id, secret) => ({ ...inHeader(id, secret), ...inForm(id) })),
  ],
  [
    'Basic, with another client_id',
    MALFORMED,
    sending('machine', (id, secret, side) => ({
      ...inHeader(id, secret),
      ...inForm(side.idOf('web')),
    })),
  ],
  ['Basic, with a wrong secret', REFUSED, sending('machine', (id) => inHeader(id, 'wrong'))],
  [
    'Basic, with an empty secret',
    REFUSED,
    sending('machine', (id) => inHeader(id, '')),
    because.invalidClient('400 invalid_request'),
  ],
  [
    'Basic, of an unknown client',
    REFUSED,
    sending('machine', (_, secret) => inHeader('unknown', secret)),
  ],
  ['Basic, without a colon', MALFORMED, header(`Basic ${btoa('machine')}`)],
  ['Basic, not in base64', MALFORMED, header('Basic !!!')],
  ['another scheme', MALFORMED, header('Bearer token')],
  ['Basic, from a client that posts', '200', sending('posting', inHeader)],
  [
    'Basic and a posted secret',
    MALFORMED,
    sending('machine', (id, secret) => ({ ...inHeader(id, secret), ...inForm(id, secret) })),
  ],

  ['a posted secret', '200', sending('posting', inForm)],
  ['a posted secret, from a client that uses Basic', '200', sending('machine', inForm)],
  ['a posted secret that is wrong', REFUSED, sending('posting', (id) => inForm(id, 'wrong'))],
  [
    'a posted secret, twice',
    MALFORMED,
    sending('posting', (id, secret) => inForm(id, [secret, secret])),
  ],
  [
    'a posted secret without client_id',
    REFUSED,
    sending('posting', (_, secret) => inForm(undefined, secret)),
    because.invalidClient('400 invalid_request'),
  ],
  ['only the id of a confidential client', REFUSED, sending('posting', (id) => inForm(id))],
  [
    'no client at all',
    REFUSED,
    sending('posting', () => ({})),
    because.invalidClient('400 invalid_request'),
  ],
  [
    'a secret in the query',
    REFUSED,
    (side) => {
      const url = `${side.urlOf('token')}?client_secret=${side.secretOf('posting')}`;
      const body = new URLSearchParams({ ...GRANT, client_id: side.idOf('posting') });
      return side.send(url, { method: 'POST', body });
    },
  ],

  [
    'a public client with a secret',
    REFUSED,
    (side) => side.revoke('unknown', { by: 'public', client_secret: 'any' }),
    because.neverCached('+no-store'),
  ],
  [
    'a public client with an empty secret',
    '200',
    (side) => side.revoke('unknown', { by: 'public', client_secret: '' }),
  ],
  [
    'a public client by Basic',
    '200',
    (side) => side.post('revocation', { token: 'unknown' }, basic(side.idOf('public'), '')),
    because.clientIsKnown('400 invalid_request'),
  ],

  ['an assertion', '200', asserting()],
  ['an assertion by RSA', '200', asserting({}, {}, keys.rsa)],
  [
    'an assertion with its client_id',
    '200',
    asserting({}, (side) => ({ client_id: side.idOf('signing') })),
  ],
  [
    'an assertion with another client_id',
    MALFORMED,
    asserting({}, (side) => ({ client_id: side.idOf('web') })),
  ],
  [
    'an assertion for the token endpoint',
    '200',
    asserting((side) => ({ aud: side.urlOf('token') })),
  ],
  ['an assertion for a list of one', '200', asserting((side) => ({ aud: [side.issuer] }))],
  ['an assertion for another server', REFUSED, asserting({ aud: 'https://other.example' })],
  [
    'an assertion for another server too',
    REFUSED,
    asserting((side) => ({ aud: [side.issuer, 'https://other.example'] })),
    because.oneAudience('200'),
  ],
  ['an assertion without aud', REFUSED, asserting({ aud: undefined })],
  ['an assertion without jti', REFUSED, asserting({ jti: undefined })],
  ['an assertion without exp', REFUSED, asserting({ exp: undefined })],
  ['an assertion without sub', REFUSED, asserting({ sub: undefined })],
  ['an assertion with another iss', REFUSED, asserting({ iss: 'other' })],
  ['an assertion that has just expired', '200', asserting(() => ({ exp: now() - 5 }))],
  ['an assertion that expired long ago', REFUSED, asserting(() => ({ exp: now() - 600 }))],
  ['an assertion that is not valid yet', REFUSED, asserting(() => ({ nbf: now() + 600 }))],
  [
    'an assertion that lasts a day',
    REFUSED,
    asserting(() => ({ exp: now() + 86_400 })),
    because.limits('200'),
  ],
  ['an assertion by another key', REFUSED, asserting({}, {}, strangeKey)],
  [
    'an assertion without a signature',
    REFUSED,
    signedBy((claims) => new UnsecuredJWT(claims).encode()),
  ],
  [
    'an assertion by HS256',
    REFUSED,
    signedBy((claims) =>
      new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32)),
    ),
  ],
  ['an assertion that is no JWT', MALFORMED, signedBy(() => 'other')],
  ['an assertion without its type', MALFORMED, asserting({}, { client_assertion_type: undefined })],
  ['an assertion of another type', MALFORMED, asserting({}, { client_assertion_type: 'other' })],
  ['an assertion and a secret', MALFORMED, asserting({}, { client_secret: 'any' })],
  [
    'an assertion, twice',
    REFUSED,
    async (side) => {
      const form = { ...GRANT, ...(await side.assertion()) };
      return side.post('token', form).then(() => side.post('token', form));
    },
  ],
  [
    'an assertion from a client with a secret',
    REFUSED,
    asserting((side) => ({ iss: side.idOf('machine'), sub: side.idOf('machine') })),
  ],
  ['a secret from a client with keys', REFUSED, sending('signing', (id) => inForm(id, 'any'))],
];
