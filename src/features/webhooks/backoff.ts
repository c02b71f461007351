import { addSeconds, DAY, HOUR, MINUTE } from '../../platform/clock.ts';

/** The pause after each failed attempt. A delivery is given up after about three days. */
export const PAUSES = [
  5,
  30,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  14 * HOUR,
  20 * HOUR,
  DAY,
];

/** Spreads out the retries of deliveries that failed at the same time. */
const JITTER = 0.1;

/**
 * Returns the pause that `Retry-After` asks for, in seconds or as a date, or 0 if it is invalid.
 */
function askedPause(retryAfter: string | null, now: Date): number {
  if (retryAfter === null) return 0;

  const isSeconds = /^\d+$/.test(retryAfter);
  const seconds = isSeconds ? Number(retryAfter) : (Date.parse(retryAfter) - now.getTime()) / 1000;
  return Math.min(seconds || 0, DAY);
}

/** When to try again after this many failures, or null to give up. */
export function nextAttemptAt(failures: number, retryAfter: string | null, now: Date): Date | null {
  const pause = PAUSES[failures - 1];
  if (pause === undefined) return null;

  const jittered = pause * (1 + Math.random() * JITTER);
  return addSeconds(now, Math.max(jittered, askedPause(retryAfter, now)));
}
