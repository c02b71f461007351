import { decodeJwt } from 'jose';
import { NO_PKCE } from '../../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { because } from '../explanations.js';
import { FILES, NOTES } from '../sides/set-up.js';
import { bodyOf, VERIFIER, wait } from '../sides/side.js';

const MALFORMED = '400 invalid_request';
const BAD_GRANT = '400 invalid_grant';
const FOR_NOTES = { scope: 'notes.read', resource: NOTES };

const token = (form) => (side) => side.call('token', form);
const machine = (more) => (side) => side.machine(more);
const redeem = (more, asked) => async (side) => side.redeem(await side.code(asked), more);
const refresh = (more, asked) => async (side) => side.refresh(await side.tokens(asked), more);
const claimsOf = ({ id_token }) => ({ outcome: 'claims', fields: decodeJwt(id_token) });

/** Sends a code with `first`, and gives `next` the code and the response. */
const afterRedeeming = (first, next) => async (side) => {
  const code = await side.code();
  return next(side, code, await side.redeem(code, first));
};

/** Refreshes with `first`, and gives `next` the old tokens and the response. */
const afterRefreshing = (first, next, asked) => async (side) => {
  const tokens = await side.tokens(asked);
  return next(side, tokens, await side.refresh(tokens, first));
};

export const tokenEndpoint = [
  ['no grant_type', MALFORMED, token({})],
  ['an unknown grant_type', '400 unsupported_grant_type', token({ grant_type: 'other' })],
  [
    'the password grant',
    '400 unsupported_grant_type',
    token({ grant_type: 'password', username: 'a', password: 'b' }),
  ],
  [
    'grant_type twice',
    MALFORMED,
    machine({ grant_type: ['client_credentials', 'client_credentials'] }),
  ],
  ['an unknown parameter', '200', machine({ colour: 'green' })],
  [
    'an unknown parameter twice',
    MALFORMED,
    machine({ colour: ['green', 'red'] }),
    because.repeatedParameter('200'),
  ],
  [
    'JSON',
    MALFORMED,
    (side) =>
      side.send(side.urlOf('token'), {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: '{}',
      }),
  ],
  [
    'a body of 100 kB',
    '413 invalid_request',
    machine({ colour: 'g'.repeat(100_000) }),
    because.httpStatus('400 invalid_request'),
  ],
  [
    'by GET',
    '405 invalid_request',
    (side) => side.send(side.urlOf('token')),
    because.httpStatus('404'),
  ],
];

export const authorizationCode = [
  ['a good request', '200', redeem()],
  ['a public client', '200', redeem({ by: 'public' }, { by: 'public' })],
  ['a client that may not refresh', '200', redeem({ by: 'codeOnly' }, { by: 'codeOnly' })],
  ['an unknown scope is dropped', '200', redeem({}, { scope: 'openid email unknown' })],
  [
    'offline_access with prompt=consent',
    '200',
    async (side) => {
      const asked = { by: 'thirdParty', scope: 'openid offline_access', prompt: 'consent' };
      const browser = await side.signedInBrowser();
      const url = await browser.consent(await side.authorize({ ...asked, browser }));
      return side.redeem(new URL(url).searchParams.get('code'), { by: asked.by });
    },
  ],
  [
    'offline_access without prompt=consent',
    '200',
    redeem({}, { scope: 'openid offline_access' }),
    because.offlineAccess('+scope=offline_access openid, -scope=openid'),
  ],
  [
    'the claims of the ID token',
    'claims',
    async (side) => claimsOf(await side.tokens({ scope: 'openid profile email', nonce: 'n' })),
    because.optionalFields('+at_hash, +jti, +sid'),
  ],
  ['no code', MALFORMED, redeem({ code: undefined })],
  ['an unknown code', BAD_GRANT, redeem({ code: 'unknown' })],
  ['the code of another client', BAD_GRANT, redeem({ by: 'other' })],
  ['a client without this grant', '400 unauthorized_client', redeem({ by: 'machine' })],
  [
    'an expired code',
    BAD_GRANT,
    async (side) => side.redeem(await side.code().finally(() => wait(200))),
  ],
  ['a code, twice', BAD_GRANT, afterRedeeming({}, (side, code) => side.redeem(code))],
  [
    'the refresh token of a code that came twice',
    BAD_GRANT,
    afterRedeeming({}, async (side, code, first) => {
      await side.redeem(code);
      return side.refresh(bodyOf(first));
    }),
  ],
  [
    'a code after a wrong verifier',
    '200',
    afterRedeeming({ code_verifier: `${VERIFIER}x` }, (side, code) => side.redeem(code)),
  ],
  [
    'a code after another client tried it',
    '200',
    afterRedeeming({ by: 'other' }, (side, code) => side.redeem(code)),
  ],

  [
    'another redirect URI',
    BAD_GRANT,
    redeem({ by: 'twoUris', redirect_uri: `${CALLBACK}?tenant=a` }, { by: 'twoUris' }),
  ],
  ['no redirect URI, of one', '200', redeem({ redirect_uri: undefined })],
  [
    'no redirect URI, of two',
    '200',
    redeem({ by: 'twoUris', redirect_uri: undefined }, { by: 'twoUris' }),
  ],
  [
    'no redirect URI, and no PKCE',
    MALFORMED,
    redeem({ redirect_uri: undefined, code_verifier: undefined }, NO_PKCE),
    because.redirectUriRequired('200'),
  ],
  [
    'no redirect URI in either request',
    '200',
    redeem({ redirect_uri: undefined }, { ...FOR_NOTES, redirect_uri: undefined }),
  ],
  ['a wrong verifier', BAD_GRANT, redeem({ code_verifier: `${VERIFIER}x` })],
  ['no verifier', BAD_GRANT, redeem({ code_verifier: undefined })],
  ['a short verifier', MALFORMED, redeem({ code_verifier: 'short' })],
  ['a verifier without a challenge', MALFORMED, redeem({}, NO_PKCE)],
  ['neither verifier nor challenge', '200', redeem({ code_verifier: undefined }, NO_PKCE)],

  ['the same resource', '200', redeem({ resource: NOTES }, FOR_NOTES)],
  ['no resource again', '200', redeem({}, FOR_NOTES)],
  [
    'a resource and openid',
    '200',
    redeem({}, { ...FOR_NOTES, scope: 'openid notes.read' }),
    because.oneToken('+scope=notes.read openid, -scope=notes.read'),
  ],
  ['another resource', '400 invalid_target', redeem({ resource: FILES }, FOR_NOTES)],
  ['a resource only now', '400 invalid_target', redeem({ resource: NOTES })],
  ['a scope, which is ignored', '200', redeem({ scope: 'openid email' })],
];

