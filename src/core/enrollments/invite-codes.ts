import { LockMode } from '@mikro-orm/core';
import { InviteCode, InviteCodeUse } from '../../db/entities/invite-code.ts';
import type { User } from '../../db/entities/user.ts';
import { addSeconds, HOUR } from '../../platform/clock.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { foldLookalikes, newReadableCode } from '../../platform/crypto/readable-code.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError } from '../../platform/errors/errors.ts';
import { type Call, guessByIp, limitByIp } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

/** Returns a random code of twelve characters, which is 60 bits. */
export function newInviteCode(): string {
  return newReadableCode({ groups: 3, length: 4 });
}

/** Hashes a typed code. It ignores case, spaces and dashes, and reads O as 0, and I and L as 1. */
export function hashInviteCode(call: Call, typed: string): string {
  const code = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
  return call.secrets.keyedHash('invite-code', foldLookalikes(code));
}

function emailHashOf(call: Call, { email }: User): string {
  return call.secrets.keyedHash('invite-code-use', email);
}

export function invalidInviteCode(): PosternError {
  return new PosternError('INVALID_CODE', errorTexts.wrongInviteCode());
}

/**
 * Returns an invite code of the call's application, or throws if it is unknown, expired or revoked.
 * It does not check whether any uses are left.
 */
async function readInviteCode(
  call: Call,
  typed: string,
  lockMode?: LockMode.PESSIMISTIC_WRITE,
): Promise<InviteCode> {
  const live = {
    codeHash: hashInviteCode(call, typed),
    applicationId: call.application.id,
    revokedAt: null,
    expiresAt: { $gt: call.clock.now() },
  };
  const code = await call.db.em.findOne(InviteCode, live, { lockMode });
  if (!code) throw invalidInviteCode();
  return code;
}

/** Like `readInviteCode`, under the rate limits on codes. Call it outside any transaction. */
export async function guessInviteCode(call: Call, typed: string): Promise<InviteCode> {
  await limitByIp(call, 'inviteCode');
  return guessByIp(call, 'wrongInviteCode', () => readInviteCode(call, typed));
}

/**
 * Spends one use of a code for a locked user, and returns false if they had already spent one.
 * Resubmitting within an hour succeeds even if the code is used up. That period is short, because
 * otherwise a used-up code would reveal forever who had used it.
 */
export async function spendInviteCode(tx: Call, typed: string, user: User): Promise<boolean> {
  const code = await readInviteCode(tx, typed, LockMode.PESSIMISTIC_WRITE);
  if (code.email !== null && code.email !== user.email) throw invalidInviteCode();

  const now = tx.clock.now();
  const use = { inviteCodeId: code.id, userId: user.id, emailHash: emailHashOf(tx, user) };
  const earlier = await tx.db.em.findOne(InviteCodeUse, use);
  const sentAgain = earlier !== null && addSeconds(earlier.createdAt, HOUR) > now;
  if (code.uses >= code.maxUses && !sentAgain) throw invalidInviteCode();
  if (earlier) return false;

  await tx.db.em.insert(InviteCodeUse, { ...use, id: newId(), createdAt: now });
  await tx.db.em.nativeUpdate(InviteCode, code.id, { uses: code.uses + 1 });
  await recordEvent(tx, {
    type: 'invite_code.used',
    userId: user.id,
    data: { inviteCodeId: code.id },
  });
  return true;
}

/** Returns the id of an unrevoked invite code that the user has used in the call's application. */
export async function findSpentInviteCodeId(call: Call, user: User): Promise<string | undefined> {
  const code = await call.db.kysely
    .selectFrom('invite_code_uses as u')
    .innerJoin('invite_codes as c', 'c.id', 'u.inviteCodeId')
    .select('c.id')
    .where('u.userId', '=', user.id)
    .where('u.emailHash', '=', emailHashOf(call, user))
    .where('c.applicationId', '=', call.application.id)
    .where('c.revokedAt', 'is', null)
    .limit(1)
    .executeTakeFirst();
  return code?.id;
}
