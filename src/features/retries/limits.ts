import { DAY, MINUTE } from '../../platform/clock.ts';

export const MAX_KEY_LENGTH = 255;
/** A shorter key may be a counter or a constant, which unrelated anonymous callers could share. */
export const RANDOM_KEY_LENGTH = 20;

/** A larger answer is not stored, and a repeat of its request gets ANSWER_GONE. */
export const MAX_STORED_BYTES = 131_072;
/** Storing an answer that is larger than this spends the budget `largeAnswer`. */
export const LARGE_ANSWER_BYTES = 16_384;

export const KEY_SECONDS = DAY;
/** A request with no answer after this long is assumed to have died with its replica. */
export const RUN_SECONDS = MINUTE;
/** How long a retry waits for the first request to finish, before it is told to try again. */
export const WAIT_SECONDS = 10;
