import { z } from 'zod';
import { Identity } from '../../db/entities/identity.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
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

/** Links an identity to a locked user. If it is already linked to them, this records its use. */
export async function addIdentity(
  tx: Call,
  userId: string,
  proven: NewIdentity,
): Promise<{ identity: Identity; added: boolean }> {
  const { provider, issuer, subject, email } = proven;
  const id = newId();
  const { directoryId } = tx.application;
  const now = tx.clock.now();
  const latest = { provider, email: email ?? undefined, lastUsedAt: now };

  await tx.db.kysely
    .insertInto('identities')
    .values({ id, directoryId, userId, issuer, subject, createdAt: now, ...latest })
    .onConflict((clash) =>
      clash
        .columns(['directoryId', 'issuer', 'subject'])
        .doUpdateSet(latest)
        .where('identities.userId', '=', userId),
    )
    .execute();

  const identity = await findIdentity(tx, proven);
  if (identity?.userId !== userId) {
    throw conflict('IDENTITY_TAKEN', errorTexts.identityTaken());
  }
  if (identity.id !== id) return { identity, added: false };

  if ((await tx.db.em.count(Identity, { userId })) > MAX_IDENTITIES) {
    throw conflict('LIMIT_REACHED', errorTexts.tooManyIdentities({ max: MAX_IDENTITIES }));
  }

  const data = { identityId: id, provider };
  await recordEvent(tx, { type: 'identity.linked', userId, actorUserId: userId, data });
  return { identity, added: true };
}

export async function removeIdentity(tx: Call, { id, userId, provider }: Identity): Promise<void> {
  await tx.db.em.nativeDelete(Identity, id);
  await recordEvent(tx, { type: 'identity.unlinked', userId, data: { identityId: id, provider } });
}
