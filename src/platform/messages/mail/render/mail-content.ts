/** The content of a mail, in one language. Every field is plain text, and is escaped for HTML. */
export interface MailContent {
  /** By default English. */
  language?: string;
  subject: string;
  paragraphs: string[];
  /** `hint` introduces the URL, for mail clients that show no button. */
  action?: { label: string; url: string; hint?: string };
  code?: string;
  footnote?: string;
  /** Links under the mail, such as the one to the privacy policy. */
  footer?: { label: string; url: string }[];
}

export interface RenderedMail {
  subject: string;
  text: string;
  html: string;
}

/**
 * Removes line breaks, so that user-supplied text cannot inject a mail header or imitate a line
 * that Postern wrote, and the marks with which it could reverse the rest of a sentence.
 */
export function oneLine(text: string): string {
  return text
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .trim();
}
