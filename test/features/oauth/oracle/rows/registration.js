import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { DEVICE_GRANT } from '../../../../kit/areas/provider/device-flow.js';
import { basic } from '../../../../kit/areas/provider/token.js';
import { because } from '../explanations.js';
import { keys } from '../sides/set-up.js';
import { bodyOf } from '../sides/side.js';

const BAD_METADATA = '400 invalid_client_metadata';
const BAD_URI = '400 invalid_redirect_uri';
const DEFAULTS = because.optionalFields([
  '-backchannel_logout_session_required',
  '-post_logout_redirect_uris',
  '-require_auth_time',
  '-require_pushed_authorization_requests',
]);
const SIGNING = { token_endpoint_auth_method: 'private_key_jwt' };
const NATIVE = { application_type: 'native', token_endpoint_auth_method: 'none' };

const send =
  (body, type = 'application/json') =>
  (side) =>
    side.send(side.urlOf('registration'), {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    });
const register = (more) =>
  send(JSON.stringify({ client_name: 'Agent', redirect_uris: [CALLBACK], ...more }));
const returningTo = (uri, more) => register({ redirect_uris: [uri], ...more });

export const registration = [
  ['a confidential client', '201', register(), DEFAULTS],
  ['a public client', '201', register({ token_endpoint_auth_method: 'none' }), DEFAULTS],
  ['a client with keys', '201', register({ ...SIGNING, jwks: { keys: [keys.ec.jwk] } }), DEFAULTS],
  ['a native client on loopback', '201', returningTo('http://127.0.0.1/back', NATIVE), DEFAULTS],
  [
    'a native client with a private scheme',
    '201',
    returningTo('com.example.app:/back', NATIVE),
    DEFAULTS,
  ],
  [
    'a device',
    '201',
    register({ grant_types: [DEVICE_GRANT], response_types: [], redirect_uris: [] }),
    DEFAULTS,
  ],
  ['an unknown field', '201', register({ colour: 'green' }), DEFAULTS],
  [
    'its own client_id',
    'own id',
    async (side) => {
      const { client_id } = bodyOf(await register({ client_id: 'chosen' })(side));
      return { outcome: client_id === 'chosen' ? 'chosen id' : 'own id' };
    },
  ],
  [
    'its secret afterwards',
    '200',
    async (side) => {
      const { client_id, client_secret } = bodyOf(await register()(side));
      return side.post('revocation', { token: 'unknown' }, basic(client_id, client_secret));
    },
  ],

  ['no redirect URIs', BAD_URI, register({ redirect_uris: undefined })],
  ['an empty list of redirect URIs', BAD_URI, register({ redirect_uris: [] })],
  ['redirect URIs that are no list', BAD_URI, register({ redirect_uris: CALLBACK })],
  ['a relative redirect URI', BAD_URI, returningTo('/callback')],
  ['a redirect URI with a fragment', BAD_URI, returningTo(`${CALLBACK}#a`)],
  ['a javascript: redirect URI', BAD_URI, returningTo('javascript:void(0)', NATIVE)],
  [
    'a web client with a private scheme',
    BAD_URI,
    returningTo('com.example.app:/back', { application_type: 'web' }),
  ],
  [
    'a web client on plain http',
    BAD_URI,
    returningTo('http://client.example/callback', { application_type: 'web' }),
    because.httpsOnly('201'),
  ],
  ['a native client on plain http', BAD_URI, returningTo('http://client.example/callback', NATIVE)],
  [
    'a private scheme, and no application_type',
    '201',
    returningTo('com.example.app:/back'),
    because.impliedNative('400 invalid_redirect_uri'),
  ],
  ['a bad post-logout URI', BAD_METADATA, register({ post_logout_redirect_uris: ['/out'] })],

  ['an unknown application_type', BAD_METADATA, register({ application_type: 'other' })],
  [
    'an unknown auth method',
    BAD_METADATA,
    register({ token_endpoint_auth_method: 'client_secret_jwt' }),
  ],
  ['private_key_jwt without keys', BAD_METADATA, register(SIGNING)],
  ['keys that are no key set', BAD_METADATA, register({ ...SIGNING, jwks: { keys: 'other' } })],
  [
    'a symmetric key',
    BAD_METADATA,
    register({ ...SIGNING, jwks: { keys: [{ kty: 'oct', k: 'c2VjcmV0' }] } }),
  ],
  [
    'only the implicit grant',
    BAD_METADATA,
    register({ grant_types: ['implicit'], response_types: ['token'] }),
  ],
  [
    'the code grant without its response type',
    BAD_METADATA,
    register({ response_types: ['token'] }),
  ],
  [
    'an unknown grant type too',
    '201',
    register({ grant_types: ['authorization_code', 'other'] }),
    because.replacedMetadata('400 invalid_client_metadata'),
  ],
  [
    'only client credentials',
    BAD_METADATA,
    register({ grant_types: ['client_credentials'], response_types: [] }),
    because.noMachineByRegistration('201'),
  ],
  [
    'an unknown scope too',
    '201',
    register({ scope: 'openid unknown' }),
    because.replacedMetadata('400 invalid_client_metadata'),
  ],
  ['a name that is no text', BAD_METADATA, register({ client_name: 7 })],
  [
    'a client_uri that is no URL',
    '201',
    register({ client_uri: 'other' }),
    because.replacedMetadata('400 invalid_client_metadata'),
  ],
  [
    'ID tokens by another algorithm',
    '201',
    register({ id_token_signed_response_alg: 'ES256' }),
    because.replacedMetadata('400 invalid_client_metadata'),
  ],
  [
    'pairwise subjects',
    '201',
    register({ subject_type: 'pairwise' }),
    because.replacedMetadata('400 invalid_client_metadata'),
  ],
  ['broken JSON', BAD_METADATA, send('{'), because.registrationErrors('400 invalid_request')],
  ['a list', BAD_METADATA, send('[]'), because.registrationErrors('400 invalid_request')],
  [
    'a form',
    BAD_METADATA,
    send(`redirect_uris=${CALLBACK}`, 'application/x-www-form-urlencoded'),
    because.registrationErrors('400 invalid_request'),
  ],
];
