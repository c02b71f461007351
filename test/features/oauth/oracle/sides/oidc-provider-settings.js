// Every setting that brings oidc-provider nearer to Postern. What is not here is its default.
import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair } from 'jose';
import { errors, interactionPolicy } from 'oidc-provider';
import { acrValues } from '../../../../../src/core/oauth/acr.ts';
import { DAY, HOUR, MINUTE } from '../../../../../src/platform/clock.ts';
import { FILES, NOTES, RESOURCE_SCOPES } from './set-up.js';

const SCOPES = ['openid', 'offline_access', 'profile', 'email', 'organization'];

function page(context, body) {
  context.type = 'html';
  context.body = body;
}

export function grantAll(provider, accountId, clientId) {
  const grant = new provider.Grant({ accountId, clientId });
  grant.addOIDCScope(SCOPES.join(' '));
  for (const url of [NOTES, FILES]) grant.addResourceScope(url, RESOURCE_SCOPES.join(' '));
  return grant;
}

/** The operator's own clients need no consent. */
async function loadExistingGrant({ oidc: { provider, client, session, result } }) {
  const id = result?.consent?.grantId ?? session.grantIdFor(client.clientId);
  const existing = id && (await provider.Grant.find(id));
  if (existing || client.clientId === 'thirdParty') return existing;

  const grant = grantAll(provider, session.accountId, client.clientId);
  await grant.save();
  return grant;
}

function getResourceServerInfo(_, url) {
  if (![NOTES, FILES].includes(url)) throw new errors.InvalidTarget();
  return { scope: RESOURCE_SCOPES.join(' ') };
}

function promptsWithAccountChoice() {
  const policy = interactionPolicy.base();
  policy.add(new interactionPolicy.Prompt({ name: 'select_account', requestable: true }));
  return policy;
}

const features = {
  devInteractions: { enabled: false },
  dPoP: { enabled: false },
  backchannelLogout: { enabled: true },
  clientCredentials: { enabled: true },
  registration: { enabled: true, issueRegistrationAccessToken: false },
  resourceIndicators: { getResourceServerInfo, useGrantedResource: () => true },
  introspection: {
    enabled: true,
    allowedPolicy: (_, { clientId, clientAuthMethod }, token) =>
      clientId === token.clientId ||
      (clientId !== 'thirdParty' && clientAuthMethod !== 'none' && token.kind !== 'RefreshToken'),
  },
  revocation: {
    enabled: true,
    allowedPolicy: (_, { clientId }, token) => clientId === token.clientId,
  },
  deviceFlow: {
    enabled: true,
    userCodeInputSource: page,
    userCodeConfirmSource: page,
    successSource: (context) => page(context, 'Done'),
  },
  rpInitiatedLogout: {
    logoutSource: page,
    postLogoutSuccessSource: (context) => page(context, 'Signed out'),
  },
};

export async function settingsFor(clients) {
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });

  return {
    clients,
    features,
    jwks: { keys: [await exportJWK(privateKey)] },
    cookies: { keys: [randomUUID()], long: { sameSite: 'none' } },
    enableHttpPostMethods: true,
    interactions: { policy: promptsWithAccountChoice() },
    responseTypes: ['code'],
    clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'private_key_jwt', 'none'],
    clientDefaults: { grant_types: ['authorization_code', 'refresh_token'] },
    enabledJWA: { idTokenSigningAlgValues: ['RS256'] },
    scopes: SCOPES,
    acrValues,
    claims: {
      openid: ['sub', 'acr', 'amr', 'auth_time'],
      profile: ['name', 'preferred_username'],
      email: ['email', 'email_verified'],
    },
    conformIdTokenClaims: false,
    clockTolerance: MINUTE,
    ttl: {
      AuthorizationCode: 2 * MINUTE,
      AccessToken: 15 * MINUTE,
      ClientCredentials: 15 * MINUTE,
      IdToken: 15 * MINUTE,
      DeviceCode: 15 * MINUTE,
      Interaction: HOUR,
      RefreshToken: 7 * DAY,
      Session: 7 * DAY,
      Grant: 7 * DAY,
    },
    loadExistingGrant,
    issueRefreshToken: (_, client) => client.grantTypeAllowed('refresh_token'),
    rotateRefreshToken: true,
    revokeGrantPolicy: () => true,
    clientBasedCORS: () => true,
    renderError: (context, { error }) => page(context, error),
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => {
        const email = `${sub}@example.com`;
        return { sub, name: 'Dana', preferred_username: email, email, email_verified: true };
      },
    }),
  };
}
