import type { Call } from '../../core/call/call.ts';
import { wasDoneBefore } from '../../core/events/done-before.ts';
import { findAudienceHolders } from '../../core/oauth/audiences.ts';
import { Session } from '../../db/entities/session.ts';
import { badInput } from '../../platform/errors/errors.ts';
import type { Saving, Values } from './kind.ts';

/** One note for each count that is not zero, as in "Sessions that end: 3". */
export function countsOf(counts: Record<string, number>): string[] {
  return Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${what}: ${count}` : []));
}

export function countSessions(
  { db, clock }: Call,
  of: { applicationId: string } | { clientId: string } | { resourceId: string },
): Promise<number> {
  return db.em.count(Session, { ...of, revokedAt: null, expiresAt: { $gt: clock.now() } });
}

/** For a thing whose `secret` Postern makes if the file gives none, and rotates with an overlap. */
export function notesOnSecret({ stored, settings }: Saving<Values>, { secret }: Values): string[] {
  if (!secret || secret === stored?.values.secret) return [];
  if (!settings.secret)
    return ['It has a random secret that nobody knows. Set "secret" to choose one.'];
  return stored?.values.secret ? ['The old secret stays in use for another day.'] : [];
}

/** An id is an audience, so no other thing may have it, nor have had it while its tokens last. */
export async function checkPinnedId(tx: Call, id?: string): Promise<void> {
  if (id === undefined) return;

  if ((await findAudienceHolders(tx, id)).length > 0) {
    throw badInput('id', 'Is the id or the audience of another application or client.');
  }
  const wasDeleted =
    (await wasDoneBefore(tx, { type: 'application.deleted', data: { applicationId: id } })) ||
    (await wasDoneBefore(tx, { type: 'oauth_client.deleted', data: { clientId: id } }));
  if (wasDeleted) {
    throw badInput('id', 'Belonged to something that was deleted in the last day. Choose another.');
  }
}
