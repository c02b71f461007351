import type { Phrase, Value } from '../../../platform/languages/phrase.ts';
import type { MailClass } from '../../../platform/messages/mail/mail-job.ts';

/** A mail before its language is chosen. */
export interface Draft {
  subject: Phrase;
  /** What is not a phrase is left out, which suits `condition && phrase`. */
  paragraphs: (Phrase | false | null | undefined)[];
  action?: { label: Phrase; url: string } | null;
  code?: string;
  footnote?: Phrase;
  /** For how long its link or code works. The mail is of no use after that, and is given up. */
  validSeconds?: number;
  /** What an operator's template of this kind can name. Always give the same names. */
  variables?: Record<string, Value | null>;
}

/** What every mail may say of the application that sends it. */
export interface Sender {
  application: string;
  /** A button to its login page, if its policy names one. */
  signIn: Draft['action'];
}

/**
 * Whose request causes a message, which decides how far its browser may choose the language.
 *
 * - `recipient`: they have just asked for it, as for a link or a code.
 * - `recipientOrIntruder`: it tells of a change, and matters most if someone else made that.
 * - `someoneElse`: a stranger, an admin or background work.
 * - `inviter`: someone who knows the recipient, and so probably shares a language with them.
 */
export type Cause = 'recipient' | 'recipientOrIntruder' | 'someoneElse' | 'inviter';

/** One kind of mail. Operators name a kind and its variables, so those names never change. */
export interface MailKind<Facts> {
  /** When it is sent, for the reference. */
  about: string;
  class: MailClass;
  causedBy: Cause;
  /** What an operator's template must show. */
  needs?: 'link' | 'code';
  /** The facts of a preview. */
  sample: Facts;
  write(facts: Facts, sender: Sender): Draft;
}

export type NoFacts = Record<string, never>;

export const SAMPLE_LINK = 'https://example.com/link?token=sample';
export const SAMPLE_TIME = new Date('2027-01-15T09:30:00Z');

export function defineMail<Facts = NoFacts>(kind: MailKind<Facts>): MailKind<Facts> {
  return kind;
}
