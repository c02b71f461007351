import { z } from 'zod';
import { type Call, guessByIp, limitByIp } from '../../../core/call/call.ts';
import { readChallenge, spendChallenge } from '../../../core/challenges.ts';
import { findEnrollment } from '../../../core/enrollments/enrollments.ts';
import { spendInviteCode } from '../../../core/enrollments/invite-codes.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { inTurnUntilHook } from '../../../core/hooks/leave-turn.ts';
import { enrollmentTicket } from '../../../core/sign-in/enrollment-ticket.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { claimantIn, recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { displayName } from '../../../core/users/profile-input.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { parseInput } from '../../../platform/formats/input.ts';

const redeemInput = z.object({
  ticket: z.string(),
  inviteCode: z.string(),
  displayName: displayName.default(null),
});

/**
 * Sets the display name only if there is none. The caller has not passed the second factor yet, so
 * they may not overwrite one.
 */
async function fillInName(tx: Call, user: User, name: string | null): Promise<void> {
  if (name === null || user.displayName !== null) return;

  await tx.db.em.nativeUpdate(User, user.id, { displayName: name, version: user.version + 1 });
  await recordEvent(tx, {
    type: 'user.updated',
    userId: user.id,
    actorUserId: user.id,
    data: { fields: ['displayName'] },
  });
}

async function redeem(
  tx: Call,
  proof: Proof,
  input: z.output<typeof redeemInput>,
): Promise<SignInResult> {
  const user = await lockUser(tx, proof.userId);
  await spendChallenge(tx, enrollmentTicket, input.ticket);

  // If an admin has approved the user in the meantime, the code is not needed and is not spent.
  const enrollment = await findEnrollment(tx, user.id);
  if (enrollment?.status !== 'ACTIVE') await spendInviteCode(tx, input.inviteCode, user);

  await fillInName(tx, user, input.displayName);
  return signIn(tx, proof);
}

/**
 * Resumes a sign-in that paused to ask for an invite code. If it fails, neither the ticket nor the
 * code is spent.
 */
export async function redeemInviteCode(call: Call, input: unknown): Promise<SignInResult> {
  const given = parseInput(redeemInput, input);
  const readProof = async () => (await readChallenge(call, enrollmentTicket, given.ticket)).data;

  return recordingRateLimits(
    call,
    () => claimantIn(readProof()),
    async () => {
      await limitByIp(call, 'inviteCode');
      const proof = await readProof();
      await call.rateLimits.spend('inviteCodePerUser', proof.userId);

      return inTurnUntilHook(
        call,
        (guess) => guessByIp(call, 'wrongInviteCode', guess),
        () => transaction(call, (tx) => redeem(tx, proof, given)),
      );
    },
  );
}
