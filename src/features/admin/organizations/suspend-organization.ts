import { z } from 'zod';
import { type BulkKind, progressThrough } from '../../../core/bulk/bulk-kind.ts';
import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { changeOrganization, waitForSignIns } from '../../organizations/change-organization.ts';
import { stepOutOf } from '../../organizations/switch-organization.ts';

/** The lock that `note_revocation` takes, in db/triggers/record-revocations.ts. */
const LOCK_FEED = `
  select pg_advisory_xact_lock(hashtextextended('postern:revocations', hashtext(n.nspname)))
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.oid = 'revocations'::regclass`;

/**
 * Outdates the tokens of an organization's members, which list it in `orgs`. It takes the feed's
 * lock, so it must be the last thing that its transaction does.
 */
export const memberOutdating: BulkKind<object> = {
  name: 'outdate_members',
  details: z.object({}),

  async runBatch({ db }, { subjectId, after, limit }) {
    const members = await db.kysely
      .selectFrom('memberships')
      .select(['id', 'userId'])
      .where('organizationId', '=', subjectId)
      .where('id', '>', after)
      .orderBy('id')
      .limit(limit)
      .execute();

    await db.query(LOCK_FEED);
    await db.query('select record_user_revocations($1::uuid[])', [
      members.map(({ userId }) => userId),
    ]);
    return progressThrough(members, limit);
  },
};

async function setSuspendedAt(
  tx: Call,
  organization: Organization,
  suspendedAt: Date | null,
): Promise<Organization> {
  const update = { suspendedAt, version: organization.version + 1 };
  await tx.db.em.nativeUpdate(Organization, organization.id, update);
  await recordEvent(tx, {
    type: suspendedAt ? 'organization.suspended' : 'organization.restored',
    organizationId: organization.id,
  });
  return { ...organization, ...update };
}

/**
 * Ends all access at once, whatever the organization's size. Only sessions are ended for good. All
 * else stays as it is, and is refused by those who read `suspendedAt`.
 */
export function suspendOrganization(call: Call, organizationId: string): Promise<Organization> {
  return changeOrganization(call, organizationId, 'org.update', async (tx, { organization }) => {
    if (organization.suspendedAt) return organization;

    await waitForSignIns(tx, organizationId);
    const suspended = await setSuspendedAt(tx, organization, tx.clock.now());

    if (signedInAs(tx.actor)) await stepOutOf(tx, organizationId);
    await endSessions(tx, { organizationId }, 'organization_suspended');
    await startBulkChange(tx, memberOutdating, organizationId, {});
    return suspended;
  });
}

export function restoreOrganization(call: Call, organizationId: string): Promise<Organization> {
  return changeOrganization(call, organizationId, 'org.update', async (tx, { organization }) =>
    organization.suspendedAt ? setSuspendedAt(tx, organization, null) : organization,
  );
}
