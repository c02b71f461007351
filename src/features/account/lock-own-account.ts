import { type Call, signedInUser } from '../../core/call/call.ts';
import { findSession } from '../../core/sessions/read-sessions.ts';
import { lockUser } from '../../core/users/find-user.ts';
import type { User } from '../../db/entities/user.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';

/**
 * Locks the caller's account, and checks their session again under that lock. A request that was
 * under way when the owner reset the password can then change nothing afterwards.
 */
export async function lockOwnAccount(tx: Call): Promise<User> {
  const { user, session } = signedInUser(tx);
  const locked = await lockUser(tx, user.id);

  if (!(await findSession(tx, session.id))) throw unauthenticated('The session has ended.');
  return locked;
}
