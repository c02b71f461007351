import { createTransport } from 'nodemailer';
import { type Clock, unixSeconds } from '../../clock.ts';
import type { JobHandler } from '../../jobs/job-kind.ts';
import type { Log } from '../../log.ts';
import type { Mail } from './mail-job.ts';

/**
 * Returns whether the mail server rejected the recipient permanently (5xx). A 5xx reply to the
 * sender or the login does not count: the operator can fix that, so the mail is retried.
 */
function isRejectedRecipient(error: unknown): boolean {
  return (
    error instanceof Error &&
    'command' in error &&
    error.command === 'RCPT TO' &&
    'responseCode' in error &&
    Number(error.responseCode) >= 500
  );
}

export function smtpDelivery(
  url: string,
  from: string,
  { clock, log }: { clock: Clock; log: Log },
): JobHandler<Mail> {
  const transport = createTransport({
    url,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  });
  const domain = /@([^>\s]+)/.exec(from)?.[1];

  return async ({ to, fromName, subject, text, html, expiresAt }, { jobId, signal }) => {
    if (expiresAt !== undefined && expiresAt <= unixSeconds(clock.now())) {
      return log.warn({ jobId }, 'A mail was given up, because its link or code has expired');
    }

    try {
      await transport.sendMail({
        from: from.includes('<') ? from : { name: fromName, address: from },
        to: { name: '', address: to },
        // The id is the same on every attempt, so a mailbox can drop a duplicate delivery.
        messageId: `<${jobId}@${domain}>`,
        headers: { 'Auto-Submitted': 'auto-generated' },
        subject,
        text,
        html,
        signal,
      });
    } catch (err) {
      if (!isRejectedRecipient(err)) throw err;
      log.warn({ err, jobId }, 'The mail server refused a recipient for good');
    }
  };
}
