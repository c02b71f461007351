import { lockName } from '../../db/queries/lock-name.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';

/** How many active enrollments each of these applications has. One with none is missing. */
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

/** By itself an early refusal, which spares a person the steps that could not end in a session. */
export async function requireRoom(call: Call): Promise<void> {
  const { id, policy } = call.application;
  if (policy.userLimit === null) return;

  const users = (await countUsers(call, [id])).get(id) ?? 0;
  if (users < policy.userLimit) return;

  throw forbidden('USER_LIMIT_REACHED', 'This application has reached its limit of users.');
}

/** Newcomers take turns until their transactions end, so two cannot both take the last place. */
export async function holdRoom(tx: Call): Promise<void> {
  const { id, policy } = tx.application;
  if (policy.userLimit === null) return;

  await lockName(tx, `user-limit:${id}`);
  await requireRoom(tx);
}
