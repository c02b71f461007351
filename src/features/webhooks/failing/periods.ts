/** How long an endpoint must have failed, with no success, before its managers are warned. */
export const WARN_AFTER_DAYS = 1;

/**
 * The retries of one delivery end sooner than this, so one failed event disables nothing, however
 * rarely the endpoint is used.
 */
export const DISABLE_AFTER_DAYS = 5;

/**
 * Longer than any pause between retries. After this long without an attempt, nothing is known about
 * the endpoint, and its next failure counts as the first.
 */
export const FORGET_AFTER_DAYS = 2;
