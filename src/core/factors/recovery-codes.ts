import { RecoveryCode } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { foldLookalikes, newReadableCode } from '../../platform/crypto/readable-code.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { sendMail } from '../mail.ts';
import { normalizeCode } from './typed-code.ts';

const COUNT = 10;
const HALF_LENGTH = 5;

function hashOf({ secrets }: Call, userId: string, typed: string): string {
  const code = foldLookalikes(normalizeCode(typed));
  return secrets.keyedHash('recovery-code', `${userId}:${code}`);
}

/** Recognizes a recovery code by its length, which no other kind of code shares. */
export function looksLikeRecoveryCode(typed: string): boolean {
  return normalizeCode(typed).length === 2 * HALF_LENGTH;
}

export function countRecoveryCodes(call: Call, userId: string): Promise<number> {
  return call.db.em.count(RecoveryCode, { userId });
}

export async function replaceRecoveryCodes(tx: Call, userId: string): Promise<string[]> {
  const codes = Array.from({ length: COUNT }, () =>
    newReadableCode({ groups: 2, length: HALF_LENGTH }),
  );

  await tx.db.em.nativeDelete(RecoveryCode, { userId });
  await tx.db.em.insertMany(
    RecoveryCode,
    codes.map((code) => ({ id: newId(), userId, codeHash: hashOf(tx, userId, code) })),
  );
  return codes;
}

export async function spendRecoveryCode(tx: Call, user: User, typed: string): Promise<boolean> {
  const userId = user.id;
  const codeHash = hashOf(tx, userId, typed);
  if ((await tx.db.em.nativeDelete(RecoveryCode, { userId, codeHash })) === 0) return false;

  const remaining = await countRecoveryCodes(tx, userId);
  await recordEvent(tx, {
    type: 'mfa.recovery_code_used',
    userId,
    actorUserId: userId,
    data: { remaining },
  });
  await sendMail(tx, user, 'recoveryCodeUsed', { remaining });
  return true;
}
