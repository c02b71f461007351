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

/** One kind of mail. Operators name a kind and its variables, so those names never change. */
export interface MailKind<Facts> {
  /** When it is sent, for the reference. */
  about: string;
  class: MailClass;
  /**
   * Whether the browser that causes it is taken for the recipient's, and so may choose its
   * language. It is not, if the mail warns of a possible stranger or if someone else decides on it.
   */
  followsBrowser: boolean;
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
