import { decodeJwt } from 'jose';
import { findApplication } from '../../../../src/core/applications/application.ts';
import { findBrowserSession } from '../../../../src/core/browser-sessions/find-browser-session.ts';
import { keepBrowserSession } from '../../../../src/core/browser-sessions/keep-browser-session.ts';
import { operatorCall } from '../../../../src/core/call/call.ts';
import { authenticate } from '../../../../src/core/credentials/authenticate.ts';
import { allScopesOf } from '../../../../src/core/oauth/grant.ts';
import { OAuthConsent } from '../../../../src/db/entities/oauth.ts';
import { Session } from '../../../../src/db/entities/session.ts';
import { chooseTarget } from '../../../../src/features/oauth/grants/choose-target.ts';
import {
  openGrant,
  outlastsBrowser,
  takeUpGrant,
} from '../../../../src/features/oauth/grants/open-grant.ts';
import { newId } from '../../../../src/platform/crypto/ids.ts';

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

/** A person's grants to a client, oldest first. */
export function grantsOf(postern, person, client) {
  return postern.sql('select * from sessions where user_id = $1 and client_id = $2 order by id', [
    person.id,
    client.id,
  ]);
}

export function consentsOf(postern, person) {
  return postern.sql('select * from oauth_consents where user_id = $1 order by id', [person.id]);
}

export async function lastOrganizationOf(postern, person, client) {
  return (await grantsOf(postern, person, client)).at(-1).organization_id;
}

/** Those that wait for their client count too. */
export function liveGrants({ sql }, client) {
  return sql('select id from sessions where client_id = $1 and revoked_at is null', [client.id]);
}
