import { UniqueConstraintViolationException } from '@mikro-orm/core';
import type { Call } from '../../core/call/call.ts';
import { Organization } from '../../db/entities/organization.ts';
import { conflict } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { lineOfText } from '../../platform/formats/input.ts';

export const externalId = lineOfText(255).nullish();

/**
 * Sets the external id of an organization that is locked or new. A deleted organization keeps its
 * own, so that an import does not bring it back, but only until another one needs it.
 */
export async function setExternalId(tx: Call, id: string, value: string | null): Promise<void> {
  const { directoryId } = tx.application;
  if (value !== null) {
    const deleted = { directoryId, externalId: value, deletedAt: { $ne: null } };
    await tx.db.em.nativeUpdate(Organization, deleted, { externalId: null });
  }

  try {
    await tx.db.em.nativeUpdate(Organization, id, { externalId: value });
  } catch (error) {
    if (!(error instanceof UniqueConstraintViolationException)) throw error;
    throw conflict('EXTERNAL_ID_TAKEN', untranslated('Another organization has this externalId.'));
  }
}
