import { revokeApiKeys } from '../../core/access/revoke-api-keys.ts';
import { wasOpenToKey } from '../../core/access/staff.ts';
import type { Call } from '../../core/call/call.ts';
import { issueChallenge } from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { linkTo } from '../../core/mail.ts';
import { keepDomainSessionsEnded } from '../../core/sessions/end/domain-sessions.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';
import { claimAccount } from '../../core/sign-in/claim-account.ts';
import { findOrCreateUser } from '../../core/users/create-user.ts';
import { findUserByEmail, lockUser } from '../../core/users/find-user.ts';
import { checkPasswordRules } from '../../core/users/passwords/password-rules.ts';
import { parseEmail } from '../../core/users/profile-input.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { conflict, notFound } from '../../platform/errors/errors.ts';
import { resetLink } from '../account/reset-password.ts';
import { setPassword } from '../account/set-password.ts';

export interface NewSuperadmin {
  id: string;
  email: string;
  /**
   * What the address had before: nothing, a sign-up that nobody verified, an account that an admin key
   * could get into, or any other account.
   */
  found: 'nothing' | 'unverified' | 'openedToKey' | 'account';
  /** Where to choose a password, when the account has none. */
  passwordLink: string | null;
}

async function issuePasswordLink(tx: Call, { id, email }: User): Promise<string | null> {
  if (!tx.application.policy.methods.includes('PASSWORD')) return null;

  await recordEvent(tx, { type: 'user.password_reset_requested', userId: id });
  return linkTo(tx, 'resetPassword', await issueChallenge(tx, resetLink, id, { email }));
}

async function standingOf(tx: Call, user: User): Promise<NewSuperadmin['found']> {
  if (!user.emailVerified) return 'unverified';
  return (await wasOpenToKey(tx, user)) ? 'openedToKey' : 'account';
}

/**
 * An attacker could sign up with the operator's address, or prepare its account with an admin key,
 * and wait for it to become staff. So such an account loses its credentials first.
 */
async function shutOutOthers(tx: Call, user: User): Promise<User> {
  await tx.db.em.nativeUpdate(User, user.id, { openedToKeyAt: null });
  await revokeApiKeys(tx, { userId: user.id }, 'account_claimed');
  return claimAccount(tx, user, { settlesPassword: true });
}

/** Makes the user with this address a superadmin, creating the account if there is none. */
export async function createSuperadmin(
  call: Call,
  input: { email: string; password?: string },
): Promise<NewSuperadmin> {
  const email = parseEmail(input);
  const { password } = input;
  if (password !== undefined) await checkPasswordRules(call, 'password', password, email);
  const passwordHash = password === undefined ? null : await call.hasher.hash(password);

  return transaction(call, async (tx) => {
    const details = { email, emailVerified: true, passwordHash };
    const { user: locked, created } = await findOrCreateUser(tx, 'OPERATOR', details);
    if (locked.status !== 'ACTIVE') {
      throw conflict('ACCOUNT_DISABLED', `The account of ${email} is disabled. Enable it first.`);
    }

    const before = await standingOf(tx, locked);
    const user = before === 'account' ? locked : await shutOutOthers(tx, locked);
    if (passwordHash && !created) {
      await setPassword(tx, user, passwordHash, 'reset');
      await endSessions(tx, { userId: user.id }, 'password_reset');
    }
    if (!user.superadmin) {
      await tx.db.em.nativeUpdate(User, user.id, { superadmin: true });
      await keepDomainSessionsEnded(tx, user);
      // A superadmin may not sign in through an organization's SSO, so such sessions are revoked.
      await endSessions(tx, { userId: user.id, method: 'SSO' }, 'superadmin_granted');
      await recordEvent(tx, { type: 'user.superadmin_granted', userId: user.id });
    }

    return {
      id: user.id,
      email,
      found: created ? 'nothing' : before,
      passwordLink: (passwordHash ?? user.passwordHash) ? null : await issuePasswordLink(tx, user),
    };
  });
}

/** Keeps the account, but revokes its sessions, since their tokens carry the superadmin role. */
export async function removeSuperadmin(call: Call, input: { email: string }): Promise<void> {
  const found = await findUserByEmail(call, parseEmail(input));

  await transaction(call, async (tx) => {
    const user = found && (await lockUser(tx, found.id));
    if (!user?.superadmin) throw notFound('superadmin');

    await tx.db.em.nativeUpdate(User, user.id, { superadmin: false });
    await endSessions(tx, { userId: user.id }, 'superadmin_revoked');
    await recordEvent(tx, { type: 'user.superadmin_revoked', userId: user.id });
  });
}

export function listSuperadmins({ db, application }: Call): Promise<User[]> {
  const where = { directoryId: application.directoryId, superadmin: true };
  return db.em.find(User, where, { orderBy: { email: 'asc' } });
}
