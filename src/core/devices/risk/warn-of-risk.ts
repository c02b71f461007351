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

  await sendMail(tx, user, 'newSignIn', {
    ...(await describeUserAgent(tx.remote.userAgent)),
    isNewDevice: risk.reasons.includes('NEW_DEVICE'),
    isNewCountry: risk.reasons.includes('ATYPICAL_LOCATION'),
    country: tx.remote.country,
    ip: tx.remote.ip,
    at: tx.clock.now(),
    remedy: methodTraits[risk.method].remedy,
  });
}
