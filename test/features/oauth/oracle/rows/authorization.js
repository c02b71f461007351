import { NO_PKCE } from '../../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { because } from '../explanations.js';
import { FILES, NOTES } from '../sides/set-up.js';
import { CHALLENGE, VERIFIER, wait } from '../sides/side.js';

const ask = (more) => (side) => side.authorize(more);
const signedOut = (more) => (side) => side.authorize({ browser: side.newBrowser(), ...more });
const returnTo = (redirect_uri, by) => ask({ redirect_uri, by });
const INVALID = 'redirect invalid_request';

const later = (seconds, more) => (side) => {
  wait(seconds);
  return side.authorize(more);
};

/** A silent request, with the ID token that `get` gives as its hint. */
const hinted = (get) => async (side) =>
  side.authorize({ prompt: 'none', id_token_hint: (await get(side)).id_token });

async function afterConsent(side, more) {
  const asked = { by: 'thirdParty', browser: await side.signedInBrowser() };
  await asked.browser.consent(await side.authorize(asked));
  return side.authorize({ ...asked, ...more });
}

export const authorization = [
  ['a good request', 'redirect', ask()],
  ['by POST', 'redirect', ask({ method: 'POST' })],
  ['an unknown parameter', 'redirect', ask({ colour: 'green' })],
  [
    'display, ui_locales and login_hint',
    'redirect',
    ask({ display: 'popup', ui_locales: 'xx de', login_hint: 'dana' }),
  ],
  ['no state', 'redirect', ask({ state: undefined })],
  ['an empty state', 'redirect', ask({ state: '' })],
  ['a state that needs escaping', 'redirect', ask({ state: 'a+b &=%23/é' })],
  ['a state of 2,000 characters', 'redirect', ask({ state: 's'.repeat(2000) })],
  [
    'a state of 5,000 characters',
    INVALID,
    ask({ state: 's'.repeat(5000) }),
    because.limits('redirect'),
  ],
  ['a line break in the state', INVALID, ask({ state: 'a\nb' }), because.limits('redirect')],
  ['state twice', INVALID, ask({ state: ['a', 'b'] })],
  ['scope twice', INVALID, ask({ scope: ['openid', 'openid'] })],

  ['no client_id', '400 page', ask({ client_id: undefined })],
  ['an unknown client', '400 page', ask({ client_id: 'unknown' })],
  [
    'client_id twice',
    '400 page',
    (side) => side.authorize({ client_id: [side.idOf('web'), side.idOf('web')] }),
  ],
  [
    'a client without the code grant',
    'redirect unauthorized_client',
    ask({ by: 'machine' }),
    because.unauthorizedClient('redirect invalid_request'),
  ],

  ['a redirect URI on another host', '400 page', returnTo('https://other.example/callback')],
  ['a redirect URI with a longer path', '400 page', returnTo(`${CALLBACK}/more`)],
  ['a redirect URI with an added query', '400 page', returnTo(`${CALLBACK}?more=1`)],
  ['a redirect URI with a fragment', '400 page', returnTo(`${CALLBACK}#more`)],
  [
    'a redirect URI with a host in capitals',
    '400 page',
    returnTo('https://CLIENT.example/callback'),
  ],
  [
    'a redirect URI with the default port',
    '400 page',
    returnTo('https://client.example:443/callback'),
  ],
  [
    'a redirect URI with dot segments',
    '400 page',
    returnTo('https://client.example/a/../callback'),
  ],
  ['a redirect URI that is no URL', '400 page', returnTo('callback')],
  [
    'redirect_uri twice',
    '400 page',
    returnTo([CALLBACK, CALLBACK]),
    because.noTrustedAddress('redirect invalid_request'),
  ],
  [
    'a registered query in the redirect URI',
    'redirect',
    returnTo(`${CALLBACK}?tenant=a`, 'twoUris'),
  ],
  [
    'no redirect URI, with openid',
    '400 page',
    returnTo(undefined),
    because.redirectUriRequired('redirect'),
  ],
  [
    'no redirect URI, without openid',
    'redirect',
    ask({ redirect_uri: undefined, scope: 'notes.read', resource: NOTES }),
  ],
  [
    'no redirect URI, of two',
    '400 page',
    ask({ by: 'twoUris', redirect_uri: undefined, scope: 'email' }),
  ],
  [
    'a wrong redirect URI and another fault',
    '400 page',
    ask({ redirect_uri: `${CALLBACK}/more`, response_type: 'token' }),
  ],
  [
    'a native client on any port of 127.0.0.1',
    'asks login',
    signedOut({ by: 'native', redirect_uri: 'http://127.0.0.1:50123/back' }),
  ],
  [
    'a native client on any port of localhost',
    'asks login',
    signedOut({ by: 'native', redirect_uri: 'http://localhost:50123/back' }),
  ],
  [
    'a native client with a private scheme',
    'asks login',
    signedOut({ by: 'native', redirect_uri: 'com.example.app:/back' }),
  ],
  [
    'a native client on another path',
    '400 page',
    returnTo('http://127.0.0.1:50123/other', 'native'),
  ],
  [
    'a native client, signed in',
    'asks select_account',
    returnTo('http://127.0.0.1/back', 'native'),
    because.ownClient('asks consent'),
  ],
  ['a web client on another port', '400 page', returnTo('https://client.example:8443/callback')],

  ['no response_type', INVALID, ask({ response_type: undefined })],
  [
    'an unknown response_type',
    'redirect unsupported_response_type',
    ask({ response_type: 'other' }),
  ],
  ['response_type=none', 'redirect unsupported_response_type', ask({ response_type: 'none' })],
  [
    'response_type=token',
    'redirect unsupported_response_type',
    ask({ response_type: 'token' }),
    because.noFragments('fragment unsupported_response_type'),
  ],
  [
    'response_type=code id_token',
    'redirect unsupported_response_type',
    ask({ response_type: 'code id_token', nonce: 'n' }),
    because.noFragments('fragment unsupported_response_type'),
  ],
  ['response_mode=query', 'redirect', ask({ response_mode: 'query' })],
  ['response_mode=form_post', 'form_post', ask({ response_mode: 'form_post' })],
  [
    'an error by form_post',
    'form_post login_required',
    signedOut({ response_mode: 'form_post', prompt: 'none' }),
    because.formPostStatus(
      '+200 to https://client.example/callback, -400 to https://client.example/callback',
    ),
  ],
  [
    'response_mode=fragment',
    '400 page',
    ask({ response_mode: 'fragment' }),
    because.noFragments('fragment'),
  ],
  [
    'an unknown response_mode',
    '400 page',
    ask({ response_mode: 'other' }),
    because.unknownResponseMode('redirect unsupported_response_mode'),
  ],
  ['a request object', 'redirect request_not_supported', ask({ request: 'e30.e30.' })],
  [
    'a request object by reference',
    'redirect request_uri_not_supported',
    (side) => side.authorize({ request_uri: `${side.issuer}/request` }),
  ],
  ['registration', 'redirect registration_not_supported', ask({ registration: '{}' })],
  ['claims', 'redirect', ask({ claims: '{"userinfo":{"name":null}}' })],

  ['a confidential client without PKCE', 'redirect', ask({ ...NO_PKCE, nonce: 'n' })],
  ['a confidential client without PKCE or nonce', 'redirect', ask(NO_PKCE)],
  ['a public client with PKCE', 'redirect', ask({ by: 'public' })],
  ['a public client without PKCE', INVALID, ask({ by: 'public', ...NO_PKCE, nonce: 'n' })],
  ['the method plain', INVALID, ask({ code_challenge: VERIFIER, code_challenge_method: 'plain' })],
  ['a challenge without a method', INVALID, ask({ code_challenge_method: undefined })],
  ['a method without a challenge', INVALID, ask({ code_challenge: undefined })],
  ['a short challenge', INVALID, ask({ code_challenge: 'short' })],
  ['a padded challenge', INVALID, ask({ code_challenge: `${CHALLENGE}=` })],
  [
    'a challenge that is too long for S256',
    INVALID,
    ask({ code_challenge: 'a'.repeat(64) }),
    because.impossibleChallenge('redirect'),
  ],

  ['an unknown scope beside openid', 'redirect', ask({ scope: 'openid unknown' })],
  [
    'only an unknown scope',
    'redirect invalid_scope',
    ask({ scope: 'unknown' }),
    because.invalidScope('redirect access_denied'),
  ],
  [
    'no scope',
    'redirect',
    ask({ scope: undefined }),
    because.defaultScope('redirect access_denied'),
  ],
  ['email without openid', 'redirect', ask({ scope: 'email' })],
  [
    'a nonce without openid',
    'redirect',
    ask({ scope: 'notes.read', resource: NOTES, nonce: 'n' }),
    because.withoutOpenId('redirect invalid_request'),
  ],
  [
    'max_age without openid',
    'redirect',
    ask({ scope: 'notes.read', resource: NOTES, max_age: '86400' }),
    because.withoutOpenId('redirect invalid_request'),
  ],
  ['a resource', 'redirect', ask({ scope: 'openid notes.read', resource: NOTES })],
  ['an unknown resource', 'redirect invalid_target', ask({ resource: `${NOTES}/other` })],
  ['a relative resource', 'redirect invalid_target', ask({ resource: '/notes' })],
  ['a resource with a fragment', 'redirect invalid_target', ask({ resource: `${NOTES}#a` })],
  [
    'two resources',
    'redirect invalid_target',
    ask({ resource: [NOTES, FILES] }),
    because.oneResource('redirect'),
  ],
  [
    'one resource twice',
    'redirect invalid_target',
    ask({ resource: [NOTES, NOTES] }),
    because.oneResource('redirect'),
  ],

  ['signed out', 'asks login', signedOut()],
  ['prompt=none', 'redirect', ask({ prompt: 'none' })],
  ['prompt=none, signed out', 'redirect login_required', signedOut({ prompt: 'none' })],
  ['prompt=none with another value', INVALID, ask({ prompt: 'none login' })],
  ['prompt=login', 'asks login', later(5, { prompt: 'login' })],
  [
    'prompt=consent for an own client',
    'redirect',
    ask({ prompt: 'consent' }),
    because.ownClient('asks consent'),
  ],
  ['prompt=select_account', 'asks select_account', ask({ prompt: 'select_account' })],
  ['an unknown prompt', INVALID, ask({ prompt: 'other' })],
  ['a max_age that is met', 'redirect', ask({ max_age: '86400' })],
  ['a max_age that has passed', 'asks login', later(120, { max_age: '10' })],
  [
    'a max_age that has passed, silently',
    'redirect login_required',
    later(120, { max_age: '10', prompt: 'none' }),
  ],
  ['max_age=0', 'asks login', later(5, { max_age: '0' })],
  ['a negative max_age', INVALID, ask({ max_age: '-1' })],
  ['a max_age that is no number', INVALID, ask({ max_age: 'soon' })],
  ['unknown acr_values', 'redirect', ask({ acr_values: 'gold silver' })],

  ['a hint of this user', 'redirect', hinted((side) => side.tokens())],
  ['an expired hint', 'redirect', hinted((side) => side.tokens().finally(() => wait(1000)))],
  [
    'a hint of another user',
    'redirect login_required',
    hinted(async (side) => side.tokens({ browser: await side.signedInBrowser() })),
  ],
  ['a hint of another client', INVALID, hinted((side) => side.tokens({ by: 'other' }))],
  ['a hint that is no token', INVALID, ask({ id_token_hint: 'other' })],

  ['a third party', 'asks consent', ask({ by: 'thirdParty' })],
  [
    'a third party, silently',
    'redirect consent_required',
    ask({ by: 'thirdParty', prompt: 'none' }),
  ],
  ['a third party that has consent', 'redirect', afterConsent],
  [
    'a third party that has consent, with prompt=consent',
    'asks consent',
    (side) => afterConsent(side, { prompt: 'consent' }),
  ],
];
