import type { Call } from '../../../core/call/call.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { findUserByEmail, lockUser } from '../../../core/users/find-user.ts';
import type { User } from '../../../db/entities/user.ts';

/** Whether a link or a code should go to an address, whose user this is if it has one. */
export function mayBeMailed({ application }: Call, user: User | null): boolean {
  return user ? user.status === 'ACTIVE' : application.policy.passwordlessSignUp;
}

/** Locks the user who has this address, if any. Do so before spending their link or code. */
export async function lockMailboxOwner(tx: Call, email: string): Promise<User | null> {
  const known = await findUserByEmail(tx, email);
  const user = known && (await lockUser(tx, known.id));
  return user?.email === email ? user : null;
}

/** The proof of someone who has read mail at an address. Null if it may not get an account. */
export async function proveMailbox(
  tx: Call,
  method: 'MAGIC_LINK' | 'EMAIL_CODE',
  email: string,
  owner: User | null,
): Promise<Proof | null> {
  if (!owner && !tx.application.policy.passwordlessSignUp) return null;

  const user = owner ?? (await findOrCreateUser(tx, method, { email, emailVerified: true })).user;
  const { id: userId, credentialsVersion } = user;
  return { userId, credentialsVersion, method, amr: ['email'], provenEmail: email };
}
