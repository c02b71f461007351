import { createTransport } from 'nodemailer';
import { type Clock, unixSeconds } from '../../clock.ts';
import type { Config } from '../../config/read-config.ts';
import { JobFailure } from '../../jobs/job-failures.ts';
import type { Attempt, JobHandler, JobResult } from '../../jobs/job-kind.ts';
import type { Log } from '../../log.ts';
import { domainOfSender, greetingName } from './greeting-name.ts';
import type { Mail } from './mail-job.ts';
import { senderOf } from './sender.ts';
import { smtpProblemOf } from './smtp-problems.ts';

export interface SmtpSettings {
  url: string;
  from: string;
  publicUrl: string;
}

/** The ways in which mail servers refuse an address that they may not send from. */
const MAY_CONCERN_SENDER = ['sender', 'sandbox', 'relay', 'refused'];

/** Options in the URL, such as `?name=`, win over these. */
export function smtpOptions({ url, from, publicUrl }: SmtpSettings) {
  return {
    url,
    name: greetingName(publicUrl, from),
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  };
}

/**
 * Mail clients decode `=?utf-8?...?=` in a header, which would let a name bring line breaks back.
 * An invisible character between the two signs keeps it the text that it is.
 */
function asHeaderText(text: string): string {
  return text.replaceAll('=?', '=\u2060?');
}

/** `send` gives the reply with which the server accepted the mail. */
export function smtpSender(settings: SmtpSettings): {
  send(mail: Mail, attempt: Omit<Attempt, 'retries'>): Promise<string>;
  close(): void;
} {
  const { from } = settings;
  const transport = createTransport(smtpOptions(settings));

  return {
    async send(mail, { jobId, signal }) {
      const { to, replyTo, language, text, html } = mail;
      const { name, address } = senderOf(from, mail);

      const { response } = await transport.sendMail({
        from: { name: asHeaderText(name), address },
        to: { name: '', address: to },
        replyTo: replyTo ? { name: '', address: replyTo } : undefined,
        // The id is the same on every attempt, so a mailbox can drop a duplicate delivery.
        messageId: `<${jobId}@${domainOfSender(from)}>`,
        headers: {
          'Auto-Submitted': 'auto-generated',
          ...(language && { 'Content-Language': language }),
        },
        subject: asHeaderText(mail.subject),
        text,
        html,
        signal,
      });
      return response ?? '';
    },
    close: () => transport.close(),
  };
}

export function smtpDelivery(
  url: string,
  from: string,
  { config, clock, log }: { config: Config; clock: Clock; log: Log },
): JobHandler<Mail> {
  const { send } = smtpSender({ url, from, publicUrl: config.publicUrl });

  async function deliver(mail: Mail, attempt: Attempt): Promise<JobResult> {
    const { jobId, signal } = attempt;

    try {
      await send(mail, attempt);
      return undefined;
    } catch (error) {
      const problem = smtpProblemOf(signal.aborted ? signal.reason : error, url, mail.to);
      const details = { jobId, cause: problem.message };

      if (mail.senderAddress && MAY_CONCERN_SENDER.includes(problem.reason)) {
        log.warn(details, 'A mail from mail.senderAddress was refused. Trying POSTERN_MAIL_FROM');
        return deliver({ ...mail, senderAddress: null }, attempt);
      }
      if (problem.reason !== 'recipient') throw new JobFailure(problem);

      log.warn(details, 'The mail server refused a recipient for good');
      return { dropped: 'recipient' };
    }
  }

  return async (mail, attempt) => {
    if (mail.expiresAt === undefined || mail.expiresAt > unixSeconds(clock.now())) {
      return deliver(mail, attempt);
    }

    log.warn({ jobId: attempt.jobId }, 'A mail was given up, because its link or code has expired');
    return { dropped: 'expired' };
  };
}
