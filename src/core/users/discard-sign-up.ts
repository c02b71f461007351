import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

/**
 * Deletes the account at this address if it is a sign-up that was never verified or used, so that
 * it cannot keep the address from its real owner. An account stays if an admin has built on it.
 */
export async function discardWaitingSignUp(tx: Call, email: string): Promise<void> {
  const discarded = await tx.db.kysely
    .deleteFrom('users')
    .where('directoryId', '=', tx.application.directoryId)
    .where('email', '=', email)
    .where('status', '=', 'ACTIVE')
    .where('emailVerified', '=', false)
    .where('lastSignInAt', 'is', null)
    .where('importedAt', 'is', null)
    .where('provisionedAt', 'is', null)
    .where('passwordAssignedAt', 'is', null)
    .where('externalId', 'is', null)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('memberships')
            .select('memberships.id')
            .whereRef('memberships.userId', '=', 'users.id'),
        ),
      ),
    )
    .returning('id')
    .executeTakeFirst();

  if (discarded) await recordEvent(tx, { type: 'user.sign_up_discarded', userId: discarded.id });
}
