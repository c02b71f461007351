import { traitsOf } from '../../../../core/call/actor-traits.ts';
import type { Call } from '../../../../core/call/call.ts';
import { claimAccount, markVerified } from '../../../../core/sign-in/claim-account.ts';
import { User } from '../../../../db/entities/user.ts';

/**
 * Verifies a locked user's address on an admin's word. Only the ways to sign in that came from an
 * admin are kept, since any other may be those of a stranger who signed up with the address.
 */
export async function vouchForUser(
  tx: Call,
  user: User,
  { settlesPassword = false } = {},
): Promise<User> {
  if (user.emailVerified) return user;

  const actorUserId = traitsOf(tx.actor).principalId;
  if (user.provisionedAt) return markVerified(tx, user, actorUserId);
  if (!user.passwordAssignedAt) return claimAccount(tx, user, { actorUserId, settlesPassword });

  const { passwordHash } = user;
  const claimed = await claimAccount(tx, user, { actorUserId, settlesPassword: true });
  await tx.db.em.nativeUpdate(User, user.id, { passwordHash });
  return { ...claimed, passwordHash };
}
