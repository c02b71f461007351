import { NIL } from 'uuid';
import type { z } from 'zod';
import type { Database } from '../../db/database.ts';
import type { JobQueue } from '../../platform/jobs/job-queue.ts';
import type { EventSource } from '../events/record-event.ts';

/** The most rows that one transaction takes from the bulk changes that it starts or continues. */
export const BATCH_SIZE = 500;

/** Where a change's first batch begins. It sorts before every id. */
export const BEGINNING = NIL;

/** What a batch may use. It may run on any replica, long after the request has been answered. */
export interface BatchScope extends EventSource {
  db: Database;
  jobs: JobQueue;
}

export interface Batch<Details> {
  subjectId: string;
  details: Details;
  /** Null while the transaction that starts the change is still open. */
  startedAt: Date | null;
  after: string;
  limit: number;
}

export interface Progress {
  rows: number;
  /** Where the next batch begins, or null if this was the last. */
  next: string | null;
}

/**
 * A kind of change whose work grows with the size of a tenant. It must be listed in
 * server/bulk-worker.ts. Its name and details are stored, so later releases must understand them.
 */
export interface BulkKind<Details> {
  name: string;
  details: z.ZodType<Details>;
  runBatch(tx: BatchScope, batch: Batch<Details>): Promise<Progress>;
}

/** The progress of a batch that asked for `limit` rows in the order of their ids, and got these. */
export function progressThrough(rows: { id: string }[], limit: number): Progress {
  return { rows: rows.length, next: rows[limit - 1]?.id ?? null };
}
