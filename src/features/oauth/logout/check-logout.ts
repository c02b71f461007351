import { type Application, findApplication } from '../../../core/applications/application.ts';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { type Client, findClient } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { Session } from '../../../db/entities/session.ts';
import { hasRedirectUri } from '../authorize/redirect-uri.ts';
import { chooseTarget } from '../grants/choose-target.ts';
import type { LogoutFault, LogoutRequest } from './logout-request.ts';

/** What is true of a logout request now. */
export interface CheckedLogout {
  /** Its directory says which of the browser's cookies counts. It may be turned off. */
  application: Application;
  client: Client | null;
  /** The grant that the hint names. It may have ended. */
  grant: Session | null;
  /** A registered URL with the `state`. There is none if the request has a fault. */
  returnUrl?: string;
  fault?: LogoutFault;
}

function findFault(request: LogoutRequest, client: Client | null): LogoutFault | undefined {
  const { fault, clientId, returnUrl } = request;

  if (fault) return fault;
  if (clientId && !client) return 'unknown_client';
  if (!returnUrl) return undefined;
  if (!client) return 'missing_client';

  const redirectUrls = client.postLogoutRedirectUrls;
  return hasRedirectUri({ ...client, redirectUrls }, returnUrl) ? undefined : 'unregistered_url';
}

async function applicationOf(call: Call, client: Client | null, grant: Session | null) {
  const id = grant?.applicationId ?? client?.applicationId;
  if (id) return findApplication(call, id);
  if (!client) return undefined;

  try {
    return (await chooseTarget(call, client, { scope: 'openid' })).application;
  } catch (error) {
    if (error instanceof OAuthError) return undefined;
    throw error;
  }
}

/** A request that leads to no application is for the call's. */
export async function checkLogout(call: Call, request: LogoutRequest): Promise<CheckedLogout> {
  const { clientId, hint, returnUrl, state } = request;
  const named = clientId ? await findClient(call, clientId) : null;
  const client = named?.active ? named : null;
  const fault = findFault(request, client);

  const where = hint && named && { id: hint.sessionId, userId: hint.userId, clientId: named.id };
  const grant = where ? await call.db.em.findOne(Session, where) : null;

  return {
    application: (await applicationOf(call, named, grant)) ?? call.application,
    client,
    grant,
    returnUrl: returnUrl && !fault ? withParameters(returnUrl, { state }) : undefined,
    fault,
  };
}
