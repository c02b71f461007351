import type { Call } from '../call/call.ts';
import { countUse, forgetUses, uncountUse } from '../throttles.ts';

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

/**
 * Like `guess`, for a step-up. Wrong codes count against the account as any do, but a session gets
 * only a part of its guesses, and all sessions together not quite all. A thief with a session then
 * stops neither the step-up of another session nor a new sign-in.
 */
export async function guessInSession<Found>(
  tx: Call,
  subject: string,
  sessionId: string,
  check: () => Promise<Found | null>,
): Promise<{ found: Found | null; exhausted: boolean }> {
  const leftHere = await countUse(tx, 'guessesPerSession', `${subject}:${sessionId}`);
  const leftInAll = await countUse(tx, 'guessesOfSessions', subject);

  const outcome = await guess(tx, subject, check);
  if (outcome.found === null) {
    return { found: null, exhausted: outcome.exhausted || leftHere === 0 || leftInAll === 0 };
  }

  await forgetUses(tx, 'guessesPerSession', [`${subject}:${sessionId}`]);
  await uncountUse(tx, 'guessesOfSessions', subject);
  return outcome;
}

async function forget(tx: Call, subjects: string[]): Promise<boolean> {
  const hadAny = [
    await forgetUses(tx, 'dailyGuesses', subjects),
    await forgetUses(tx, 'guesses', subjects),
    await forgetUses(tx, 'guessesOfSessions', subjects),
  ];
  return hadAny.includes(true);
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
