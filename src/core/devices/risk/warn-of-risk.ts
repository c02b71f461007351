import type { User } from '../../../db/entities/user.ts';
import { HOUR, unixSeconds } from '../../../platform/clock.ts';
import { describeUserAgent } from '../../../platform/formats/describe-user-agent.ts';
import type { SignInMethod } from '../../applications/sign-in-methods.ts';
import { methodTraits } from '../../applications/sign-in-methods.ts';
import type { Call } from '../../call/call.ts';
import { recordEvent } from '../../events/record-event.ts';
import { sendMail } from '../../mail.ts';
import { browserKind, type RiskReason, saveHabits } from './habits.ts';

/** Limits the warnings, so that someone who has the password cannot flood the user's mailbox. */
const MAX_MAILS_PER_HOUR = 5;

const wording: Record<RiskReason, string> = {
  NEW_DEVICE: 'on a new device',
  ATYPICAL_LOCATION: 'from an unusual country',
};

const advice = {
  resetPassword: 'reset your password now, which signs everyone out',
  secureOtherAccounts:
    'sign out of your other sessions, and secure your mailbox and the accounts you sign in with',
};

function nameCountry(code: string): string {
  if (code === 'T1') return 'the Tor network';
  return new Intl.DisplayNames('en', { type: 'region' }).of(code) ?? code;
}

async function describeRemote({ remote, clock }: Call): Promise<string[]> {
  const { browser, system } = await describeUserAgent(remote.userAgent);
  const place = [remote.country && nameCountry(remote.country), remote.ip];

  return [
    `Device: ${[browser, system].filter(Boolean).join(' on ') || 'unknown'}`,
    `From: ${place.filter(Boolean).join(', ') || 'unknown'}`,
    `Time: ${clock.now().toUTCString()}`,
  ];
}

/**
 * Mails the user about an unusual sign-in. It runs before the second factor is requested, because
 * an attacker who is stopped there still has the password. The same browser and country cause no
 * second mail within an hour, whether they answer the MFA challenge or sign in again.
 */
export async function warnOfRisk(
  tx: Call,
  user: User,
  risk: { reasons: RiskReason[]; method: SignInMethod },
): Promise<void> {
  const at = unixSeconds(tx.clock.now());
  const about = `${browserKind(tx)} ${tx.remote.country ?? ''}`;
  const recent = (user.signInHabits?.warnings ?? []).filter((sent) => at < sent.at + HOUR);
  if (recent.some((sent) => sent.about === about)) return;

  await recordEvent(tx, { type: 'session.risk_noticed', userId: user.id, data: risk });
  if (recent.length >= MAX_MAILS_PER_HOUR) return;

  await saveHabits(tx, user, { warnings: [...recent, { about, at }] });

  const how = risk.reasons.map((reason) => wording[reason]).join(' and ');
  await sendMail(tx, user, {
    class: 'notice',
    subject: 'New sign-in to your account',
    paragraphs: [
      `Someone signed in to your ${tx.application.name} account, or got as far as its second factor, ${how}.`,
      ...(await describeRemote(tx)),
      `If that was you, there is nothing to do. If not, ${advice[methodTraits[risk.method].remedy]}.`,
    ],
  });
}
