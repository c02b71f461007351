// What both servers are given. A client is described once, in the terms of RFC 7591.

import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { DEVICE_GRANT } from '../../../../kit/areas/provider/device-flow.js';
import { newClientKey } from '../../../../kit/areas/provider/token.js';

export const SIGNED_OUT = 'https://client.example/signed-out';
export const NOTES = 'https://api.example/notes';
export const FILES = 'https://api.example/files';
export const RESOURCE_SCOPES = ['notes.read', 'notes.write'];

export const keys = { ec: await newClientKey(), rsa: await newClientKey('RS256') };

const client = (more) => ({
  token_endpoint_auth_method: 'client_secret_basic',
  grant_types: ['authorization_code', 'refresh_token', DEVICE_GRANT],
  redirect_uris: [CALLBACK],
  post_logout_redirect_uris: [SIGNED_OUT],
  ...more,
});
const machine = (more) => client({ grant_types: ['client_credentials'], ...more });

/** All are the operator's own and need no consent, except `thirdParty`. */
export const clients = {
  web: client(),
  other: client(),
  thirdParty: client(),
  codeOnly: client({ grant_types: ['authorization_code'] }),
  twoUris: client({ redirect_uris: [CALLBACK, `${CALLBACK}?tenant=a`] }),
  mustPush: client({ require_pushed_authorization_requests: true }),
  public: client({ token_endpoint_auth_method: 'none' }),
  native: client({
    token_endpoint_auth_method: 'none',
    application_type: 'native',
    redirect_uris: ['http://127.0.0.1/back', 'http://localhost/back', 'com.example.app:/back'],
  }),
  machine: machine(),
  posting: machine({ token_endpoint_auth_method: 'client_secret_post' }),
  signing: machine({
    token_endpoint_auth_method: 'private_key_jwt',
    jwks: { keys: [keys.ec.jwk, keys.rsa.jwk] },
  }),
};
