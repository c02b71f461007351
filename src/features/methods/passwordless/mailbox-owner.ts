import { type Call, limitByIp } from '../../../core/call/call.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { recordRefusedSignIn } from '../../../core/sign-in/refusals.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { findUserByEmail, lockUser } from '../../../core/users/find-user.ts';
import type { User } from '../../../db/entities/user.ts';

type MailedMethod = 'MAGIC_LINK' | 'EMAIL_CODE';

/** Counts a request for a link or a code against the caller's IP address. */
export async function limitMailByIp(call: Call): Promise<void> {
  await limitByIp(call, 'passwordless');
  // Only such an application mails addresses that have no account.
  if (call.application.policy.passwordlessSignUp) await limitByIp(call, 'passwordlessPerDay');
}

/**
 * Whether to mail a link or a code to an address. `user` is null if it has no account. A disabled
 * account gets no mail, so its sign-in ends here, and is recorded as refused.
 */
export async function mayBeMailed(
  call: Call,
  method: MailedMethod,
  user: User | null,
): Promise<boolean> {
  if (!user) return call.application.policy.passwordlessSignUp;
  if (user.status === 'ACTIVE') return true;

  await recordRefusedSignIn(call, { userId: user.id, method }, 'ACCOUNT_DISABLED');
  return false;
}

/** Locks the user who has this address, if any. Do so before spending their link or code. */
export async function lockMailboxOwner(tx: Call, email: string): Promise<User | null> {
  const known = await findUserByEmail(tx, email);
  const user = known && (await lockUser(tx, known.id));
  return user?.email === email ? user : null;
}

/**
 * Returns the sign-in proof for someone who has shown that they can read mail at an address, and
 * creates their account if needed. Returns null if there is none and passwordless sign-up is off.
 */
export async function proveMailbox(
  tx: Call,
  method: MailedMethod,
  email: string,
  owner: User | null,
): Promise<Proof | null> {
  if (!owner && !tx.application.policy.passwordlessSignUp) return null;

  const user = owner ?? (await findOrCreateUser(tx, method, { email, emailVerified: true })).user;
  const { id: userId, credentialsVersion } = user;
  return { userId, credentialsVersion, method, amr: ['email'], provenEmail: email };
}
