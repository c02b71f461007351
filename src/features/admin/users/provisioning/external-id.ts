import { UniqueConstraintViolationException } from '@mikro-orm/core';
import type { Call } from '../../../../core/call/call.ts';
import { User } from '../../../../db/entities/user.ts';
import { conflict } from '../../../../platform/errors/errors.ts';
import { lineOfText } from '../../../../platform/formats/input.ts';

export const externalId = lineOfText(255);

export async function setExternalId(tx: Call, userId: string, id: string | null): Promise<void> {
  await tx.db.em.nativeUpdate(User, userId, { externalId: id }).catch((error: unknown) => {
    if (!(error instanceof UniqueConstraintViolationException)) throw error;
    throw conflict('EXTERNAL_ID_TAKEN', 'Another user has that external id.');
  });
}
