import { getDomain } from 'tldts';
import { unixSeconds } from '../../platform/clock.ts';
import type { Shares } from '../../platform/jobs/job-kind.ts';
import { type Mail, type MailClass, mailJob } from '../../platform/messages/mail/mail-job.ts';
import type { RenderedMail } from '../../platform/messages/mail/render/mail-content.ts';
import type { Application } from '../applications/application.ts';
import { adminKeyOf, traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { requesterByIp } from '../call/requester.ts';
import type { Recipient } from './recipient.ts';

interface OutgoingMail extends RenderedMail {
  class: MailClass;
  language?: string;
  /** The organization on whose behalf it is sent, if there is one. */
  organizationId?: string | null;
  /** For how long its link or code works. The mail is of no use after that, and is given up. */
  validSeconds?: number;
}

/**
 * Returns the tag by which the queued mail to an address can be found and discarded. It includes
 * the directory, because the same address in another directory is a different account.
 */
export function mailSubjectOf({ application }: Call, email: string): string {
  return `${application.directoryId}:${email}`;
}

export function senderFields({
  name,
  policy,
}: Pick<Application, 'name' | 'policy'>): Pick<
  Mail,
  'fromName' | 'senderName' | 'senderAddress' | 'replyTo'
> {
  const { senderName, senderAddress, replyTo } = policy.mail;
  return { fromName: name, senderName, senderAddress, replyTo };
}

/** Says whose share of the mail server a mail uses. */
function sharesOf(call: Call, recipient: Recipient, mail: OutgoingMail): Shares {
  const host = recipient.email.slice(recipient.email.lastIndexOf('@') + 1);

  // Bulk mail takes turns by person, so that more organizations or API keys gain them nothing.
  const sender = traitsOf(call.actor).principalId ?? adminKeyOf(call.actor)?.id;
  const person = mail.class === 'bulk' ? sender : null;

  return {
    requester: person ?? requesterByIp(call, { isVerified: recipient.emailVerified ?? false }),
    organization: mail.organizationId ?? undefined,
    application: call.application.id,
    // Subdomains cost nothing, so they count as the domain that was registered.
    domain: getDomain(host) ?? host,
  };
}

/** Queues a finished mail in the call's transaction. */
export function queueMail(call: Call, recipient: Recipient, mail: OutgoingMail): Promise<void> {
  const { subject, text, html, language, validSeconds } = mail;
  const payload = {
    ...senderFields(call.application),
    to: recipient.email,
    subject,
    text,
    html,
    language,
    expiresAt: validSeconds && unixSeconds(call.clock.now()) + validSeconds,
  };

  return call.jobs.enqueue(call.db, mailJob, payload, {
    class: mail.class,
    shares: sharesOf(call, recipient, mail),
    about: [mailSubjectOf(call, recipient.email), ...(recipient.id ? [recipient.id] : [])],
  });
}
