import { ThrottleRow } from '../db/entities/throttle.ts';
import { addSeconds, DAY, HOUR, MINUTE } from '../platform/clock.ts';
import { rateLimited } from '../platform/errors/errors.ts';
import type { Call } from './call/call.ts';

/**
 * Limits on guesses, sent codes and events. Unlike rate limits, they are exact, are counted in the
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
  guessesPerSession: {
    max: 5,
    seconds: DAY,
    of: 'Wrong codes in a row at the step-ups of a session',
  },
  guessesOfSessions: {
    max: 9,
    seconds: DAY,
    of: "Wrong codes at the step-ups of all a user's sessions",
  },
  passwordsPerSession: { max: 4, seconds: HOUR, of: 'Wrong passwords in a row from a session' },
  passwordsDuringLock: {
    max: 5,
    seconds: HOUR,
    of: "Wrong passwords that all a user's sessions try in spite of a lock",
  },
  resend: { max: 1, seconds: 30, of: 'Unused codes sent to a number or an address' },
  sendsPerDestination: { max: 10, seconds: HOUR, of: 'Codes sent to a number or an address' },
  sendsPerUser: {
    max: 20,
    seconds: HOUR,
    of: "Codes sent for a user's sign-ins, step-ups or new factors, each",
  },
  sendsPerSession: { max: 4, seconds: HOUR, of: 'Unused codes sent for the step-ups of a session' },
  proofOfWork: { max: 1, seconds: 10 * MINUTE, of: 'Uses of one proof of work' },
  // The window outlasts the longest that an assertion is accepted.
  clientAssertion: {
    max: 1,
    seconds: HOUR + 5 * MINUTE,
    of: "Uses of one OAuth client's assertion",
  },
  refusalEvents: {
    max: 3,
    seconds: 15 * MINUTE,
    of: 'Events for refusals with the same account, method and cause',
  },
};

export type ThrottleName = keyof typeof throttles;

function keyOf({ secrets, application }: Call, name: ThrottleName, subject: string): string {
  return secrets.keyedHash('throttle', `${name}:${application.directoryId}:${subject}`);
}

/** Counts one use, even over the limit, and returns how many the window has had. */
export function addUse(
  tx: Call,
  name: ThrottleName,
  subject: string,
): Promise<{ count: number; expiresAt: Date }> {
  const now = tx.clock.now();
  const expiresAt = addSeconds(now, throttles[name].seconds);

  // The count starts again at 1 once its window has ended.
  return tx.db.kysely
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
}

/**
 * Counts one use and returns how many are left, or throws RATE_LIMITED. The counter stays locked
 * until the transaction ends, so other uses by the same subject wait.
 */
export async function countUse(tx: Call, name: ThrottleName, subject: string): Promise<number> {
  const { max } = throttles[name];
  const { count, expiresAt } = await addUse(tx, name, subject);

  if (count <= max) return max - count;
  throw rateLimited((expiresAt.getTime() - tx.clock.now().getTime()) / 1000, max);
}

export async function uncountUse(tx: Call, name: ThrottleName, subject: string): Promise<void> {
  await tx.db.kysely
    .updateTable('throttles')
    .set((eb) => ({ count: eb('count', '-', 1) }))
    .where('key', '=', keyOf(tx, name, subject))
    .where('count', '>', 0)
    .execute();
}

/** Resets the counts of `subjects`, and returns whether any of them had a use. */
export async function forgetUses(
  tx: Call,
  name: ThrottleName,
  subjects: string[],
): Promise<boolean> {
  const key = subjects.map((subject) => keyOf(tx, name, subject));
  return (await tx.db.em.nativeDelete(ThrottleRow, { key, count: { $gt: 0 } })) > 0;
}
