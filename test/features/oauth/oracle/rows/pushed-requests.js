import { NO_PKCE } from '../../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { because } from '../explanations.js';
import { NOTES } from '../sides/set-up.js';
import { bodyOf, wait } from '../sides/side.js';

const UNKNOWN_URI = 'urn:ietf:params:oauth:request_uri:unknown';
const push = (more) => (side) => side.push(more);

/** Pushes a request, and gives `use` a function that opens it in the browser. */
const pushed = (use, more) => async (side) => {
  const { request_uri } = bodyOf(await side.push(more));
  const client_id = side.idOf(more?.by ?? 'web');
  return use((added) => side.visit('authorization', { client_id, request_uri, ...added }), side);
};

export const pushedRequests = [
  ['a good request', '201', push()],
  ['a public client', '201', push({ by: 'public' })],
  ['a public client without PKCE', '400 invalid_request', push({ by: 'public', ...NO_PKCE })],
  [
    'no client_id beside Basic',
    '201',
    push({ client_id: undefined }),
    because.clientIsKnown('400 invalid_request'),
  ],
  [
    'no credentials',
    '401 invalid_client',
    (side) => side.post('pushed_authorization_request', { client_id: side.idOf('web') }),
  ],
  [
    'an unregistered redirect URI',
    '400 invalid_request',
    push({ redirect_uri: `${CALLBACK}/more` }),
  ],
  [
    'a request_uri',
    '400 invalid_request',
    push({ request_uri: UNKNOWN_URI }),
    because.nestedRequestUri('400 request_uri_not_supported'),
  ],
  ['a request object', '400 request_not_supported', push({ request: 'e30.e30.' })],
  ['no response_type', '400 invalid_request', push({ response_type: undefined })],
  ['response_type=token', '400 unsupported_response_type', push({ response_type: 'token' })],
  ['an unknown resource', '400 invalid_target', push({ resource: `${NOTES}/other` })],
  ['state twice', '400 invalid_request', push({ state: ['a', 'b'] })],
  [
    'by GET',
    '405 invalid_request',
    (side) => side.send(side.urlOf('pushed_authorization_request')),
    because.httpStatus('404'),
  ],

  ['opened', 'redirect', pushed((open) => open())],
  [
    'opened with other parameters',
    'redirect',
    pushed((open) => open({ state: 'other', prompt: 'login' })),
  ],
  ['opened for form_post', 'form_post', pushed((open) => open(), { response_mode: 'form_post' })],
  [
    'opened twice',
    '400 page',
    pushed((open) => open().then(() => open())),
    because.noTrustedAddress('redirect invalid_request_uri'),
  ],
  [
    'reloaded before signing in',
    '400 page',
    pushed(async (open, side) => {
      const browser = side.newBrowser();
      await open({ browser });
      return open({ browser });
    }),
    because.pushedOnce('asks login'),
  ],
  [
    'opened too late',
    '400 page',
    pushed((open) => {
      wait(200);
      return open();
    }),
    because.noTrustedAddress('redirect invalid_request_uri'),
  ],
  [
    'opened by another client',
    '400 page',
    pushed((open, side) => open({ client_id: side.idOf('other') })),
    because.noTrustedAddress('redirect invalid_request_object'),
  ],
  ['opened without client_id', '400 page', pushed((open) => open({ client_id: undefined }))],
  [
    'an unknown request_uri',
    '400 page',
    pushed((open) => open({ request_uri: UNKNOWN_URI }), { by: 'twoUris' }),
  ],
  ['a client that must push, and does', 'redirect', pushed((open) => open(), { by: 'mustPush' })],
  [
    'a client that must push, and does not',
    'redirect invalid_request',
    (side) => side.authorize({ by: 'mustPush' }),
  ],
];
