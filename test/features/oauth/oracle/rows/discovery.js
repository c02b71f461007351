import { because } from '../explanations.js';

const ORIGIN = 'https://client.example';
const MEMBERS = because.optionalFields([
  '+introspection_endpoint_auth_methods_supported',
  '+introspection_endpoint_auth_signing_alg_values_supported',
  '+prompt_values_supported',
  '+request_parameter_supported',
  '+require_pushed_authorization_requests',
  '+revocation_endpoint_auth_methods_supported',
  '+revocation_endpoint_auth_signing_alg_values_supported',
  '+ui_locales_supported',
  '-claim_types_supported',
]);

const read = (name) => (side) => side.send(`${side.issuer}/.well-known/${name}`);
const values = (name) => (side) => ({
  outcome: 'values',
  facts: [side.metadata[name]].flat().map(String),
});

/** Whether a page on another origin may read the answer, or send the request that it announces. */
const fromPage = (urlOf, method, headers) => async (side) => {
  const response = await side.send(urlOf(side), {
    method,
    headers: { origin: ORIGIN, ...headers },
  });
  const isOpen = ['*', ORIGIN].includes(response.headers.get('access-control-allow-origin'));
  return { outcome: isOpen ? 'open' : 'closed' };
};
const preflight = (endpoint) =>
  fromPage((side) => side.urlOf(endpoint), 'OPTIONS', {
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization',
  });

export const discovery = [
  ["OpenID Connect's document", '200', read('openid-configuration'), MEMBERS],
  ["RFC 8414's document", '200', read('oauth-authorization-server'), MEMBERS],
  [
    'the key set',
    '200',
    (side) => side.send(side.metadata.jwks_uri),
    because.keySetType('+application/json, -application/jwk-set+json'),
  ],
  ['response types', 'values', values('response_types_supported')],
  [
    'response modes',
    'values',
    values('response_modes_supported'),
    because.noFragments('-fragment'),
  ],
  ['grant types', 'values', values('grant_types_supported')],
  ['PKCE methods', 'values', values('code_challenge_methods_supported')],
  ['auth methods', 'values', values('token_endpoint_auth_methods_supported')],
  ['scopes', 'values', values('scopes_supported')],
  ['subject types', 'values', values('subject_types_supported')],
  ['algorithms of ID tokens', 'values', values('id_token_signing_alg_values_supported')],
  ['iss in responses', 'values', values('authorization_response_iss_parameter_supported')],
  ['request_uri', 'values', values('request_uri_parameter_supported')],
];

export const otherOrigins = [
  ['discovery', 'open', fromPage((side) => `${side.issuer}/.well-known/openid-configuration`)],
  ['the key set', 'open', fromPage((side) => side.metadata.jwks_uri)],
  ['token', 'open', preflight('token')],
  ['userinfo', 'open', preflight('userinfo')],
  ['revocation', 'open', preflight('revocation')],
  ['pushed requests', 'open', preflight('pushed_authorization_request')],
  ['device authorization', 'open', preflight('device_authorization')],
  ['registration', 'open', preflight('registration'), because.openRegistration('closed')],
  ['authorization', 'closed', preflight('authorization')],
  ['logout', 'closed', preflight('end_session')],
];
