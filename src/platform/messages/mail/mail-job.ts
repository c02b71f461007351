import { z } from 'zod';
import { DAY, HOUR, MINUTE } from '../../clock.ts';
import type { JobKind } from '../../jobs/job-kind.ts';

const mail = z.object({
  to: z.string(),
  /** The application's name. */
  fromName: z.string(),
  /** What the application's policy says of the sender. It goes before POSTERN_MAIL_FROM. */
  senderName: z.string().nullish(),
  senderAddress: z.string().nullish(),
  replyTo: z.string().nullish(),
  language: z.string().optional(),
  subject: z.string(),
  text: z.string(),
  html: z.string(),
  /** When its link or code expires, in Unix seconds. It is not sent after that. */
  expiresAt: z.number().optional(),
});

export type Mail = z.output<typeof mail>;

/**
 * - `awaited`: someone has just asked for it and is watching their inbox, as for a link or a code.
 * - `notice`: it tells a user what happened to their account.
 * - `bulk`: one person can send it to many others, as with invitations.
 */
export type MailClass = 'awaited' | 'notice' | 'bulk';

/** Retries start after about 2 seconds, slow to one in 5 minutes, and go on for about a day. */
export const mailJob: JobKind<Mail, MailClass> = {
  name: 'mail',
  payload: mail,
  // A domain gets fewer slots than an application, or with only one application a domain that
  // hangs would take all that its users have.
  classes: {
    awaited: {
      priority: 2,
      firstAttempts: { total: 10, slow: 10, per: { requester: 2, domain: 6, application: 8 } },
      retries: { total: 5, per: { requester: 1, domain: 3, application: 4 } },
    },
    notice: {
      priority: 1,
      firstAttempts: { total: 4, per: { requester: 1, domain: 3 } },
      retries: { total: 3, per: { requester: 1, domain: 2 } },
    },
    bulk: {
      priority: 0,
      firstAttempts: { total: 6, per: { requester: 2, organization: 2, domain: 5 } },
      retries: { total: 3, per: { requester: 1, organization: 1, domain: 2 } },
    },
  },
  attemptSeconds: MINUTE,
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
