import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { findApplication } from '../../../src/core/applications/application.ts';
import { findBrowserSession } from '../../../src/core/browser-sessions/find-browser-session.ts';
import { keepBrowserSession } from '../../../src/core/browser-sessions/keep-browser-session.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { authenticate } from '../../../src/core/credentials/authenticate.ts';
import { allScopesOf } from '../../../src/core/oauth/grant.ts';
import { OAuthClient, OAuthConsent, OAuthResource } from '../../../src/db/entities/oauth.ts';
import { Session } from '../../../src/db/entities/session.ts';
import { chooseTarget } from '../../../src/features/oauth/grants/choose-target.ts';
import {
  openGrant,
  outlastsBrowser,
  takeUpGrant,
} from '../../../src/features/oauth/grants/open-grant.ts';
import { newId } from '../../../src/platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../src/platform/crypto/tokens.ts';

export const CALLBACK = 'https://client.example/callback';

/** Stores a client: by default an own, confidential one of the default application. */
export async function newClient({ runtime }, more = {}) {
  const id = newId();
  const secret = randomToken();

  await runtime.db.em.insert(OAuthClient, {
    id,
    publicId: id,
    applicationId: (await findApplication(runtime)).id,
    source: 'OPERATOR',
    thirdParty: false,
    native: false,
    active: true,
    name: 'Wiki',
    redirectUrls: [CALLBACK],
    postLogoutRedirectUrls: [],
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
    requirePushedRequests: false,
    authMethod: 'SECRET',
    secretHash: (more.authMethod ?? 'SECRET') === 'SECRET' ? hashToken(secret) : null,
    createdAt: runtime.clock.now(),
    ...more,
  });
  return { ...(await runtime.db.em.findOneOrFail(OAuthClient, id)), secret };
}

export async function newResource({ runtime }, more = {}) {
  const resource = {
    id: newId(),
    applicationId: (await findApplication(runtime)).id,
    url: `https://api.example/${randomUUID().slice(0, 8)}`,
    name: 'Notes',
    permissions: ['members.read', 'members.invite'],
    personalScopes: [{ name: 'notes.read', description: 'Read your notes' }],
    allowMetadataDocuments: false,
    allowRegistration: false,
    createdAt: runtime.clock.now(),
    ...more,
  };
  await runtime.db.em.insert(OAuthResource, { ...resource });
  return resource;
}

/** Keeps a person's session for a browser. `cookie` is that browser's Cookie header. */
export async function newBrowserSession({ runtime }, person) {
  const application = await findApplication(runtime, person.claims.client_id);
  const call = operatorCall(runtime, application);
  const actor = await authenticate(call, person.accessToken);

  // One session may stand in for the sign-ins of several browsers.
  await runtime.db.em.nativeUpdate(Session, actor.session.id, { browserSessionId: null });
  const { id, token } = await keepBrowserSession({ ...call, actor }, { isFresh: true });
  return { id, token, cookie: `postern_browser_${application.directoryId}=${token}` };
}

/** A grant that a person has given, with any consent, and that waits for its client. */
export async function newPendingGrant(postern, person, client, asked = {}) {
  const { runtime } = postern;
  const { scope = 'openid', resource: url, organizationId = null } = asked;
  const { application, resource, access } = await chooseTarget(runtime, client, {
    scope,
    resource: url,
  });
  const call = { ...operatorCall(runtime, application), actor: { kind: 'anonymous' }, client };
  const resourceId = resource?.id ?? null;

  if (client.thirdParty) {
    const key = { userId: person.id, clientId: client.id, resourceId, organizationId };
    const now = runtime.clock.now();
    await runtime.db.em.nativeDelete(OAuthConsent, key);
    await runtime.db.em.insert(OAuthConsent, {
      id: newId(),
      ...key,
      applicationId: application.id,
      scopes: allScopesOf(access),
      createdAt: now,
      updatedAt: now,
    });
  }

  const { token } = asked.browser ?? (await newBrowserSession(postern, person));
  const detached = outlastsBrowser(client, access);
  const request = { resourceId, access, detached, pendingSeconds: 120 };
  const browser = await findBrowserSession(call, token);
  return { call, pending: await openGrant(call, browser, request, organizationId) };
}

/** The tokens of a new grant. `asked` may have `scope`, `resource`, `organizationId` and `browser`. */
export async function newGrant(postern, person, client, asked) {
  const { call, pending } = await newPendingGrant(postern, person, client, asked);
  const { accessToken, refreshToken } = await takeUpGrant(call, pending);
  return { id: pending.sessionId, accessToken, refreshToken, claims: decodeJwt(accessToken) };
}
