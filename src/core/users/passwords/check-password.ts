import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import type { Verdict } from '../../../platform/passwords/hasher.ts';
import { prepared } from '../../../platform/postgres/prepared-statements.ts';
import type { Call } from '../../call/call.ts';
import { recordEvent } from '../../events/record-event.ts';
import { recordRefusal } from '../../events/record-refusal.ts';
import { sendMail } from '../../mail.ts';
import { lockUser } from '../find-user.ts';

export const unlocked = {
  failedPasswordAttempts: 0,
  lastFailedPasswordAt: null,
  lockedUntil: null,
};

export function invalidCredentials(): PosternError {
  return new PosternError('INVALID_CREDENTIALS', errorTexts.wrongEmailOrPassword());
}

export async function countFailure(tx: Call, userId: string): Promise<void> {
  const { lockoutAttempts, lockoutDuration } = tx.config;
  const user = await lockUser(tx, userId);
  const now = tx.clock.now();

  // Tries go on during a lock, and only a few of those are recorded.
  const failed = { type: 'user.password_failed', userId } as const;
  if (user.lockedUntil && user.lockedUntil > now) return recordRefusal(tx, failed);
  await recordEvent(tx, failed);

  const last = user.lastFailedPasswordAt;
  const recent = last && addSeconds(last, lockoutDuration) > now;
  const attempts = recent ? user.failedPasswordAttempts + 1 : 1;
  if (attempts < lockoutAttempts) {
    const counted = { failedPasswordAttempts: attempts, lastFailedPasswordAt: now };
    await tx.db.em.nativeUpdate(User, userId, counted);
    return;
  }

  const lockedUntil = addSeconds(now, lockoutDuration);
  await tx.db.em.nativeUpdate(User, userId, { ...unlocked, lockedUntil });
  await recordEvent(tx, { type: 'user.locked', userId, data: { until: lockedUntil } });
  await sendMail(tx, user, 'passwordLocked', { attempts, seconds: lockoutDuration });
}

// Taking a row lock counts as a write. Outside a transaction it is the only one, so the commit need
// not wait for the disk.
const LOCKOUT = `
  select locked_until > $2 as locked, failed_password_attempts as failures,
         case when not $3 then set_config('synchronous_commit', 'off', true) end
  from users where id = $1 for key share`;
const LOCKOUT_IF_FREE = prepared(`${LOCKOUT} skip locked`);

async function readLockout({ db, clock }: Call, statement: string, userId: string) {
  const parameters = [userId, clock.now(), db.inTransaction];
  const [row] = await db.query<{ locked: boolean | null; failures: number }>(statement, parameters);
  return row;
}

/**
 * Returns whether the password is locked out, and resets the failure count if it is not. Call it
 * after verifying the hash, so that concurrent guesses cannot get past the lockout.
 */
async function isLocked(call: Call, userId: string): Promise<boolean> {
  // A locked user is waited for in a transaction, since only those are kept from filling the pool.
  const row =
    (await readLockout(call, LOCKOUT_IF_FREE, userId)) ??
    (await transaction(call, (tx) => readLockout(tx, LOCKOUT, userId)));
  if (!row || row.locked) return true;

  if (row.failures > 0) {
    await call.db.em.nativeUpdate(User, userId, { failedPasswordAttempts: 0 });
  }
  return false;
}

/** Replaces an outdated hash, unless the password has changed since `user` was read. */
export async function renewHash(call: Call, user: User, password: string): Promise<void> {
  const unchanged = { id: user.id, passwordHash: user.passwordHash };
  const passwordHash = await call.hasher.hash(password, user.signUpHash);
  await call.db.em.nativeUpdate(User, unchanged, { passwordHash });
}

/**
 * Returns whether a password is accepted: it must be valid, and not locked out. An accepted
 * password is rehashed if its hash is outdated.
 */
export async function acceptPassword(
  call: Call,
  user: User,
  password: string,
  { valid, needsRehash }: Verdict,
  { despiteLock }: { despiteLock: boolean },
): Promise<boolean> {
  if (!valid || ((await isLocked(call, user.id)) && !despiteLock)) return false;

  if (needsRehash) await renewHash(call, user, password);
  return true;
}

/**
 * Counts a failed attempt towards the lockout. Call it outside any transaction, and inside
 * `withEvenTiming`.
 */
export async function countRefusal(call: Call, user: User | null): Promise<void> {
  if (user?.passwordHash) await transaction(call, (tx) => countFailure(tx, user.id));
}
