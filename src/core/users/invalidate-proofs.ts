import { ChallengeRow } from '../../db/entities/challenge.ts';
import { Factor } from '../../db/entities/factor.ts';
import { SentCode } from '../../db/entities/sent-code.ts';
import { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';

/** These links open no session and name their address, so a change of credentials spares them. */
export const VERIFY_EMAIL_PURPOSE = 'verify-email';

/** Ends every link, code, ticket and pending factor of a locked user, and gives the new row. */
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
