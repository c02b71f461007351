import type { BatchScope } from '../../../core/bulk/bulk-kind.ts';
import { recordNamedEvents } from '../../../core/events/named-events.ts';
import type { NewEvent } from '../../../core/events/record-event.ts';
import type { Invitation } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';

interface InvitationEvent extends NewEvent {
  /** The invitation, and any that it replaced. */
  invitations: Pick<Invitation, 'id' | 'email'>[];
}

/**
 * Records events, and keeps the invited addresses for the log. An address is tied to its account,
 * so that it is erased with the account even after that has moved to another address.
 */
export async function recordInvitationEvents(
  tx: BatchScope,
  events: InvitationEvent[],
): Promise<void> {
  const email = events.flatMap(({ invitations }) => invitations.map((one) => one.email));
  const owners = await tx.db.em.find(
    User,
    { directoryId: tx.application.directoryId, email, emailVerified: true },
    { fields: ['email'] },
  );
  const ownerIds = new Map(owners.map((owner) => [owner.email, owner.id]));

  await recordNamedEvents(
    tx,
    events.map(({ invitations, ...event }) => ({
      ...event,
      subjects: invitations.map(({ id, email }) => ({
        subject: id,
        email,
        userId: ownerIds.get(email) ?? null,
      })),
    })),
  );
}

/** Ties the invitations that were sent before an account existed to the account that accepts one. */
export async function tieInvitationsTo(tx: BatchScope, user: User, organizationId: string) {
  await tx.db.kysely
    .updateTable('event_subjects')
    .set({ userId: user.id })
    .where('email', '=', user.email)
    .where('organizationId', '=', organizationId)
    .where('userId', 'is', null)
    .execute();
}