export const refreshToken = [
  ['a good request', '200', refresh()],
  ['a public client', '200', refresh({ by: 'public' }, { by: 'public' })],
  [
    'the claims of the new ID token',
    'claims',
    async (side) => claimsOf(bodyOf(await refresh({}, { nonce: 'n' })(side))),
    because.noNonceAtRefresh('+at_hash, +jti, +sid, -nonce=n'),
  ],
  ['no token', MALFORMED, refresh({ refresh_token: undefined })],
  ['an unknown token', BAD_GRANT, refresh({ refresh_token: 'unknown' })],
  [
    'an access token',
    BAD_GRANT,
    async (side) => side.refresh({ refresh_token: (await side.tokens()).access_token }),
  ],
  ['the token of another client', BAD_GRANT, refresh({ by: 'other' })],
  ['a client without this grant', '400 unauthorized_client', refresh({ by: 'codeOnly' })],
  ['fewer scopes', '200', refresh({ scope: 'openid' }, { scope: 'openid email' })],
  ['fewer scopes, without openid', '200', refresh({ scope: 'email' }, { scope: 'openid email' })],
  [
    'all scopes again after fewer',
    '200',
    afterRefreshing({ scope: 'openid' }, (side, _, first) => side.refresh(bodyOf(first)), {
      scope: 'openid email',
    }),
  ],
  [
    'more scopes',
    '400 invalid_scope',
    refresh({ scope: 'openid email' }),
    because.optionalFields('-scope=email'),
  ],
  [
    'the scopes as first asked, of which one was dropped',
    '400 invalid_scope',
    refresh({ scope: 'openid unknown' }, { scope: 'openid unknown' }),
    because.optionalFields('-scope=unknown'),
  ],
  [
    'the token after more scopes were refused',
    '200',
    afterRefreshing({ scope: 'openid email' }, (side, tokens) => side.refresh(tokens)),
  ],
  ['no resource again', '200', refresh({}, FOR_NOTES)],
  ['another resource', '400 invalid_target', refresh({ resource: FILES }, FOR_NOTES)],
  [
    'the token after another resource was refused',
    '200',
    afterRefreshing({ resource: FILES }, (side, tokens) => side.refresh(tokens), FOR_NOTES),
  ],
  [
    'a spent token, at once',
    '200',
    afterRefreshing({}, (side, tokens) => side.refresh(tokens)),
    because.refreshGrace('400 invalid_grant'),
  ],
  [
    'a spent token, later',
    BAD_GRANT,
    afterRefreshing({}, (side, tokens) => {
      wait(600);
      return side.refresh(tokens);
    }),
  ],
  [
    'the successor of a replayed token',
    BAD_GRANT,
    afterRefreshing({}, async (side, tokens, first) => {
      wait(600);
      await side.refresh(tokens);
      return side.refresh(bodyOf(first));
    }),
  ],
];

export const clientCredentials = [
  ['a resource and a scope', '200', machine(FOR_NOTES)],
  [
    'a resource and no scope',
    '200',
    machine({ resource: NOTES }),
    because.defaultScope('+scope=notes.read notes.write'),
  ],
  [
    'an unknown scope',
    '400 invalid_scope',
    machine({ resource: NOTES, scope: 'notes.read unknown' }),
    because.invalidScope('200'),
  ],
  [
    'openid',
    '400 invalid_scope',
    machine({ resource: NOTES, scope: 'openid' }),
    because.invalidScope('200'),
  ],
  ['an unknown resource', '400 invalid_target', machine({ resource: `${NOTES}/other` })],
  ['two resources', '400 invalid_target', machine({ resource: [NOTES, FILES] })],
  ['a client without this grant', '400 unauthorized_client', machine({ by: 'web' })],
  ['a public client', '400 unauthorized_client', machine({ by: 'public' })],
];
