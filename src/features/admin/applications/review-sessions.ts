import { z } from 'zod';
import type { Application } from '../../../core/applications/application.ts';
import {
  BATCH_SIZE,
  type BatchScope,
  BEGINNING,
  type BulkKind,
  type Progress,
  progressThrough,
} from '../../../core/bulk/bulk-kind.ts';
import { continueBulkChanges } from '../../../core/bulk/continue-bulk-change.ts';
import { queueBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import { type Call, operatorCall } from '../../../core/call/call.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { BulkChange } from '../../../db/entities/bulk-change.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { asStored } from './read-applications.ts';

const SESSIONS_IN_A_REQUEST = 10_000;

const LIFETIMES = [
  'sessionIdleTtl',
  'sessionMaxTtl',
  'rememberedSessionIdleTtl',
  'rememberedSessionMaxTtl',
] as const;

// These statements are raw SQL because the builder cannot express arithmetic on intervals.
const IDLE_END = `last_used_at + interval '1 s' * case when remember_me then $4::int else $2::int end`;
// A session that came from a browser session is as old as that. A grant that outlasts its browser
// session no longer names it, but has its time of authentication.
const START = `least(created_at, case when client_id is not null then auth_time end,
  (select signed_in_at from browser_sessions where id = browser_session_id))`;
const MAX_END = `${START} + interval '1 s' * case when remember_me then $5::int else $3::int end`;

// A grant that was idle already has lost nothing by the change, so its client is not signed out.
const OUTLIVED = `
  select id from sessions
  where id = any($1::uuid[]) and (${MAX_END} <= $6 or ${IDLE_END} <= $6 and expires_at > $6)`;

const SHORTEN = `
  update sessions
  set expires_at = least(expires_at, ${IDLE_END}, ${MAX_END}),
      absolute_expires_at = least(absolute_expires_at, ${MAX_END})
  where id = any($1::uuid[]) and revoked_at is null
    and (expires_at > ${IDLE_END} or absolute_expires_at > ${MAX_END})`;

type Rules = Pick<Application, 'active' | 'policy'>;

/** Whether a session that was allowed under `before` might not be allowed under `after`. */
export function isStricter(before: Rules, after: Rules): boolean {
  const [old, next] = [before.policy, after.policy];

  return (
    (before.active && !after.active) ||
    (!old.requireMfa && next.requireMfa) ||
    (!old.requireVerifiedEmail && next.requireVerifiedEmail) ||
    old.methods.some((method) => !next.methods.includes(method)) ||
    LIFETIMES.some((lifetime) => next[lifetime] < old[lifetime])
  );
}

/** Locks the next batch of the application's sessions that have not been revoked. */
function lockBatch(tx: BatchScope, afterId: string, limit: number) {
  return tx.db.kysely
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .select(['sessions.id', 'sessions.method', 'sessions.mfa', 'users.emailVerified'])
    .where('sessions.applicationId', '=', tx.application.id)
    .where('sessions.id', '>', afterId)
    .where('sessions.revokedAt', 'is', null)
    .orderBy('sessions.id')
    .limit(limit)
    .forUpdate('sessions')
    .execute();
}

/** Revokes or shortens the sessions of one batch to fit the application's policy. */
async function reviewBatch(
  tx: BatchScope & { application: Application },
  afterId: string,
  limit: number,
): Promise<Progress> {
  const { active, policy } = tx.application;

  const batch = await lockBatch(tx, afterId, limit);
  const disallowed = batch.filter(
    ({ method, mfa, emailVerified }) =>
      !active ||
      !policy.methods.some((allowed) => allowed === method) ||
      (policy.requireMfa && !mfa) ||
      (policy.requireVerifiedEmail && !emailVerified),
  );
  const lifetimes = [batch.map(({ id }) => id), ...LIFETIMES.map((lifetime) => policy[lifetime])];
  const outlived = await tx.db.query<{ id: string }>(OUTLIVED, [...lifetimes, tx.clock.now()]);

  const ending = [...disallowed, ...outlived];
  const reason = active ? 'policy_changed' : 'application_deactivated';
  await revokeSessions(tx, { id: { $in: ending.map(({ id }) => id) } }, reason);
  await tx.db.query(SHORTEN, lifetimes);

  return progressThrough(batch, limit);
}

/**
 * Its position is kept in the application's row, where a further change of policy sets it back, and
 * where replicas of release 0.1.0 read and advance it too.
 */
export const sessionReview: BulkKind<object> = {
  name: 'review_sessions',
  details: z.object({}),

  async runBatch(tx, { subjectId: id, after, limit }) {
    const row = await tx.db.em.findOne(ApplicationRow, id);
    if (!row?.reviewSessionsAfter) return { rows: 0, next: null };

    const { version, reviewSessionsAfter: from } = row;
    const { rows, next } = await reviewBatch({ ...tx, application: asStored(row) }, from, limit);
    const moved = await tx.db.em.nativeUpdate(
      ApplicationRow,
      { id, version, reviewSessionsAfter: from },
      { reviewSessionsAfter: next },
    );
    return { rows, next: moved > 0 ? next : after };
  },
};

/** Has the sessions of a locked application checked against its policy, after the commit. */
export async function queueSessionReview(tx: Call, applicationId: string): Promise<void> {
  await tx.db.em.nativeUpdate(ApplicationRow, applicationId, { reviewSessionsAfter: BEGINNING });
  await queueBulkChange(tx, sessionReview, applicationId, {});
}

/** Works on a queued review for up to that many sessions. Background work does any that remain. */
export function reviewSessions(
  call: Call,
  applicationId: string,
  sessions = SESSIONS_IN_A_REQUEST,
): Promise<void> {
  return continueBulkChanges(call, sessionReview, applicationId, sessions / BATCH_SIZE);
}

/** Queues the reviews that release 0.1.0 began and did not finish. */
export async function adoptSessionReviews(runtime: Runtime): Promise<void> {
  const { em } = runtime.db;

  for (const row of await em.find(ApplicationRow, { reviewSessionsAfter: { $ne: null } })) {
    if ((await em.count(BulkChange, { subjectId: row.id })) > 0) continue;
    await queueBulkChange(operatorCall(runtime, asStored(row)), sessionReview, row.id, {});
  }
}
