import { EventEmitter } from 'node:events';
import type { Database } from '../../db/database.ts';
import { perRuntime } from '../../db/runtime.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { BATCH_SIZE, BEGINNING, type BulkKind } from './bulk-kind.ts';

/** Tells this process's worker of a new change. Other replicas find it when they next look. */
export const bulkSignalsOf = perRuntime(() => new EventEmitter<{ queued: [] }>());

/** All the changes that one transaction starts share one batch, or many small ones would add up. */
const rowsLeft = new WeakMap<Database, number>();

/** Stores a change, for background work to make once the transaction has committed. */
export async function queueBulkChange<Details>(
  tx: Call,
  kind: BulkKind<Details>,
  subjectId: string,
  details: Details,
  resumeAfter: string = BEGINNING,
): Promise<void> {
  const { audit } = traitsOf(tx.actor);

  await tx.db.kysely
    .insertInto('bulk_changes')
    .values({
      id: newId(),
      kind: kind.name,
      subjectId,
      details: JSON.stringify(details),
      resumeAfter,
      directoryId: tx.application.directoryId,
      applicationId: tx.application.id,
      actorType: audit.type,
      actorId: audit.id,
      ip: tx.remote.ip,
      userAgent: tx.remote.userAgent,
    })
    .execute();
  tx.db.afterCommit(() => bulkSignalsOf(tx).emit('queued'));
}

/**
 * Makes the first batch of a change in this transaction, and leaves the rest to background work.
 * For a small tenant there is no rest. For a large one, the caller must see to it that the rows
 * which are still waiting give nobody access. Returns the number of rows in the first batch.
 */
export async function startBulkChange<Details>(
  tx: Call,
  kind: BulkKind<Details>,
  subjectId: string,
  details: Details,
): Promise<number> {
  const limit = rowsLeft.get(tx.db) ?? BATCH_SIZE;
  const batch = { subjectId, details, startedAt: null, after: BEGINNING, limit };
  const { rows, next } = limit > 0 ? await kind.runBatch(tx, batch) : { rows: 0, next: BEGINNING };

  // Once one change is unfinished, the later ones are queued whole, so that they keep their order.
  rowsLeft.set(tx.db, next === null ? limit - rows : 0);
  if (next !== null) await queueBulkChange(tx, kind, subjectId, details, next);
  return rows;
}
