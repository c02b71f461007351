import { lockName } from '../../db/queries/lock-name.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';

/** Counts the active enrollments of each application. One that has none is left out of the map. */
export async function countUsers(call: Call, ids: string[]): Promise<Map<string, number>> {
  const rows = await call.db.kysely
    .selectFrom('enrollments')
    .select(({ fn }) => ['applicationId', fn.countAll().as('users')])
    .where((eb) => eb('applicationId', '=', eb.fn.any(eb.val(ids))))
    .where('status', '=', 'ACTIVE')
    .groupBy('applicationId')
    .execute();
  return new Map(rows.map(({ applicationId, users }) => [applicationId, Number(users)]));
}

/**
 * Throws if the application has reached its user limit. It takes no lock, so by itself it only
 * spares a user the steps of a sign-up that would fail. `lockUserLimit` enforces the limit.
 */
export async function requireRoom(call: Call): Promise<void> {
  const { id, policy } = call.application;
  if (policy.userLimit === null) return;

  const users = (await countUsers(call, [id])).get(id) ?? 0;
  if (users < policy.userLimit) return;

  throw forbidden('USER_LIMIT_REACHED', errorTexts.userLimitReached());
}

/**
 * Checks the user limit under a lock that lasts until the transaction ends, so that concurrent
 * enrollments cannot exceed it.
 */
export async function lockUserLimit(tx: Call): Promise<void> {
  const { id, policy } = tx.application;
  if (policy.userLimit === null) return;

  await lockName(tx, `user-limit:${id}`);
  await requireRoom(tx);
}
