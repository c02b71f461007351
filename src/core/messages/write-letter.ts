import { paletteOf } from '../../platform/formats/palette.ts';
import { commonTexts } from '../../platform/languages/generated/shared-texts.ts';
import type { Translator } from '../../platform/languages/translator.ts';
import type { MailBrand } from '../../platform/messages/mail/render-mail.ts';
import type { Letter } from '../../platform/messages/mail/templates/template-variables.ts';
import type { Application } from '../applications/application.ts';
import { sharedTexts } from './kinds/shared-texts.ts';
import { type MailFacts, type MailName, mailKinds } from './mail-kinds.ts';
import type { Recipient } from './recipient.ts';

type Branded = Pick<Application, 'name' | 'policy'>;

export function mailBrandOf({ name, policy }: Branded): MailBrand {
  const { logoUrl, legalLinks } = policy;
  const own = policy.mail.colors;

  // The two accents are a pair: the pages' dark one would not suit a mail's own light one.
  const colors = own.accent
    ? own
    : { ...policy.colors, accentDark: own.accentDark ?? policy.colors.accentDark };
  return { name, logoUrl, legalLinks, palette: paletteOf(colors), backgrounds: own };
}

function footerOf({ policy }: Branded, t: Translator) {
  return (['help', 'privacy', 'terms'] as const).flatMap((name) => {
    const url = policy.legalLinks[name];
    return url ? [{ label: t(commonTexts[name]()), url }] : [];
  });
}

/** Writes a mail in the translator's language. */
export function writeLetter<Name extends MailName>(
  application: Branded,
  t: Translator,
  recipient: Recipient,
  name: Name,
  facts: MailFacts[Name],
): Letter & { validSeconds?: number } {
  const { write, needs } = mailKinds[name];
  const { signInUrl } = application.policy;
  const signIn = signInUrl ? { label: sharedTexts.signInButton(), url: signInUrl } : null;
  const {
    action,
    variables = {},
    ...draft
  } = write(facts, { application: application.name, signIn });

  return {
    brand: mailBrandOf(application),
    content: {
      language: t.locale,
      subject: t(draft.subject),
      paragraphs: draft.paragraphs.flatMap((phrase) => (phrase ? [t(phrase)] : [])),
      action: action
        ? { label: t(action.label), url: action.url, hint: t(sharedTexts.pasteLink()) }
        : undefined,
      code: draft.code,
      footnote: draft.footnote && t(draft.footnote),
      footer: footerOf(application, t),
    },
    facts: Object.fromEntries(
      Object.entries(variables).map(([key, value]) => [key, value === null ? null : t(value)]),
    ),
    recipient: {
      email: recipient.email,
      // Anyone can sign up with any address, and would get to put a text of theirs in its mail.
      displayName: (recipient.emailVerified && recipient.displayName) || null,
    },
    needs,
    validSeconds: draft.validSeconds,
  };
}

/** Writes a mail with made-up facts. */
export function sampleLetter<Name extends MailName>(
  application: Branded,
  t: Translator,
  name: Name,
): Letter {
  const recipient = { email: 'user@example.com', emailVerified: true, displayName: 'Sample User' };
  return writeLetter(application, t, recipient, name, mailKinds[name].sample);
}
