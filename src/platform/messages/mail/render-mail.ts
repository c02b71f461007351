import type { Palette } from '../../formats/palette.ts';
import { htmlBody, htmlLayout } from './render/built-in-html.ts';
import { textBody, textLayout } from './render/built-in-text.ts';
import { type Backgrounds, schemesOf } from './render/mail-colors.ts';
import { type MailContent, oneLine, type RenderedMail } from './render/mail-content.ts';

/**
 * The name and logo on a mail or a page. They are the application's, because its users do not know
 * Postern.
 */
export interface Brand {
  name: string;
  logoUrl: string | null;
  /** Without one, Postern's own colours are used. */
  palette?: Palette | null;
  legalLinks?: Record<'terms' | 'privacy' | 'help', string | null>;
}

export type MailBrand = Brand & { backgrounds?: Backgrounds };

/** Renders a mail with no template of the operator's. */
export function renderMail(brand: MailBrand, content: MailContent): RenderedMail {
  const subject = oneLine(content.subject);
  const titled = { ...content, subject };
  const schemes = schemesOf(brand);

  return {
    subject,
    text: textLayout(brand.name, content, textBody(content)),
    html: htmlLayout(brand, titled, schemes, htmlBody(titled, schemes.light)).toString(),
  };
}
