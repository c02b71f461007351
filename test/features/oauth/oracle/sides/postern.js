import { newVisitor } from '../../../../kit/areas/provider/authorize.js';
import { DEVICE_GRANT } from '../../../../kit/areas/provider/device-flow.js';
import { newSuperadmin } from '../../../../kit/areas/superadmin.js';
import { newPerson } from '../../../../kit/people.js';
import { CREATE_CLIENT, CREATE_RESOURCE } from '../../clients/operations.js';
import { clients, FILES, NOTES, RESOURCE_SCOPES } from './set-up.js';

const RENEW = 'mutation { refreshSession { expiresIn } }';
const AUTH_METHODS = { none: 'NONE', private_key_jwt: 'PRIVATE_KEY_JWT' };
const QUESTIONS = {
  SignInNeeded: 'login',
  ConsentNeeded: 'consent',
  AccountChoiceNeeded: 'select_account',
};

function inputOf(name, metadata) {
  return {
    name,
    thirdParty: name === 'thirdParty',
    native: metadata.application_type === 'native',
    authMethod: AUTH_METHODS[metadata.token_endpoint_auth_method] ?? 'SECRET',
    jwks: metadata.jwks,
    grantTypes: metadata.grant_types.map((type) =>
      type === DEVICE_GRANT ? 'DEVICE_CODE' : type.toUpperCase(),
    ),
    redirectUrls: metadata.redirect_uris,
    postLogoutRedirectUrls: metadata.post_logout_redirect_uris,
    requirePushedRequests: metadata.require_pushed_authorization_requests,
    scopes: RESOURCE_SCOPES,
  };
}

/** Sets a running Postern up over its API, as an operator would. */
export async function setUpPostern(postern) {
  const admin = await newSuperadmin(postern);
  const personalScopes = RESOURCE_SCOPES.map((name) => ({ name, description: name }));
  for (const url of [NOTES, FILES]) {
    const input = { url, name: 'API', personalScopes, allowRegistration: url === NOTES };
    await admin.get(CREATE_RESOURCE, { input });
  }

  const credentials = {};
  for (const [name, metadata] of Object.entries(clients)) {
    const created = await admin.get(CREATE_CLIENT, { input: inputOf(name, metadata) });
    credentials[name] = { id: created.client.clientId, secret: created.clientSecret };
  }

  function newBrowser() {
    const visitor = newVisitor(postern);
    // This also renews the access token, as the page does, after a row has moved the clock.
    const isSignedIn = async () => !(await visitor.send(RENEW)).error;

    return {
      open: visitor.open,
      signIn: async () => visitor.signIn(await newPerson(postern, { displayName: 'Dana' })),
      consent: ({ token }) => visitor.approve(token),

      async questionAfter({ token }) {
        if (!token) return undefined;
        return (await isSignedIn()) ? QUESTIONS[(await visitor.next(token)).__typename] : 'login';
      },

      async answerDevice({ verification_uri, user_code }, approves) {
        const body = new URLSearchParams({ user_code });
        const { token } = await visitor.open(verification_uri, { method: 'POST', body });
        await isSignedIn();
        await (approves ? visitor.approve(token) : visitor.next(token, { decision: 'DENY' }));
      },
    };
  }
  return { issuer: postern.url, credentials, newBrowser };
}
