import { z } from 'zod';
import { Identity } from '../../db/entities/identity.ts';
import type { BulkKind } from '../bulk/bulk-kind.ts';

/**
 * The `issuer` that is stored on a connection's identities. The provider's own issuer is not used,
 * since it chooses that name and could pose as another organization's provider, or as Google.
 */
export function identityIssuerOf(connectionId: string): string {
  return `sso:${connectionId}`;
}

/** Deletes the identities of a deleted connection. Those that are waiting sign nobody in. */
export const identityRemoval: BulkKind<{ connectionId: string }> = {
  name: 'remove_identities',
  details: z.object({ connectionId: z.string() }),

  async runBatch({ db, application }, { details, after, limit }) {
    const identities = await db.em.find(
      Identity,
      { directoryId: application.directoryId, issuer: identityIssuerOf(details.connectionId) },
      { fields: ['id'], orderBy: { subject: 'asc' }, limit },
    );
    await db.em.nativeDelete(Identity, { id: identities.map(({ id }) => id) });

    // Deleted rows are not found again, so there is no position to keep.
    return { rows: identities.length, next: identities.length < limit ? null : after };
  },
};
