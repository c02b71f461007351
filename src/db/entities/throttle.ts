import { defineEntity, p } from '@mikro-orm/core';
import { time } from '../columns.ts';

/** A count of guesses or of sent codes in one window of time. */
export const ThrottleRow = defineEntity({
  name: 'Throttle',
  tableName: 'throttles',
  properties: {
    /** A keyed hash of which limit this is and whose attempts it counts. */
    key: p.text().primary(),
    count: p.integer(),
    expiresAt: time,
  },
  indexes: [{ properties: ['expiresAt'] }],
});
