import { ChallengeRow } from '../../db/entities/challenge.ts';
import { Factor } from '../../db/entities/factor.ts';
import { SentCode } from '../../db/entities/sent-code.ts';
import { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';

/**
 * Verification links survive a change of credentials, because they open no session and are bound to
 * one email address.
 */
export const VERIFY_EMAIL_PURPOSE = 'verify-email';

/**
 * Invalidates a locked user's links, codes, tickets and pending factors, except for email
 * verification links. Returns the updated user.
 */
export async function invalidateProofs(tx: Call, user: User): Promise<User> {
  const credentialsVersion = user.credentialsVersion + 1;

  await tx.db.em.nativeUpdate(User, user.id, { credentialsVersion });
  await tx.db.em.nativeDelete(ChallengeRow, {
    userId: user.id,
    purpose: { $ne: VERIFY_EMAIL_PURPOSE },
  });
  await tx.db.em.nativeDelete(SentCode, { userId: user.id });
  await tx.db.em.nativeDelete(Factor, { userId: user.id, confirmedAt: null });
  return { ...user, credentialsVersion };
}
