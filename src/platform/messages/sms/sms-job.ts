import { z } from 'zod';
import { HOUR, MINUTE } from '../../clock.ts';
import type { JobKind } from '../../job-queue.ts';

const sms = z.object({
  to: z.string(),
  text: z.string(),
  /** When the code in the message expires, in Unix seconds. The message is not sent after that. */
  expiresAt: z.number(),
});

export type Sms = z.output<typeof sms>;

export const smsJob: JobKind<Sms> = {
  name: 'sms',
  payload: sms,
  concurrency: 2,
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
