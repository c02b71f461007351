import { type Call, limitByIp } from '../../core/call/call.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import { createProofOfWork, spendProofOfWork } from './proof-of-work.ts';
import { spendTurnstileToken } from './turnstile.ts';

/** The longest token that Turnstile makes. A proof of work is shorter. */
const MAX_ANSWER_LENGTH = 2048;

export async function createBotChallenge(call: Call) {
  const kind = call.application.policy.botCheck;
  if (kind === 'NONE') return { kind };
  if (kind === 'TURNSTILE') return { kind, turnstileSiteKey: call.config.turnstileSiteKey };

  await limitByIp(call, 'botCheck');
  return { kind, proofOfWork: await createProofOfWork(call) };
}

/** Spends the request's answer, so each mutation of a document needs one of its own. */
export async function requireBotCheck(call: Call): Promise<void> {
  const kind = call.application.policy.botCheck;
  if (kind === 'NONE') return;

  const answer = call.remote.botCheck;
  if (!answer) {
    throw forbidden('BOT_CHECK_REQUIRED', errorTexts.botCheckMissing());
  }

  await limitByIp(call, 'botCheck');
  const spend = kind === 'TURNSTILE' ? spendTurnstileToken : spendProofOfWork;
  if (answer.length <= MAX_ANSWER_LENGTH && (await spend(call, answer))) return;

  throw forbidden('BOT_CHECK_FAILED', errorTexts.botCheckFailed());
}
