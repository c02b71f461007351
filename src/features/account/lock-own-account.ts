import { type Call, signedInUser } from '../../core/call/call.ts';
import { recheckCredential } from '../../core/credentials/recheck-credential.ts';
import { lockUser } from '../../core/users/find-user.ts';
import type { User } from '../../db/entities/user.ts';

/**
 * Locks the caller's account, and checks their session again under that lock. This stops a request
 * that was already in flight from changing anything after a password reset has revoked its session.
 */
export async function lockOwnAccount(tx: Call): Promise<User> {
  const { user } = signedInUser(tx);
  const locked = await lockUser(tx, user.id);

  await recheckCredential(tx);
  return locked;
}
