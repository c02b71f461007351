import { mailJob } from '../platform/messages/mail/mail-job.ts';
import { type Brand, type MailContent, renderMail } from '../platform/messages/mail/render-mail.ts';
import type { Application } from './applications/application.ts';
import type { Policy } from './applications/policy.ts';
import type { Call } from './call/call.ts';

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
  return { name: application.name, logoUrl: application.policy.logoUrl };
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

/** Queues a mail in the call's transaction. `id` is the user whom it concerns, if there is one. */
export function sendMail(
  call: Call,
  recipient: { email: string; id?: string },
  content: MailContent,
): Promise<void> {
  const brand = brandOf(call.application);
  const mail = { to: recipient.email, fromName: brand.name, ...renderMail(brand, content) };
  const about = [mailSubjectOf(call, recipient.email), ...(recipient.id ? [recipient.id] : [])];
  return call.jobs.enqueue(call.db, mailJob, mail, { about });
}
