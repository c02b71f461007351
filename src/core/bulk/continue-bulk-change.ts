import { LockMode } from '@mikro-orm/core';
import { transaction } from '../../db/database.ts';
import { BulkChange } from '../../db/entities/bulk-change.ts';
import type { Runtime } from '../../db/runtime.ts';
import { BATCH_SIZE, type BatchScope, type BulkKind } from './bulk-kind.ts';

function scopeOf({ db, clock, jobs }: Runtime, change: BulkChange): BatchScope {
  return {
    db,
    clock,
    jobs,
    application: { id: change.applicationId, directoryId: change.directoryId },
    remote: { ip: change.ip ?? null, userAgent: change.userAgent ?? null },
    actor: { kind: 'operator' },
    onBehalfOf: { type: change.actorType, id: change.actorId ?? null },
  };
}

/**
 * Runs the next batch of a change whose row is locked. The batch and its new position commit
 * together, so that after a crash any replica resumes with nothing lost and nothing repeated.
 */
export async function runNextBatch<Details>(
  tx: Runtime,
  kind: BulkKind<Details>,
  change: BulkChange,
): Promise<void> {
  const { id, subjectId, startedAt, resumeAfter: after } = change;
  const details = kind.details.parse(change.details);
  const batch = { subjectId, details, startedAt, after, limit: BATCH_SIZE };
  const { next } = await kind.runBatch(scopeOf(tx, change), batch);

  if (next === null) await tx.db.em.nativeDelete(BulkChange, id);
  else await tx.db.em.nativeUpdate(BulkChange, id, { resumeAfter: next });
}

/**
 * Works on a subject's changes of one kind until they are finished, or for that many batches. It is
 * for a request that should not answer sooner. It takes turns with background work.
 */
export async function continueBulkChanges<Details>(
  runtime: Runtime,
  kind: BulkKind<Details>,
  subjectId: string,
  batches = Number.POSITIVE_INFINITY,
): Promise<void> {
  async function advance(tx: Runtime): Promise<boolean> {
    const change = await tx.db.em.findOne(
      BulkChange,
      { subjectId, kind: kind.name },
      { orderBy: { id: 'asc' }, lockMode: LockMode.PESSIMISTIC_WRITE },
    );
    if (change) await runNextBatch(tx, kind, change);
    return change !== null;
  }

  for (let batch = 0; batch < batches; batch += 1) {
    if (!(await transaction(runtime, advance))) return;
  }
}
