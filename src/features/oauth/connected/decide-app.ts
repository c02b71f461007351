import { sql } from 'kysely';
import type { Authority } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';
import { changesBetween, recordNamedEvent } from '../../../core/events/named-events.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { admitsApp, organizationAppLimits } from '../../../core/oauth/organization-apps.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { OrganizationApp } from '../../../db/entities/organization-app.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { changeOrganization } from '../../organizations/change-organization.ts';
import { type AppInOrganization, describeApps, findThirdParty } from './list-organization-apps.ts';

const EVENTS = {
  APPROVED: 'organization_app.approved',
  FORBIDDEN: 'organization_app.forbidden',
} as const;

/** Null withdraws a decision, or dismisses a request. */
type Decision = keyof typeof EVENTS | null;

/** Waits for the authorizations that are under way in the organization, and holds up new ones. */
function changeApps<Result>(
  call: Call,
  organizationId: string,
  work: (tx: Call, authority: Authority) => Promise<Result>,
): Promise<Result> {
  return changeOrganization(call, organizationId, 'org.apps.manage', async (tx, authority) => {
    await tx.db.kysely
      .selectFrom('organizations')
      .select('id')
      .where('id', '=', organizationId)
      .forUpdate()
      .execute();
    return work(tx, authority);
  });
}

/** A deleted client's id never comes back, unless it is the URL of a metadata document. */
async function checkRoom({ db }: Call, organizationId: string): Promise<void> {
  await db.kysely
    .deleteFrom('organization_apps')
    .where('organizationId', '=', organizationId)
    .where('clientPublicId', 'not like', '%/%')
    .where(sql<boolean>`not exists (select from oauth_clients where public_id = client_public_id)`)
    .execute();

  const { max } = organizationAppLimits.decisions;
  const decided = { organizationId, decision: { $ne: 'REQUESTED' as const } };
  if ((await db.em.count(OrganizationApp, decided)) >= max) {
    throw conflict('LIMIT_REACHED', errorTexts.tooManyAppDecisions({ max }));
  }
}

async function storeDecision(
  tx: Call,
  organization: Organization,
  client: Client,
  decision: Decision,
): Promise<void> {
  const { em } = tx.db;
  const organizationId = organization.id;
  const key = { organizationId, clientPublicId: client.publicId };
  if (((await em.findOne(OrganizationApp, key))?.decision ?? null) === decision) return;

  await em.nativeDelete(OrganizationApp, key);
  if (decision) {
    await checkRoom(tx, organizationId);
    await em.insert(OrganizationApp, { id: newId(), ...key, decision, createdAt: tx.clock.now() });
  }
  await recordNamedEvent(tx, {
    type: decision ? EVENTS[decision] : 'organization_app.reset',
    organizationId,
    data: { clientId: client.id },
    subjects: [{ subject: client.id, name: client.name }],
  });

  if (admitsApp(organization, decision)) return;
  const reason = decision ? 'app_forbidden' : 'app_not_approved';
  await endSessions(tx, { organizationId, clientId: client.id }, reason);
}

/** The members' consents stay, so that an app which is allowed again need not ask anew. */
export function decideApp(
  call: Call,
  { organizationId, clientId }: { organizationId: string; clientId: string },
  decision: Decision,
): Promise<AppInOrganization> {
  return changeApps(call, organizationId, async (tx, authority) => {
    const client = await findThirdParty(tx, clientId);
    await storeDecision(tx, authority.organization, client, decision);

    return (await describeApps(tx, authority, [client]))(client);
  });
}

/** The operator's own clients in the directory, and the third parties that are approved. */
async function findSparedClients(tx: Call, organizationId: string): Promise<string[]> {
  const own = tx.db.kysely
    .selectFrom('oauth_clients as c')
    .innerJoin('applications as a', 'a.id', 'c.applicationId')
    .select('c.id')
    .where('a.directoryId', '=', tx.application.directoryId)
    .where('c.thirdParty', '=', false);
  const approved = tx.db.kysely
    .selectFrom('organization_apps as a')
    .innerJoin('oauth_clients as c', 'c.publicId', 'a.clientPublicId')
    .select('c.id')
    .where('a.organizationId', '=', organizationId)
    .where('a.decision', '=', 'APPROVED');

  return (await own.union(approved).execute()).map(({ id }) => id);
}

export function setAppPolicy(
  call: Call,
  { organizationId, onlyApprovedApps }: { organizationId: string; onlyApprovedApps: boolean },
): Promise<Organization> {
  return changeApps(call, organizationId, async (tx, { organization }) => {
    if (organization.onlyApprovedApps === onlyApprovedApps) return organization;

    const update = { onlyApprovedApps, version: organization.version + 1 };
    const changes = changesBetween(organization, update, ['onlyApprovedApps']);
    await tx.db.em.nativeUpdate(Organization, organizationId, update);
    await recordNamedEvent(tx, {
      type: 'organization.updated',
      organizationId,
      data: { fields: ['onlyApprovedApps'], requireMfa: organization.requireMfa, onlyApprovedApps },
      subjects: [{ subject: organization.id, name: organization.name, changes }],
    });

    if (onlyApprovedApps) {
      const exceptClientIds = await findSparedClients(tx, organizationId);
      await endSessions(tx, { organizationId, exceptClientIds }, 'app_not_approved');
    } else {
      await tx.db.em.nativeDelete(OrganizationApp, { organizationId, decision: 'REQUESTED' });
    }
    return { ...organization, ...update };
  });
}
