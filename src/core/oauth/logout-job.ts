import { z } from 'zod';
import { DAY, HOUR, MINUTE } from '../../platform/clock.ts';
import type { JobKind } from '../../platform/jobs/job-kind.ts';

/** All that a logout token needs, because the grant and its client may be deleted meanwhile. */
const logout = z.object({
  url: z.string(),
  clientId: z.string(),
  publicId: z.string(),
  sessionId: z.string(),
  userId: z.string(),
  applicationId: z.string(),
  directoryId: z.string(),
});

export type Logout = z.output<typeof logout>;

/** The requester is the client, so one that hangs holds up only itself. */
export const logoutJob: JobKind<Logout, 'logout'> = {
  name: 'logout',
  payload: logout,
  classes: {
    logout: {
      priority: 0,
      firstAttempts: { total: 16, per: { requester: 4 } },
      retries: { total: 8, per: { requester: 2 } },
    },
  },
  attemptSeconds: 10,
  options: {
    retryLimit: 15,
    retryDelay: 2,
    retryBackoff: true,
    retryDelayMax: HOUR,
    expireInSeconds: MINUTE,
    retentionSeconds: DAY,
    deleteAfterSeconds: HOUR,
  },
};
