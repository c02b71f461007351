import type { Call } from '../../core/call/call.ts';
import { findLiveChallenges } from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { transaction } from '../../db/database.ts';
import { ChallengeRow } from '../../db/entities/challenge.ts';
import { emailChangeLink } from './change-email.ts';
import { lockOwnAccount } from './lock-own-account.ts';

export interface PendingEmailChange {
  email: string;
  expiresAt: Date;
}

/** Finds each user's pending change. A new request replaces the last, so a user has one at most. */
export async function findPendingEmailChanges(
  call: Call,
  userIds: string[],
): Promise<Map<string, PendingEmailChange>> {
  const links = await findLiveChallenges(call, emailChangeLink, userIds);

  return new Map(
    links.flatMap(({ userId, data, expiresAt }) =>
      userId ? [[userId, { email: data.email, expiresAt }]] : [],
    ),
  );
}

export function cancelEmailChange(call: Call): Promise<void> {
  return transaction(call, async (tx) => {
    const { id: userId } = await lockOwnAccount(tx);
    const cancelled = await tx.db.em.nativeDelete(ChallengeRow, {
      userId,
      purpose: emailChangeLink.purpose,
      spentAt: null,
      expiresAt: { $gt: tx.clock.now() },
    });

    if (cancelled > 0) await recordEvent(tx, { type: 'user.email_change_cancelled', userId });
  });
}
