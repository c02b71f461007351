import { afterFailure, transaction } from '../../db/database.ts';
import { type AppDecision, OrganizationApp } from '../../db/entities/organization-app.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordNamedEvent } from '../events/named-events.ts';
import { lockUser } from '../users/find-user.ts';
import type { Client } from './clients.ts';

export const organizationAppLimits = {
  decisions: { of: 'Apps that one organization has approved or forbidden', max: 1000 },
  requests: { of: 'Apps that one member has tried, and that await approval', max: 10 },
};

interface Member {
  organizationId: string;
  userId: string;
}

/** Whether an organization's members may connect a third party about which it has decided this. */
export function admitsApp(
  { onlyApprovedApps }: { onlyApprovedApps: boolean },
  decision?: AppDecision | null,
): boolean {
  return onlyApprovedApps ? decision === 'APPROVED' : decision !== 'FORBIDDEN';
}

/** Puts the app before the organization's admins, who could not otherwise learn its id. */
async function noteRequest(tx: Call, client: Client, member: Member): Promise<void> {
  const { organizationId, userId } = member;
  if ((await lockUser(tx, userId)).status !== 'ACTIVE') return;

  const own = { organizationId, requesterId: userId };
  if ((await tx.db.em.count(OrganizationApp, own)) >= organizationAppLimits.requests.max) return;

  const added = await tx.db.kysely
    .insertInto('organization_apps')
    .values({
      id: newId(),
      ...own,
      clientPublicId: client.publicId,
      decision: 'REQUESTED',
      createdAt: tx.clock.now(),
    })
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .executeTakeFirst();
  if (!added) return;

  await recordNamedEvent(tx, {
    type: 'organization_app.requested',
    organizationId,
    userId,
    actorUserId: userId,
    data: { clientId: client.id },
    subjects: [{ subject: client.id, name: client.name }],
  });
}

/**
 * Throws unless the organization lets its members connect this third party. The lock makes a new
 * decision wait, so that it also ends this grant, and the decision is read only once it is held.
 */
export async function requireAdmittedApp(tx: Call, client: Client, member: Member): Promise<void> {
  const { organizationId } = member;
  const selected = tx.db.kysely.selectFrom('organizations as o').where('o.id', '=', organizationId);
  await selected.select('o.id').forKeyShare().execute();

  const { decision, ...organization } = await selected
    .leftJoin('organization_apps as a', (join) =>
      join.onRef('a.organizationId', '=', 'o.id').on('a.clientPublicId', '=', client.publicId),
    )
    .select(['o.name', 'o.onlyApprovedApps', 'a.decision'])
    .executeTakeFirstOrThrow();
  if (admitsApp(organization, decision)) return;

  const names = { organization: organization.name, app: client.name };
  if (decision === 'FORBIDDEN') throw forbidden('APP_FORBIDDEN', errorTexts.appForbidden(names));

  throw afterFailure(forbidden('APP_NOT_APPROVED', errorTexts.appNotApproved(names)), (db) =>
    transaction({ ...tx, db }, (next) => noteRequest(next, client, member)),
  );
}
