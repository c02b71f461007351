import { LockMode } from '@mikro-orm/core';
import { OAuthClient, OAuthResource } from '../../../db/entities/oauth.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import type { Call } from '../../call/call.ts';
import type { Client } from '../../oauth/clients.ts';
import { hasConsented, saveConsent } from '../../oauth/consents.ts';
import { allScopesOf, type GrantRequest } from '../../oauth/grant.ts';
import { requireAdmittedApp } from '../../oauth/organization-apps.ts';
import { openTo } from '../../oauth/resources.ts';
import type { Step } from '../step.ts';

/** The locks make a change to the client or the resource wait, so that it also ends this grant. */
async function lockUsableClient(tx: Call, grant: GrantRequest): Promise<Client | null> {
  const lock = { lockMode: LockMode.PESSIMISTIC_READ };

  const client = await tx.db.em.findOne(OAuthClient, { id: grant.clientId, active: true }, lock);
  if (!client || !grant.resourceId) return client;

  const resource = { id: grant.resourceId, ...openTo(client) };
  return (await tx.db.em.findOne(OAuthResource, resource, lock)) && client;
}

/**
 * Checks that an OAuth client may have this grant: it is the one that calls, it is active, and if it
 * is a third party, the organization admits it and the user has consented. It runs once the
 * organization is known.
 */
export const checkClient: Step = async (tx, { user, proof }) => {
  const { grant, organizationId = null } = proof;
  if (!grant && !tx.client) return undefined;

  const client = grant && grant.clientId === tx.client?.id && (await lockUsableClient(tx, grant));
  if (!client) {
    throw forbidden('CLIENT_INACTIVE', untranslated('The client or its resource is turned off.'));
  }
  if (!client.thirdParty) return undefined;
  if (organizationId) await requireAdmittedApp(tx, client, { organizationId, userId: user.id });

  const key = {
    userId: user.id,
    clientId: client.id,
    resourceId: grant.resourceId,
    organizationId,
  };
  const scopes = allScopesOf(grant.access);

  // Stored here, since what removes consents locks the membership, client or resource before them.
  if (grant.approval && !proof.handedOver) await saveConsent(tx, key, scopes, grant.approval.host);
  if (await hasConsented(tx, key, scopes)) return undefined;
  throw forbidden('CONSENT_REQUIRED', untranslated('The user has not allowed the client this.'));
};
