import { because } from '../explanations.js';
import { NOTES } from '../sides/set-up.js';
import { bodyOf, wait } from '../sides/side.js';

const BAD_TOKEN = '401 invalid_token';
const INACTIVE = '200 inactive';

/** Gets the tokens of a new grant, for `use` to send. */
const holding = (use, asked) => async (side) => use(side, await side.tokens(asked));
const asMachine = (use) => async (side) =>
  use(side, bodyOf(await side.machine({ resource: NOTES, scope: 'notes.read' })).access_token);

const read = (side, { access_token }) => side.userinfo(access_token);
const inspect = (kind, more) => (side, tokens) => side.introspect(tokens[kind], more);
const revoke = (kind, more) => (side, tokens) => side.revoke(tokens[kind], more);
const refresh = (side, tokens) => side.refresh(tokens);
const isActive =
  (more) =>
  async (side, { access_token }) => {
    const { active } = bodyOf(await side.introspect(access_token, more));
    return { outcome: active ? 'active' : 'inactive' };
  };
const expire = () => wait(1000);

const inTurn = (first, second) =>
  holding(async (side, tokens) => {
    await first(side, tokens);
    return second(side, tokens);
  });

export const userinfo = [
  ['openid', '200', holding(read)],
  ['profile and email', '200', holding(read, { scope: 'openid profile email' })],
  [
    'by POST',
    '200',
    holding((side, { access_token }) => side.userinfo(access_token, { method: 'POST' })),
  ],
  [
    'the token in a form',
    '200',
    holding((side, { access_token }) => side.post('userinfo', { access_token })),
  ],
  [
    'the scheme in lower case',
    '200',
    holding((side, { access_token }) =>
      side.userinfo('', { headers: { authorization: `bearer ${access_token}` } }),
    ),
  ],
  [
    'the token in the query',
    BAD_TOKEN,
    holding((side, { access_token }) =>
      side.send(`${side.urlOf('userinfo')}?access_token=${access_token}`),
    ),
  ],
  [
    'the token in two places',
    '400 invalid_request',
    holding((side, { access_token }) =>
      side.userinfo(access_token, { method: 'POST', body: new URLSearchParams({ access_token }) }),
    ),
  ],
  ['no token', BAD_TOKEN, (side) => side.send(side.urlOf('userinfo'))],
  [
    'another scheme',
    BAD_TOKEN,
    (side) => side.userinfo('', { headers: { authorization: 'Basic YTpi' } }),
    because.otherScheme('400 invalid_request'),
  ],
  ['an unknown token', BAD_TOKEN, (side) => side.userinfo('unknown')],
  ['an ID token', BAD_TOKEN, holding((side, { id_token }) => side.userinfo(id_token))],
  [
    'a refresh token',
    BAD_TOKEN,
    holding((side, { refresh_token }) => side.userinfo(refresh_token)),
  ],
  ["a machine's token", BAD_TOKEN, asMachine((side, token) => side.userinfo(token))],
  ['an expired token', BAD_TOKEN, inTurn(expire, read)],
  ['a revoked token', BAD_TOKEN, inTurn(revoke('access_token'), read)],
  ['a token from before a refresh', '200', inTurn(refresh, read)],
  [
    'a token without openid',
    '403 insufficient_scope',
    holding(read, { scope: 'email' }),
    because.optionalFields('-scope=openid'),
  ],
  [
    'a token for a resource',
    '200',
    holding(read, { scope: 'openid notes.read', resource: NOTES }),
    because.oneToken('403 insufficient_scope'),
  ],
];

