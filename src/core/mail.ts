import { getDomain } from 'tldts';
import { unixSeconds } from '../platform/clock.ts';
import { paletteOf } from '../platform/formats/palette.ts';
import type { Shares } from '../platform/jobs/job-kind.ts';
import { type MailClass, mailJob } from '../platform/messages/mail/mail-job.ts';
import { type Brand, type MailContent, renderMail } from '../platform/messages/mail/render-mail.ts';
import type { Application } from './applications/application.ts';
import type { Policy } from './applications/policy.ts';
import { traitsOf } from './call/actor-traits.ts';
import type { Call } from './call/call.ts';
import { requesterByIp } from './call/requester.ts';

export type LinkPage = keyof Policy['linkPages'];

/** Postern's own page for each kind of link. */
export const linkPaths: Record<LinkPage, string> = {
  verifyEmail: '/verify-email',
  resetPassword: '/reset-password',
  confirmEmailChange: '/confirm-email-change',
  magicLink: '/magic-link/verify',
  invitation: '/invitation',
};

export function brandOf(application: Application): Brand {
  const { logoUrl, colors, legalLinks } = application.policy;
  return { name: application.name, logoUrl, palette: paletteOf(colors), legalLinks };
}

/** Builds a mailed link from the settings alone, so a forged Host header cannot redirect it. */
export function linkTo(call: Call, page: LinkPage, token: string): string {
  const own = call.application.policy.linkPages[page];
  const url = new URL(own ?? call.config.baseUrl + linkPaths[page]);
  url.searchParams.set('token', token);
  return url.href;
}

/**
 * Returns the tag by which the queued mail to an address can be found and discarded. It includes
 * the directory, because the same address in another directory is a different account.
 */
export function mailSubjectOf({ application }: Call, email: string): string {
  return `${application.directoryId}:${email}`;
}

interface Recipient {
  email: string;
  emailVerified?: boolean;
  /** The user whom the mail concerns, if there is one. */
  id?: string;
}

interface OutgoingMail extends MailContent {
  class: MailClass;
  /** The organization on whose behalf it is sent, if there is one. */
  organizationId?: string;
  /** For how long its link or code works. The mail is of no use after that, and is given up. */
  validSeconds?: number;
}

/** Says whose share of the mail server a mail uses. */
function sharesOf(call: Call, recipient: Recipient, mail: OutgoingMail): Shares {
  const host = recipient.email.slice(recipient.email.lastIndexOf('@') + 1);

  // Bulk mail takes turns by person, so that more organizations or API keys gain them nothing.
  const person = mail.class === 'bulk' ? traitsOf(call.actor).principalId : null;

  return {
    requester: person ?? requesterByIp(call, { isVerified: recipient.emailVerified ?? false }),
    organization: mail.organizationId,
    application: call.application.id,
    // Subdomains cost nothing, so they count as the domain that was registered.
    domain: getDomain(host) ?? host,
  };
}

/** Queues a mail in the call's transaction. */
export function sendMail(call: Call, recipient: Recipient, mail: OutgoingMail): Promise<void> {
  const brand = brandOf(call.application);
  const rendered = {
    to: recipient.email,
    fromName: brand.name,
    ...renderMail(brand, mail),
    expiresAt: mail.validSeconds && unixSeconds(call.clock.now()) + mail.validSeconds,
  };

  return call.jobs.enqueue(call.db, mailJob, rendered, {
    class: mail.class,
    shares: sharesOf(call, recipient, mail),
    about: [mailSubjectOf(call, recipient.email), ...(recipient.id ? [recipient.id] : [])],
  });
}
