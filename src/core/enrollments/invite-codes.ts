import { LockMode } from '@mikro-orm/core';
import { InviteCode, InviteCodeUse } from '../../db/entities/invite-code.ts';
import type { User } from '../../db/entities/user.ts';
import { addSeconds, HOUR } from '../../platform/clock.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { foldLookalikes, newReadableCode } from '../../platform/crypto/readable-code.ts';
import { PosternError } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

/** Twelve characters are 60 bits. */
export function newInviteCode(): string {
  return newReadableCode({ groups: 3, length: 4 });
}

/** Letter case, spaces, dashes and the letters that people take for 0 and 1 do not matter. */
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
  return new PosternError(
    'INVALID_CODE',
    'The invite code is wrong, expired, used up or meant for another address.',
  );
}

/** A code of the call's application that is neither expired nor revoked. It may be used up. */
export async function readInviteCode(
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

/**
 * Spends one use for a locked user, and says whether it did. A form that is sent again spends no
 * second one. That grace is short, or a used-up code would tell for ever who had used it.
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

/** The code of the call's application on which a user has spent a use, unless it was revoked. */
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
