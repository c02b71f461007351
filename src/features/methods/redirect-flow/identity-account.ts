import type { Call } from '../../../core/call/call.ts';
import { sendMail } from '../../../core/mail.ts';
import { type ClaimedUser, claimAccount } from '../../../core/sign-in/claim-account.ts';
import { asRefusedSignIn } from '../../../core/sign-in/refusals.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { addIdentity, findIdentity, type NewIdentity } from '../../../core/users/identities.ts';
import { requireEnabled } from '../../../core/users/require-enabled.ts';
import type { User } from '../../../db/entities/user.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import type { Visitor } from './upstream.ts';

/** Locks and returns the user that an identity is linked to, or returns null if there is none. */
export async function lockHolder(tx: Call, identity: NewIdentity): Promise<User | null> {
  // Serializes concurrent sign-ins with the same new identity, so that they create one account.
  const key = JSON.stringify([tx.application.directoryId, identity.issuer, identity.subject]);
  await lockName(tx, key);

  const found = await findIdentity(tx, identity);
  if (!found) return null;

  // The identity is read again, since it may have been unlinked while this waited for the lock.
  const user = await lockUser(tx, found.userId);
  return (await findIdentity(tx, identity))?.userId === user.id ? user : null;
}

export function requireEmail({ identity }: Visitor): string {
  if (identity.email) return identity.email;
  throw forbidden('EMAIL_MISSING', errorTexts.providerGaveNoEmail());
}

/**
 * Links a new identity to the account with the address that the upstream vouched for, and creates
 * that account if there is none.
 */
export async function joinByEmail(
  tx: Call,
  method: 'OAUTH' | 'SSO',
  visitor: Visitor,
  providerName: string,
): Promise<ClaimedUser> {
  const details = { email: requireEmail(visitor), emailVerified: true, displayName: visitor.name };
  const { user: found, created } = await findOrCreateUser(tx, method, details);
  try {
    requireEnabled(found);
  } catch (error) {
    throw asRefusedSignIn(tx, { userId: found.id, method }, error);
  }

  // `claimAccount` removes every identity, so it must run before this one is added.
  const user = found.emailVerified ? found : await claimAccount(tx, found);
  await addIdentity(tx, user.id, visitor.identity);

  if (!created && found.emailVerified) await tellOfNewIdentity(tx, user, providerName);
  return user;
}

export function tellOfNewIdentity(tx: Call, user: User, providerName: string): Promise<void> {
  return sendMail(tx, user, 'identityLinked', { provider: providerName });
}
