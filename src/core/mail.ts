import { messageOf } from '../platform/errors/problem.ts';
import { paletteOf } from '../platform/formats/palette.ts';
import type { RenderedMail } from '../platform/messages/mail/render/mail-content.ts';
import { type Brand, renderMail } from '../platform/messages/mail/render-mail.ts';
import { applyTemplates } from '../platform/messages/mail/templates/apply-templates.ts';
import type { Letter } from '../platform/messages/mail/templates/template-variables.ts';
import type { Application } from './applications/application.ts';
import type { Policy } from './applications/policy.ts';
import type { Call } from './call/call.ts';
import { findTemplates } from './messages/find-templates.ts';
import { type MailFacts, type MailName, mailKinds } from './messages/mail-kinds.ts';
import { queueMail } from './messages/queue-mail.ts';
import { type Recipient, translatorForRecipient } from './messages/recipient.ts';
import { writeLetter } from './messages/write-letter.ts';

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

/** A template that fails must not cost anyone their sign-in, so the built-in mail goes instead. */
async function render(
  call: Call,
  kind: MailName,
  letter: Letter,
  language: string,
): Promise<RenderedMail> {
  const { own, layout } = await findTemplates(call, kind, language);

  try {
    return applyTemplates(letter, own, layout);
  } catch (error) {
    const details = { applicationId: call.application.id, kind, language, cause: messageOf(error) };
    call.log.warn(details, 'A mail template failed, so the built-in mail was sent');
    return renderMail(letter.brand, letter.content);
  }
}

/**
 * Writes one of the mails in `messages/kinds/` in its recipient's language, and queues it in the
 * call's transaction.
 */
export async function sendMail<Name extends MailName>(
  call: Call,
  recipient: Recipient,
  name: Name,
  facts: MailFacts[Name],
  onBehalfOf: { organizationId?: string | null } = {},
): Promise<void> {
  const kind = mailKinds[name];
  const t = await translatorForRecipient(call, recipient, kind.causedBy);
  const letter = writeLetter(call.application, t, recipient, name, facts);

  await queueMail(call, recipient, {
    ...(await render(call, name, letter, t.locale)),
    ...onBehalfOf,
    class: kind.class,
    language: t.locale,
    validSeconds: letter.validSeconds,
  });
}
