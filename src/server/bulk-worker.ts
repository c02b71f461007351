import { setTimeout } from 'node:timers/promises';
import { LockMode } from '@mikro-orm/core';
import { keyRevocation } from '../core/access/revoke-api-keys.ts';
import { templateRemoval } from '../core/access/roles/template-removal.ts';
import type { BulkKind } from '../core/bulk/bulk-kind.ts';
import { runNextBatch } from '../core/bulk/continue-bulk-change.ts';
import { bulkSignalsOf } from '../core/bulk/start-bulk-change.ts';
import { clientRemoval, resourceRemoval } from '../core/oauth/removal.ts';
import { sessionEnding } from '../core/sessions/end/end-sessions.ts';
import { identityRemoval } from '../core/users/sso-identities.ts';
import { transaction } from '../db/database.ts';
import { BulkChange } from '../db/entities/bulk-change.ts';
import type { Runtime } from '../db/runtime.ts';
import { sessionReview } from '../features/admin/applications/review-sessions.ts';
import { memberOutdating } from '../features/admin/organizations/suspend-organization.ts';
import { eventErasure, keyErasure, sessionErasure } from '../features/admin/users/erase-remotes.ts';
import { invitationRevocation } from '../features/organizations/invitations/revoke-sent-invitations.ts';
import { roleRemoval } from '../features/organizations/members/remove-role.ts';
import {
  appRemoval,
  consentRemoval,
  invitationRemoval,
  memberRemoval,
} from '../features/organizations/remove-contents.ts';

const kinds: BulkKind<unknown>[] = [
  sessionEnding,
  sessionReview,
  memberRemoval,
  invitationRemoval,
  consentRemoval,
  appRemoval,
  roleRemoval,
  memberOutdating,
  templateRemoval,
  identityRemoval,
  keyRevocation,
  invitationRevocation,
  sessionErasure,
  keyErasure,
  eventErasure,
  clientRemoval,
  resourceRemoval,
];

/** How soon a replica finds a change that another one, or a command, has left unfinished. */
const POLL_MILLISECONDS = 5000;
const LONGEST_REST_MILLISECONDS = 250;

const OLDEST_OF_EACH_SUBJECT = `
  select distinct on (subject_id) id from bulk_changes order by subject_id, id`;

/** Returns false if another replica has the change, or if only a later release knows its kind. */
async function tryNextBatch(tx: Runtime, id: string): Promise<boolean> {
  // A row that stays locked must not stop the changes of other tenants.
  await tx.db.query(`set local lock_timeout = '1s'`);

  const change = await tx.db.em.findOne(BulkChange, id, {
    lockMode: LockMode.PESSIMISTIC_PARTIAL_WRITE,
  });
  const kind = kinds.find(({ name }) => name === change?.kind);
  if (!change || !kind) return false;

  await runNextBatch(tx, kind, change);
  return true;
}

/** Gives each subject one batch, and returns whether any of them got further. */
async function takeTurns(runtime: Runtime, stopping: AbortSignal): Promise<boolean> {
  let gotFurther = false;

  for (const { id } of await runtime.jobs.sql.query<{ id: string }>(OLDEST_OF_EACH_SUBJECT)) {
    if (stopping.aborted) break;

    const started = performance.now();
    try {
      if (await transaction(runtime, (tx) => tryNextBatch(tx, id))) gotFurther = true;
    } catch (err) {
      runtime.log.warn({ err, bulkChangeId: id }, 'A batch failed, and will be tried again');
    }
    // Resting as long as the batch took leaves requests at least half of the time.
    await setTimeout(Math.min(performance.now() - started, LONGEST_REST_MILLISECONDS));
  }
  return gotFurther;
}

/** Finishes bulk changes, one batch at a time, until `stopping` is aborted. */
export async function workOnBulkChanges(runtime: Runtime, stopping: AbortSignal): Promise<void> {
  let idle = new AbortController();
  const wake = (): void => idle.abort();
  bulkSignalsOf(runtime).on('queued', wake);
  stopping.addEventListener('abort', wake);

  while (!stopping.aborted) {
    idle = new AbortController();
    const gotFurther = await takeTurns(runtime, stopping).catch((err: unknown) => {
      runtime.log.warn({ err }, 'Unfinished bulk changes could not be read');
    });
    if (!gotFurther)
      await setTimeout(POLL_MILLISECONDS, null, { signal: idle.signal }).catch(() => {});
  }
}
