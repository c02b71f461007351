import { NIL } from 'uuid';
import { type Application, findApplication } from '../../../core/applications/application.ts';
import { type Call, operatorCall } from '../../../core/call/call.ts';
import { revokeSessions } from '../../../core/sessions/revoke-sessions.ts';
import { transaction } from '../../../db/database.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { asStored } from './read-applications.ts';

export const BEFORE_ALL_SESSIONS = NIL;

const BATCH_SIZE = 1000;
const BATCHES_IN_A_REQUEST = 10;
const BATCHES_IN_A_CHORE = 500;

const LIFETIMES = [
  'sessionIdleTtl',
  'sessionMaxTtl',
  'rememberedSessionIdleTtl',
  'rememberedSessionMaxTtl',
] as const;

// These statements are raw SQL because the builder cannot express arithmetic on intervals.
const IDLE_END = `last_used_at + interval '1 s' * case when remember_me then $4::int else $2::int end`;
const MAX_END = `created_at + interval '1 s' * case when remember_me then $5::int else $3::int end`;

const OUTLIVED = `
  select id from sessions where id = any($1::uuid[]) and least(${IDLE_END}, ${MAX_END}) <= $6`;

const SHORTEN = `
  update sessions
  set expires_at = least(expires_at, ${IDLE_END}, ${MAX_END}),
      absolute_expires_at = least(absolute_expires_at, ${MAX_END})
  where id = any($1::uuid[]) and revoked_at is null
    and (expires_at > ${IDLE_END} or absolute_expires_at > ${MAX_END})`;

/** Whether a session that was allowed under `before` might not be allowed under `after`. */
export function isStricter(before: Application, after: Application): boolean {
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
function lockBatch(tx: Call, afterId: string) {
  return tx.db.kysely
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .select(['sessions.id', 'sessions.method', 'sessions.mfa', 'users.emailVerified'])
    .where('sessions.applicationId', '=', tx.application.id)
    .where('sessions.id', '>', afterId)
    .where('sessions.revokedAt', 'is', null)
    .orderBy('sessions.id')
    .limit(BATCH_SIZE)
    .forUpdate('sessions')
    .execute();
}

/**
 * Revokes or shortens the sessions of one batch to fit the application's policy. Returns the id of
 * the batch's last session, or null if this was the last batch.
 */
async function reviewBatch(tx: Call, afterId: string): Promise<string | null> {
  const { active, policy } = tx.application;

  const batch = await lockBatch(tx, afterId);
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

  return batch[BATCH_SIZE - 1]?.id ?? null;
}

/**
 * Reviews one batch and stores the position, so that any replica can resume after a crash. Returns
 * whether there may be more to do.
 */
async function advance(tx: Call, id: string): Promise<boolean> {
  const row = await tx.db.em.findOne(ApplicationRow, id);
  if (!row?.reviewSessionsAfter) return false;

  const { version, reviewSessionsAfter: from } = row;
  const next = await reviewBatch({ ...tx, application: asStored(row) }, from);
  const moved = await tx.db.em.nativeUpdate(
    ApplicationRow,
    { id, version, reviewSessionsAfter: from },
    { reviewSessionsAfter: next },
  );
  return next !== null || moved === 0;
}

/** Revokes or shortens the sessions of an application whose policy has become stricter. */
export async function reviewSessions(
  call: Call,
  applicationId: string,
  batches = BATCHES_IN_A_REQUEST,
): Promise<void> {
  for (let batch = 0; batch < batches; batch += 1) {
    if (!(await transaction(call, (tx) => advance(tx, applicationId)))) return;
  }
}

/** Resumes the reviews that were too long for their request, or were interrupted. */
export async function finishSessionReviews(runtime: Runtime): Promise<void> {
  const unfinished = await runtime.db.em.find(
    ApplicationRow,
    { reviewSessionsAfter: { $ne: null } },
    { fields: ['id'] },
  );

  for (const { id } of unfinished) {
    const application = await findApplication(runtime, id);
    if (application)
      await reviewSessions(operatorCall(runtime, application), id, BATCHES_IN_A_CHORE);
  }
}
