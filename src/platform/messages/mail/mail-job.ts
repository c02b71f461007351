import { z } from 'zod';
import { DAY, HOUR, MINUTE } from '../../clock.ts';
import type { JobKind } from '../../job-queue.ts';

const mail = z.object({
  to: z.string(),
  fromName: z.string(),
  subject: z.string(),
  text: z.string(),
  html: z.string(),
});

export type Mail = z.output<typeof mail>;

/** Retries start after about 2 seconds, slow to one in 5 minutes, and go on for about a day. */
export const mailJob: JobKind<Mail> = {
  name: 'mail',
  payload: mail,
  concurrency: 2,
  options: {
    retryLimit: 300,
    retryDelay: 1,
    retryBackoff: true,
    retryDelayMax: 5 * MINUTE,
    expireInSeconds: 2 * MINUTE,
    heartbeatSeconds: 15,
    retentionSeconds: 7 * DAY,
    deleteAfterSeconds: HOUR,
  },
};
