import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { maskDestination } from '../../core/factors/factor-kinds.ts';
import { CODE_SECONDS, countSend, sendCode } from '../../core/factors/sent-codes.ts';
import { countUse, throttles } from '../../core/throttles.ts';
import type { Factor } from '../../db/entities/factor.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, forbidden } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { textableNumber } from '../../platform/messages/sms/phone-number.ts';
import type { Question } from './check-answer.ts';

export interface CodeSent {
  kind: 'SMS' | 'EMAIL';
  destination: string;
  expiresIn: number;
  resendIn: number;
}

/** Checks the number again, since the settings may have changed after it was set up or imported. */
async function requireTextable({ config }: Call, destination: string): Promise<void> {
  if (config.production && !config.twilioAccountSid) {
    throw forbidden('FACTOR_KIND_UNAVAILABLE', errorTexts.cannotSendSms());
  }
  await textableNumber(config, 'factorId', destination);
}

export async function sendFactorCode(
  tx: Call,
  { purpose, user, boundTo }: Omit<Question, 'factors'>,
  { kind, destination }: Pick<Factor, 'kind' | 'destination'>,
): Promise<CodeSent> {
  if (!destination || (kind !== 'SMS' && kind !== 'EMAIL')) {
    throw badInput('factorId', untranslated('Must be an SMS or email factor.'));
  }
  if (kind === 'SMS') await requireTextable(tx, destination);

  const use = { purpose, kind, destination, boundTo };
  // Counted by purpose, so that a stolen session cannot use up the codes that a sign-in needs.
  await countUse(tx, 'sendsPerUser', `${purpose}:${user.id}`);
  await countSend(tx, use);
  await sendCode(tx, use, user);
  await recordEvent(tx, { type: 'mfa.code_sent', userId: user.id, data: { kind, purpose } });

  return {
    kind,
    destination: maskDestination(destination),
    expiresIn: CODE_SECONDS,
    resendIn: throttles.resend.seconds,
  };
}
