import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { type Call, signedInUser } from '../../call/call.ts';
import { recordRefusal } from '../../events/record-refusal.ts';
import { sendMail } from '../../mail.ts';
import { addUse, forgetUses, throttles, uncountUse } from '../../throttles.ts';
import { lockUser } from '../find-user.ts';
import { countFailure, renewHash } from './check-password.ts';

/** Each session has its own count, so that a stolen one cannot use up the owner's. */
export function limitOwnPassword(call: Call): Promise<void> {
  return call.rateLimits.spend('signInPerEmail', signedInUser(call).session.id);
}

/** Whoever can open sessions in another way must not get a guess at the password with each one. */
async function mayTryDuringLock(tx: Call, userId: string, valid: boolean): Promise<boolean> {
  const { count } = await addUse(tx, 'passwordsDuringLock', userId);
  if (count > throttles.passwordsDuringLock.max) return false;

  if (valid) await uncountUse(tx, 'passwordsDuringLock', userId);
  return true;
}

async function judge(tx: Call, valid: boolean): Promise<boolean> {
  const { user: caller, session } = signedInUser(tx);
  const user = await lockUser(tx, caller.id);
  const { max } = throttles.passwordsPerSession;

  const { count: tries } = await addUse(tx, 'passwordsPerSession', session.id);
  if (tries > max) {
    await recordRefusal(tx, { type: 'user.password_failed', userId: user.id });
    return false;
  }

  const isLocked = user.lockedUntil != null && user.lockedUntil > tx.clock.now();
  const mayTry = !isLocked || (tries === 1 && (await mayTryDuringLock(tx, user.id, valid)));
  if (valid && mayTry) {
    await forgetUses(tx, 'passwordsPerSession', [session.id]);
    await tx.db.em.nativeUpdate(User, user.id, { failedPasswordAttempts: 0 });
    return true;
  }

  if (user.passwordHash) await countFailure(tx, user.id);
  if (tries === max) await sendMail(tx, user, 'tooManyPasswords', {});
  return false;
}

/**
 * Verifies the password of a signed-in user, outside any transaction. A wrong one counts towards the
 * lockout, but a session is stopped before it can cause one alone. Anyone who knows the address can
 * cause one, so a session that has given no wrong password gets one try in spite of it.
 */
export async function checkOwnPassword(call: Call, account: User, password: string): Promise<void> {
  const { valid, needsRehash } = await call.hasher.verify(account.passwordHash ?? null, password);
  if (!(await transaction(call, (tx) => judge(tx, valid)))) {
    throw new PosternError('INVALID_CREDENTIALS', errorTexts.wrongPassword());
  }

  if (needsRehash) await renewHash(call, account, password);
}
