import { type Call, signedInUser } from '../../core/call/call.ts';
import { Session } from '../../db/entities/session.ts';

/**
 * Records on the caller's session that they have just authenticated with `method`, an `amr` value.
 * The user must be locked.
 */
export async function raiseSession(
  tx: Call,
  method: string,
  changes: { mfa?: true; authTime?: Date },
): Promise<void> {
  const { id, amr } = await tx.db.em.findOneOrFail(Session, signedInUser(tx).session.id);
  await tx.db.em.nativeUpdate(Session, id, { ...changes, amr: [...new Set([...amr, method])] });
}
