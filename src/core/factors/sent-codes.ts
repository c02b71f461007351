import { randomInt } from 'node:crypto';
import { SentCode } from '../../db/entities/sent-code.ts';
import type { User } from '../../db/entities/user.ts';
import { addSeconds, MINUTE, unixSeconds } from '../../platform/clock.ts';
import { safeEqual } from '../../platform/crypto/tokens.ts';
import { smsJob } from '../../platform/messages/sms/sms-job.ts';
import type { Call } from '../call/call.ts';
import { requesterByIp } from '../call/requester.ts';
import { sendMail } from '../mail.ts';
import { type CodeMessage, writeSms } from '../messages/write-sms.ts';
import { countUse, uncountUse } from '../throttles.ts';
import { normalizeCode } from './typed-code.ts';

export const CODE_SECONDS = 10 * MINUTE;
const MAX_ATTEMPTS = 5;

const MESSAGES = {
  enrollment: 'factorSetupCode',
  mfa: 'secondFactorCode',
  step_up: 'stepUpCode',
  sign_in: 'signInCode',
} satisfies Record<string, CodeMessage>;

export type CodePurpose = keyof typeof MESSAGES;

/** Where a code is sent and what it is for. The code is accepted only for exactly that use. */
export interface CodeUse {
  purpose: CodePurpose;
  kind: 'SMS' | 'EMAIL';
  destination: string;
  /** The id of the ticket, session, pending factor or application that it belongs to. */
  boundTo: string;
}

function keyOf({ secrets }: Call, { purpose, destination, boundTo }: CodeUse): string {
  return secrets.keyedHash('sent-code-use', `${purpose}:${boundTo}:${destination}`);
}

/**
 * Returns the throttle's subject. It includes the purpose, so that someone who sets up another
 * person's number as a factor cannot use up that person's allowance of sign-in codes.
 */
function throttled({ purpose, destination }: CodeUse): string {
  return `${purpose}:${destination}`;
}

/** Each session has its own delay, so that a stolen one cannot keep the owner waiting. */
function delayed(use: CodeUse): string {
  return use.purpose === 'step_up' ? `${throttled(use)}:${use.boundTo}` : throttled(use);
}

export async function countSend(tx: Call, use: CodeUse): Promise<void> {
  if (use.purpose === 'step_up') await countUse(tx, 'sendsPerSession', use.boundTo);
  await countUse(tx, 'sendsPerDestination', throttled(use));
  await countUse(tx, 'resend', delayed(use));
}

async function deliver(tx: Call, use: CodeUse, code: string, user?: User): Promise<void> {
  const name = MESSAGES[use.purpose];
  const isVerified = use.purpose !== 'enrollment' && user?.emailVerified === true;

  if (use.kind === 'EMAIL') {
    const recipient = { ...user, email: use.destination, emailVerified: isVerified };
    await sendMail(tx, recipient, name, { code, seconds: CODE_SECONDS });
    return;
  }

  const sms = {
    to: use.destination,
    text: await writeSms(tx, user ?? {}, name, code),
    expiresAt: unixSeconds(tx.clock.now()) + CODE_SECONDS,
  };
  await tx.jobs.enqueue(tx.db, smsJob, sms, {
    class: 'awaited',
    shares: { requester: requesterByIp(tx, { isVerified }), application: tx.application.id },
    about: user ? [user.id] : [],
  });
}

/** Sends a new code, which replaces any earlier one for the same use. Call `countSend` first. */
export async function sendCode(tx: Call, use: CodeUse, user?: User): Promise<void> {
  const key = keyOf(tx, use);
  const code = String(randomInt(1_000_000)).padStart(6, '0');

  await tx.db.em.nativeDelete(SentCode, { key });
  await tx.db.em.insert(SentCode, {
    key,
    userId: user?.id,
    codeHash: tx.secrets.keyedHash('sent-code', `${key}:${code}`),
    attempts: 0,
    expiresAt: addSeconds(tx.clock.now(), CODE_SECONDS),
  });
  await deliver(tx, use, code, user);
}

/**
 * Checks a code, and deletes it if it is correct. Counting the attempt locks the row, so only one
 * of several concurrent callers succeeds.
 */
export async function spendSentCode(tx: Call, use: CodeUse, typed: string): Promise<boolean> {
  const key = keyOf(tx, use);
  const row = await tx.db.kysely
    .updateTable('sent_codes')
    .set((eb) => ({ attempts: eb('attempts', '+', 1) }))
    .where('key', '=', key)
    .where('attempts', '<', MAX_ATTEMPTS)
    .where('expiresAt', '>', tx.clock.now())
    .returning('codeHash')
    .executeTakeFirst();

  const given = tx.secrets.keyedHash('sent-code', `${key}:${normalizeCode(typed)}`);
  if (!row || !safeEqual(row.codeHash, given)) return false;

  await tx.db.em.nativeDelete(SentCode, { key });
  // The user has received this code, so they may ask for another without the resend delay.
  await uncountUse(tx, 'resend', delayed(use));
  if (use.purpose === 'step_up') await uncountUse(tx, 'sendsPerSession', use.boundTo);
  return true;
}
