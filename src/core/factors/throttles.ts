import { ThrottleRow } from '../../db/entities/throttle.ts';
import { addSeconds, DAY, HOUR, MINUTE } from '../../platform/clock.ts';
import { rateLimited } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';

/**
 * Limits on guesses and on sent codes. Unlike rate limits, they are exact, are counted in the
 * transaction of the action that they guard, and cannot be turned off.
 */
export const throttles = {
  guesses: { max: 10, seconds: 15 * MINUTE, of: 'Wrong codes for an account or an address' },
  dailyGuesses: { max: 30, seconds: DAY, of: 'Wrong codes for an account or an address' },
  guessesPerTicket: {
    max: 5,
    seconds: HOUR,
    of: 'Wrong answers to an MFA ticket, which then ends',
  },
  resend: { max: 1, seconds: 30, of: 'Unused codes sent to a number or an address' },
  sendsPerDestination: { max: 10, seconds: HOUR, of: 'Codes sent to a number or an address' },
  sendsPerUser: { max: 20, seconds: HOUR, of: 'Codes sent for the factors and step-ups of a user' },
};

export type ThrottleName = keyof typeof throttles;

function keyOf({ secrets, application }: Call, name: ThrottleName, subject: string): string {
  return secrets.keyedHash('throttle', `${name}:${application.directoryId}:${subject}`);
}

/**
 * Counts one use and returns how many are left, or throws RATE_LIMITED. The counter stays locked
 * until the transaction ends, so other uses by the same subject wait.
 */
export async function countUse(tx: Call, name: ThrottleName, subject: string): Promise<number> {
  const { max, seconds } = throttles[name];
  const now = tx.clock.now();
  const expiresAt = addSeconds(now, seconds);

  // The count starts again at 1 once its window has ended.
  const row = await tx.db.kysely
    .insertInto('throttles')
    .values({ key: keyOf(tx, name, subject), count: 1, expiresAt })
    .onConflict((conflict) =>
      conflict.column('key').doUpdateSet((eb) => {
        const ifCurrent = eb.case().when('throttles.expiresAt', '>', now);
        return {
          count: ifCurrent
            .then(eb('throttles.count', '+', 1))
            .else(1)
            .end(),
          expiresAt: ifCurrent.then(eb.ref('throttles.expiresAt')).else(expiresAt).end(),
        };
      }),
    )
    .returning(['count', 'expiresAt'])
    .executeTakeFirstOrThrow();

  if (row.count <= max) return max - row.count;
  throw rateLimited((row.expiresAt.getTime() - now.getTime()) / 1000, max);
}

export async function uncountUse(tx: Call, name: ThrottleName, subject: string): Promise<void> {
  await tx.db.kysely
    .updateTable('throttles')
    .set((eb) => ({ count: eb('count', '-', 1) }))
    .where('key', '=', keyOf(tx, name, subject))
    .where('count', '>', 0)
    .execute();
}

/**
 * Runs `check` if the subject has guesses left, and throws RATE_LIMITED if not. A null result
 * counts as a wrong guess, which the caller must commit with `keepChanges`. `exhausted` is true if
 * that was the last guess.
 */
export async function guess<Found>(
  tx: Call,
  subject: string,
  check: () => Promise<Found | null>,
): Promise<{ found: Found | null; exhausted: boolean }> {
  const leftToday = await countUse(tx, 'dailyGuesses', subject);
  const leftNow = await countUse(tx, 'guesses', subject);

  const found = await check();
  if (found === null) return { found, exhausted: leftToday === 0 || leftNow === 0 };

  await uncountUse(tx, 'dailyGuesses', subject);
  await uncountUse(tx, 'guesses', subject);
  return { found, exhausted: false };
}

async function forget(tx: Call, subjects: string[]): Promise<boolean> {
  const keys = subjects.flatMap((subject) => [
    keyOf(tx, 'dailyGuesses', subject),
    keyOf(tx, 'guesses', subject),
  ]);

  return (await tx.db.em.nativeDelete(ThrottleRow, { key: keys, count: { $gt: 0 } })) > 0;
}

/** Resets all of a user's counts of wrong guesses, and returns whether there were any. */
export function forgetGuesses(tx: Call, user: { id: string; email: string }): Promise<boolean> {
  const pools = ['factor', 'recovery', 'enrollment'].map((pool) => `${pool}:${user.id}`);
  return forget(tx, [...pools, `sign_in:${user.email}`]);
}

/**
 * Resets the count of wrong recovery codes after a password change, since someone with the old
 * password may have used up the guesses. Other counts stay: only recovery codes are long enough
 * that an attacker who can reset the password by mail gains nothing from more guesses.
 */
export async function forgetRecoveryGuesses(tx: Call, userId: string): Promise<void> {
  await forget(tx, [`recovery:${userId}`]);
}