export const introspection = [
  [
    'an access token',
    '200',
    holding(inspect('access_token')),
    because.optionalFields([
      '+acr=urn:postern:acr:1fa',
      '+amr',
      '+app',
      '+aud',
      '+auth_time',
      '+email_verified=true',
      '+jti',
      '+mfa',
      '+org',
      '+orgs',
      '+rev',
      '+roles',
      '+sid',
    ]),
  ],
  [
    'a refresh token',
    '200',
    holding(inspect('refresh_token')),
    because.optionalFields([
      '+acr=urn:postern:acr:1fa',
      '+amr',
      '+app',
      '+auth_time',
      '+email_verified=true',
      '+mfa',
      '+org',
      '+orgs',
      '+rev',
      '+roles',
      '+sid',
      '-iat',
    ]),
  ],
  [
    "a machine's token",
    '200',
    asMachine((side, token) => side.introspect(token)),
    because.optionalFields('+amr, +app, +jti, +org, +orgs, +rev, +roles, +sid, +sub'),
  ],
  ['a wrong hint', 'active', holding(isActive({ token_type_hint: 'refresh_token' }))],
  ['an unknown hint', 'active', holding(isActive({ token_type_hint: 'other' }))],
  ['an access token, by another own client', 'active', holding(isActive({ by: 'signing' }))],
  [
    'an access token, by a third party',
    INACTIVE,
    holding(inspect('access_token', { by: 'thirdParty' })),
  ],
  [
    'a refresh token, by another client',
    INACTIVE,
    holding(inspect('refresh_token', { by: 'other' })),
  ],
  [
    'by a public client',
    '401 invalid_client',
    holding(inspect('access_token', { by: 'public' }), { by: 'public' }),
    because.introspectionNeedsCredentials('200'),
  ],
  [
    'an ID token',
    INACTIVE,
    holding(inspect('id_token')),
    because.notItsToken('400 unsupported_token_type'),
  ],
  ['an unknown token', INACTIVE, (side) => side.introspect('unknown')],
  ['a code', INACTIVE, async (side) => side.introspect(await side.code())],
  ['an expired token', INACTIVE, inTurn(expire, inspect('access_token'))],
  ['a spent refresh token', INACTIVE, inTurn(refresh, inspect('refresh_token'))],
  ['no token', '400 invalid_request', (side) => side.introspect(undefined)],
  [
    'no credentials',
    '401 invalid_client',
    (side) => side.post('introspection', { client_id: side.idOf('web'), token: 'unknown' }),
  ],
];

export const revocation = [
  ['an access token', '200', holding(revoke('access_token'))],
  ['a refresh token', '200', holding(revoke('refresh_token'))],
  [
    'by a public client',
    '200',
    holding(revoke('refresh_token', { by: 'public' }), { by: 'public' }),
  ],
  ['twice', '200', inTurn(revoke('refresh_token'), revoke('refresh_token'))],
  ['an unknown token', '200', (side) => side.revoke('unknown')],
  [
    'an ID token',
    '200',
    holding(revoke('id_token')),
    because.notItsToken('400 unsupported_token_type'),
  ],
  [
    "a machine's token",
    '400 unsupported_token_type',
    asMachine((side, token) => side.revoke(token, { by: 'machine' })),
    because.machineToken('200'),
  ],
  [
    'no token',
    '400 invalid_request',
    (side) => side.revoke(undefined),
    because.neverCached('+no-store'),
  ],
  [
    'no credentials',
    '401 invalid_client',
    (side) => side.post('revocation', { client_id: side.idOf('web'), token: 'unknown' }),
    because.neverCached('+no-store'),
  ],
  ['a refresh afterwards', '400 invalid_grant', inTurn(revoke('refresh_token'), refresh)],
  [
    'a refresh after a wrong hint',
    '400 invalid_grant',
    inTurn(revoke('refresh_token', { token_type_hint: 'access_token' }), refresh),
  ],
  [
    'a refresh after revoking the access token',
    '400 invalid_grant',
    inTurn(revoke('access_token'), refresh),
  ],
  [
    'a refresh after another client revoked',
    '200',
    inTurn(revoke('refresh_token', { by: 'other' }), refresh),
  ],
  [
    'the access token after revoking the refresh token',
    INACTIVE,
    inTurn(revoke('refresh_token'), inspect('access_token')),
  ],
];
