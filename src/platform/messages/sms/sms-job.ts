import { z } from 'zod';
import { HOUR, MINUTE } from '../../clock.ts';
import type { JobKind } from '../../jobs/job-kind.ts';

const sms = z.object({
  to: z.string(),
  text: z.string(),
  /** When the code in the message expires, in Unix seconds. The message is not sent after that. */
  expiresAt: z.number(),
});

export type Sms = z.output<typeof sms>;

/** Every text holds a code that someone is waiting for, so there is only one class. */
export const smsJob: JobKind<Sms, 'awaited'> = {
  name: 'sms',
  payload: sms,
  classes: {
    awaited: {
      priority: 0,
      firstAttempts: { total: 8, per: { requester: 2, application: 6 } },
      retries: { total: 4, per: { requester: 1, application: 3 } },
    },
  },
  attemptSeconds: 15,
  options: {
    retryLimit: 15,
    retryDelay: 1,
    retryBackoff: true,
    retryDelayMax: MINUTE,
    expireInSeconds: MINUTE,
    retentionSeconds: HOUR,
    deleteAfterSeconds: HOUR,
  },
};
