// Every way into the provider, each with a good request. The tests beside this file run over all.
import { endpointPaths } from '../../../../src/core/oauth/endpoints.ts';
import { HELD_RESPONSE_PATH } from '../../../../src/features/oauth/authorize/response.ts';
import {
  answerIn,
  CONTINUE_AUTHORIZATION,
  newVisitor,
  requestOf,
} from '../../../kit/areas/provider/authorize.js';
import { CALLBACK, newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { DEVICE_GRANT, startDevice } from '../../../kit/areas/provider/device-flow.js';
import { enterClient } from '../../../kit/areas/provider/logout.js';
import { newClientKey, newCode } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';

const FORM_REFUSED = 'oauth_client.request_refused';
const DESCRIBE = 'query ($token: String!) { authorizationRequest(token: $token) { loginHint } }';

export async function newWorld(postern) {
  const grantTypes = ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS', 'DEVICE_CODE'];
  const key = await newClientKey();
  const person = await newPerson(postern);
  const { url: resource } = await newResource(postern, { allowRegistration: true });
  const client = await newClient(postern, { grantTypes, postLogoutRedirectUrls: [CALLBACK] });
  const browser = await newVisitor(postern).signIn(person);

  return {
    postern,
    person,
    resource,
    client,
    key,
    browser,
    cookie: browser.jar.pairs().join('; '),
    credentials: { client_id: client.publicId, client_secret: client.secret },
    publicClient: await newClient(postern, { grantTypes, authMethod: 'NONE' }),
    signingClient: await newClient(postern, {
      grantTypes,
      authMethod: 'PRIVATE_KEY_JWT',
      jwks: { keys: [key.jwk] },
    }),
  };
}

const grantIn = ({ postern, person, client }) => enterClient(postern, person, client);

const wishes = ({ resource }) => ({
  scope: 'openid notes.read',
  resource,
  nonce: 'n',
  max_age: '600',
  acr_values: 'any',
  login_hint: 'someone@example.com',
  ui_locales: 'de',
  organization: '',
});

const authorization = (world, more) => ({
  ...Object.fromEntries(requestOf(world.client, wishes(world))),
  ...{ prompt: '', id_token_hint: '', request_uri: '', response_mode: 'query', ...more },
});

async function waitingToken({ postern, client }, more) {
  return (await newVisitor(postern).authorize(client, more)).token;
}

const byBrowser = (path, budget, event, fields, bad) => ({
  as: 'query',
  path,
  budget,
  event,
  fields,
  bad,
});

function byClient(endpoint, fields, bad = { client_secret: 'wrong' }) {
  const path = endpointPaths[endpoint];
  return { as: 'form', path, budget: 'confidentialClient', event: FORM_REFUSED, fields, bad };
}

function byGraphql(query, variablesOf, more) {
  return {
    as: 'json',
    path: '/graphql',
    budget: 'authorizationStep',
    event: 'authorization.refused',
    fields: async (world) => ({ token: await waitingToken(world), ...more }),
    wrap: (fields) => ({ query, variables: variablesOf(fields) }),
    bad: { token: 'unknown' },
  };
}

const authorize = byBrowser(
  endpointPaths.authorization,
  'authorize',
  'authorization.refused',
  authorization,
  { client_id: 'unknown' },
);

const logout = byBrowser(
  endpointPaths.logout,
  'logout',
  'grant.logout_refused',
  async (world) => ({
    id_token_hint: (await grantIn(world)).idToken,
    client_id: world.client.publicId,
    post_logout_redirect_uri: CALLBACK,
    ...{ state: 's', ui_locales: 'de', request: '' },
  }),
  { client_id: 'unknown' },
);

/**
 * `fields(world)` gives a good request, and `bad` the changes that have it refused with `event`.
 * `granted` is the event of a success, where that gives access.
 */
export const entrances = {
  'authorize, signed out': authorize,
  'authorize, signed in': {
    ...authorize,
    isSignedIn: true,
    budget: 'authorizePerUser',
    granted: 'session.opened',
    fields: (world) => authorization(world, { response_mode: 'form_post' }),
  },
  'authorize by POST': { ...authorize, as: 'form' },
  'a held response': byBrowser(
    HELD_RESPONSE_PATH,
    'authorize',
    'authorization.refused',
    async (world) => {
      const token = await waitingToken(world, { response_mode: 'form_post' });
      return answerIn((await newVisitor(world.postern).next(token, { decision: 'DENY' })).url);
    },
    { token: 'unknown' },
  ),
  authorizationRequest: byGraphql(DESCRIBE, (fields) => fields),
  continueAuthorization: byGraphql(CONTINUE_AUTHORIZATION, (input) => ({ input }), {
    decision: 'DENY',
    userId: null,
    organizationId: null,
  }),

  'a pushed request': byClient('pushedRequest', (world) => authorization(world, world.credentials)),
  'a code': {
    ...byClient('token', async ({ postern, person, client, credentials }) => ({
      ...(await newCode(postern, person, client)),
      ...credentials,
      resource: '',
    })),
    granted: 'oauth_client.grant_taken_up',
  },
  'a refresh': {
    ...byClient('token', async (world) => ({
      grant_type: 'refresh_token',
      refresh_token: (await grantIn(world)).refreshToken,
      ...{ scope: 'openid', resource: '', ...world.credentials },
    })),
    granted: 'session.refreshed',
  },
  'client credentials, with an assertion': {
    ...byClient('token', async ({ postern, key, signingClient, resource }) => ({
      grant_type: 'client_credentials',
      ...{ scope: '', resource, ...(await key.assert(postern, signingClient)) },
    })),
    granted: 'oauth_client.token_issued',
  },
  'a device code': {
    ...byClient('token', async ({ postern, publicClient, browser }) => {
      const { device_code, user_code } = await startDevice(postern, publicClient);
      const body = new URLSearchParams({ user_code });
      await browser.approve(
        (await browser.open(`${postern.url}/device`, { method: 'POST', body })).token,
      );
      return { grant_type: DEVICE_GRANT, client_id: publicClient.publicId, device_code };
    }),
    budget: 'publicClient',
    granted: 'oauth_client.grant_taken_up',
  },
  introspection: byClient('introspection', async (world) => ({
    token: (await grantIn(world)).accessToken,
    ...world.credentials,
  })),
  revocation: byClient('revocation', async (world) => ({
    token: (await grantIn(world)).refreshToken,
    ...{ token_type_hint: 'refresh_token', ...world.credentials },
  })),
  userinfo: {
    ...byClient('userinfo', async (world) => ({
      access_token: (await grantIn(world)).accessToken,
    })),
    budget: 'userinfo',
    bad: { access_token: 'unknown' },
  },

  'device authorization': {
    ...byClient('deviceAuthorization', (world) => ({ ...wishes(world), ...world.credentials })),
    budget: 'deviceFlow',
  },
  'the page /device': {
    as: 'form',
    path: endpointPaths.deviceVerification,
    budget: 'userCode',
    event: 'device_flow.code_refused',
    fields: async ({ postern, publicClient }) => ({
      user_code: (await startDevice(postern, publicClient)).user_code,
    }),
    bad: { user_code: 'unknown' },
  },

  logout,
  registration: {
    as: 'json',
    path: endpointPaths.registration,
    budget: 'registration',
    event: FORM_REFUSED,
    granted: 'oauth_client.registered',
    fields: ({ key }) => ({
      redirect_uris: [CALLBACK],
      post_logout_redirect_uris: [CALLBACK],
      grant_types: ['authorization_code'],
      token_endpoint_auth_method: 'private_key_jwt',
      jwks: { keys: [key.jwk] },
      ...{ client_name: 'Agent', client_uri: CALLBACK, scope: 'openid', application_type: 'web' },
    }),
    bad: { redirect_uris: [] },
  },
};

/** A Buffer stands for bytes that are no UTF-8, and a list repeats its parameter. */
function encodeForm(fields) {
  const encode = (value) =>
    Buffer.from(value)
      .toString('hex')
      .replace(/../g, (hex) => {
        const character = String.fromCharCode(Number.parseInt(hex, 16));
        return /[\w.-]/.test(character) ? character : `%${hex}`;
      });
  return Object.entries(fields)
    .flatMap(([name, values]) => [values].flat().map((value) => `${name}=${encode(value)}`))
    .join('&');
}

/** Sends `fields` to an entrance, by default at the world's own server. */
export async function send(world, entrance, fields, { server = world.postern, headers } = {}) {
  const { as, path, isSignedIn, wrap = (given) => given } = entrance;
  const text = as === 'json' ? JSON.stringify(wrap(fields)) : encodeForm(fields);
  const type = as === 'json' ? 'application/json' : 'application/x-www-form-urlencoded';

  const response = await fetch(server.url + path + (as === 'query' ? `?${text}` : ''), {
    redirect: 'manual',
    ...(as !== 'query' && { method: 'POST', body: text }),
    headers: {
      origin: world.postern.url,
      'content-type': type,
      ...(isSignedIn && { cookie: world.cookie }),
      ...headers,
    },
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}
