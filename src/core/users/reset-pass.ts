import { User } from '../../db/entities/user.ts';
import { type Call, networkOfCall } from '../call/call.ts';

// A stranger who knows an address can lock its password again as soon as a reset lifts the lock. So
// the IP address that made the reset gets a pass: one try that neither the lock nor the budget of the
// email address can stop.

function passOf(call: Call, userId: string): string {
  return call.secrets.keyedHash('reset-pass', `${userId}:${networkOfCall(call)}`);
}

export async function grantResetPass(tx: Call, userId: string): Promise<void> {
  await tx.db.em.nativeUpdate(User, userId, { resetPass: passOf(tx, userId) });
}

/** Returns whether the caller had the pass. It runs no statement for anyone else. */
export async function spendResetPass(call: Call, { id, resetPass }: User): Promise<boolean> {
  if (!resetPass || resetPass !== passOf(call, id)) return false;
  return (await call.db.em.nativeUpdate(User, { id, resetPass }, { resetPass: null })) > 0;
}
