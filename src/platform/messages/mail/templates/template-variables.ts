import { html } from '../../../formats/html.ts';
import { directionOf } from '../../../languages/language-tags.ts';
import { schemesOf } from '../render/mail-colors.ts';
import { type MailContent, oneLine } from '../render/mail-content.ts';
import type { MailBrand } from '../render-mail.ts';
import type { Variables } from './mustache.ts';

/** A mail in its recipient's language, with all that a template needs. */
export interface Letter {
  brand: MailBrand;
  content: MailContent;
  recipient: { email: string; displayName: string | null };
  /** The values that only its kind has. */
  facts: Record<string, string | null>;
  /** The link or code without which it is of no use. */
  needs?: 'link' | 'code';
}

const line = (text?: string | null) => (text ? oneLine(text) : null);

export function kindVariables({ facts }: Letter): Variables {
  return Object.fromEntries(Object.entries(facts).map(([name, text]) => [name, line(text)]));
}

/** What every template may name, apart from `content`. */
export function commonVariables(
  { brand, content, recipient }: Letter,
  format: 'html' | 'text',
): Variables {
  const { language = 'en', action } = content;
  const { light, dark } = schemesOf(brand);

  // Mustache would escape each slash, which some mail services do not expect in a link.
  const url = (text?: string | null) => (text && format === 'html' ? html`${text}` : line(text));

  return {
    subject: line(content.subject),
    paragraphs: content.paragraphs.map(oneLine),
    link: url(action?.url),
    linkLabel: line(action?.label),
    code: line(content.code),
    footnote: line(content.footnote),

    email: line(recipient.email),
    displayName: line(recipient.displayName),

    applicationName: line(brand.name),
    logoUrl: url(brand.logoUrl),
    termsUrl: url(brand.legalLinks?.terms),
    privacyUrl: url(brand.legalLinks?.privacy),
    helpUrl: url(brand.legalLinks?.help),
    language,
    direction: directionOf(language),

    buttonColor: light.button,
    buttonTextColor: light.onButton,
    backgroundColor: light.page,
    buttonColorDark: dark.button,
    buttonTextColorDark: dark.onButton,
    backgroundColorDark: dark.page,
  };
}
