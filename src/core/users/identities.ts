import { z } from 'zod';
import { Identity } from '../../db/entities/identity.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { conflict } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

const MAX_IDENTITIES = 20;

/** The `provider` of every identity that came through an SSO connection. */
export const SSO_PROVIDER = 'sso';

export const newIdentity = z.object({
  provider: z.string(),
  issuer: z.string(),
  subject: z.string(),
  email: z.string().nullable(),
});

export type NewIdentity = z.output<typeof newIdentity>;

export function findIdentity(
  call: Call,
  { issuer, subject }: NewIdentity,
): Promise<Identity | null> {
  return call.db.em.findOne(Identity, {
    directoryId: call.application.directoryId,
    issuer,
    subject,
  });
}

/** Gives a locked user an identity. If they have it already, it only notes its use. */
export async function addIdentity(
  tx: Call,
  userId: string,
  shown: NewIdentity,
): Promise<{ identity: Identity; added: boolean }> {
  const { provider, issuer, subject, email } = shown;
  const id = newId();

  await tx.db.query(
    `insert into identities
       (id, directory_id, user_id, provider, issuer, subject, email, created_at, last_used_at)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $8)
     on conflict (directory_id, issuer, subject) do update
       set provider = $4, email = coalesce($7, identities.email), last_used_at = $8
       where identities.user_id = $3`,
    [id, tx.application.directoryId, userId, provider, issuer, subject, email, tx.clock.now()],
  );

  const identity = await findIdentity(tx, shown);
  if (identity?.userId !== userId) {
    throw conflict('IDENTITY_TAKEN', 'That outside account already signs in another user.');
  }
  if (identity.id !== id) return { identity, added: false };

  if ((await tx.db.em.count(Identity, { userId })) > MAX_IDENTITIES) {
    throw conflict('LIMIT_REACHED', `A user has at most ${MAX_IDENTITIES} identities.`);
  }

  const data = { identityId: id, provider };
  await recordEvent(tx, { type: 'identity.linked', userId, actorUserId: userId, data });
  return { identity, added: true };
}

export async function removeIdentity(tx: Call, { id, userId, provider }: Identity): Promise<void> {
  await tx.db.em.nativeDelete(Identity, id);
  await recordEvent(tx, { type: 'identity.unlinked', userId, data: { identityId: id, provider } });
}
