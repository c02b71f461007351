import { z } from 'zod';
import { type BulkKind, progressThrough } from '../../core/bulk/bulk-kind.ts';
import { startBulkChange } from '../../core/bulk/start-bulk-change.ts';
import { signedInAs } from '../../core/call/actor-traits.ts';
import type { Call } from '../../core/call/call.ts';
import { identityRemoval } from '../../core/users/sso-identities.ts';
import { Membership, Role } from '../../db/entities/organization.ts';
import { SsoConnection } from '../../db/entities/sso.ts';

function removalOf(
  table: 'memberships' | 'invitations' | 'oauth_consents' | 'organization_apps',
): BulkKind<object> {
  return {
    name: `remove_${table}`,
    details: z.object({}),

    async runBatch({ db }, { subjectId, after, limit }) {
      const rows = await db.kysely
        .selectFrom(table)
        .select('id')
        .where('organizationId', '=', subjectId)
        .where('id', '>', after)
        .orderBy('id')
        .limit(limit)
        .execute();

      await db.kysely
        .deleteFrom(table)
        .where((eb) => eb('id', '=', eb.fn.any(eb.val(rows.map(({ id }) => id)))))
        .execute();
      return progressThrough(rows, limit);
    },
  };
}

export const memberRemoval = removalOf('memberships');
export const invitationRemoval = removalOf('invitations');
export const consentRemoval = removalOf('oauth_consents');
export const appRemoval = removalOf('organization_apps');

/**
 * Deletes what a deleted organization holds. Its own row is kept for the audit log. The roles,
 * connections and domains go at once. So even a query that overlooks `deletedAt` finds nothing that
 * gives a permission or signs anyone in, while the memberships wait for their batches.
 */
export async function removeContents(tx: Call, organizationId: string): Promise<void> {
  const { em } = tx.db;
  const connections = await em.find(SsoConnection, { organizationId }, { fields: ['id'] });

  await em.nativeDelete(Role, { organizationId });
  await em.nativeDelete(SsoConnection, { organizationId });
  // A later batch would outdate the token that the caller is about to get.
  const userId = signedInAs(tx.actor)?.user.id;
  if (userId) await em.nativeDelete(Membership, { organizationId, userId });

  await startBulkChange(tx, memberRemoval, organizationId, {});
  await startBulkChange(tx, invitationRemoval, organizationId, {});
  await startBulkChange(tx, consentRemoval, organizationId, {});
  await startBulkChange(tx, appRemoval, organizationId, {});
  for (const { id } of connections) {
    await startBulkChange(tx, identityRemoval, organizationId, { connectionId: id });
  }
}
