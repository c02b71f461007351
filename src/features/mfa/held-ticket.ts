import type { Call } from '../../core/call/call.ts';
import { readChallenge } from '../../core/challenges.ts';
import type { TicketKind } from '../../core/sign-in/mfa-tickets.ts';
import type { Proof } from '../../core/sign-in/proof.ts';
import { asRefusedSignIn } from '../../core/sign-in/refusals.ts';
import { checkAccount } from '../../core/sign-in/steps/check-account.ts';
import { lockUser } from '../../core/users/find-user.ts';
import type { User } from '../../db/entities/user.ts';

export interface HeldTicket {
  id: string;
  user: User;
  proof: Proof;
}

/**
 * Reads a ticket and locks its user. Every use of a ticket takes that lock, so nobody else can
 * spend the ticket before this transaction ends.
 */
export async function holdTicket(tx: Call, kind: TicketKind, token: string): Promise<HeldTicket> {
  const { userId } = await readChallenge(tx, kind, token);
  const user = await lockUser(tx, userId);

  // Read again, since the previous holder of the lock may have spent the ticket.
  const { id, data } = await readChallenge(tx, kind, token);
  await checkAccount(tx, { user, proof: data.proof }).catch((error: unknown) => {
    throw asRefusedSignIn(tx, data.proof, error);
  });
  return { id, user, proof: data.proof };
}
