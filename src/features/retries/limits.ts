import { DAY, MINUTE } from '../../platform/clock.ts';

export const MAX_KEY_LENGTH = 255;
/** A shorter key may be a counter or a constant, which strangers would share. */
export const RANDOM_KEY_LENGTH = 20;

export const KEY_SECONDS = DAY;
/** A run that has given no answer by then is taken to have died with its replica. */
export const RUN_SECONDS = MINUTE;
/** How long a repeat waits for the first run, before it is told to come back. */
export const WAIT_SECONDS = 10;
