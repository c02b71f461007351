import { type Call, signedInUser } from '../../core/call/call.ts';
import { Session } from '../../db/entities/session.ts';

/** Notes on the caller's session, whose user is locked, what its holder has just shown. */
export async function raiseSession(
  tx: Call,
  shown: string,
  changes: { mfa?: true; authTime?: Date },
): Promise<void> {
  const { id, amr } = await tx.db.em.findOneOrFail(Session, signedInUser(tx).session.id);
  await tx.db.em.nativeUpdate(Session, id, { ...changes, amr: [...new Set([...amr, shown])] });
}
