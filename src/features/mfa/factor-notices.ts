import type { Call } from '../../core/call/call.ts';
import { maskDestination } from '../../core/factors/factor-kinds.ts';
import { sendMail } from '../../core/mail.ts';
import type { Factor } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';

const NAMES = {
  TOTP: 'An authenticator app',
  SMS: 'A phone number',
  EMAIL: 'An address for codes',
  PASSKEY: 'A passkey',
};

export function sendNotice(tx: Call, user: User, subject: string, news: string): Promise<void> {
  const advice = 'If that was not you, reset your password and review your ways to sign in now.';
  return sendMail(tx, user, { class: 'notice', subject, paragraphs: [news, advice] });
}

/**
 * Notifies the user of a change to their factors. The label is left out, since an attacker who made
 * the change could use it to put their own text in the mail.
 */
export function sendFactorNotice(
  tx: Call,
  user: User,
  { kind, destination }: Factor,
  change: 'added to' | 'removed from',
): Promise<void> {
  const which = destination ? ` (${maskDestination(destination)})` : '';
  const news = `${NAMES[kind]}${which} was ${change} your ${tx.application.name} account.`;
  return sendNotice(tx, user, `${NAMES[kind]} was ${change} your account`, news);
}
