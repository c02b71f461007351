import { z } from 'zod';
import { foundOrganization } from '../../../core/access/found-organization.ts';
import { newOrganization } from '../../../core/access/organization-input.ts';
import type { Call } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { planChanges } from '../../../core/plans/plan.ts';
import { transaction } from '../../../db/database.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { givenMetadata } from '../../organizations/metadata/change-metadata.ts';
import { externalId, setExternalId } from '../../organizations/set-external-id.ts';
import { lockJoiner } from './lock-joiner.ts';

const ownedOrganization = z.object({
  ...newOrganization.shape,
  ...givenMetadata.shape,
  externalId,
  plan: planChanges.nullish(),
  home: z.boolean().nullish(),
});

export function createOrganizationForOwner(
  call: Call,
  input: { ownerId: string },
): Promise<Organization> {
  const { name, slug, externalId, plan, home, ...metadata } = parseInput(ownedOrganization, input);

  return transaction(call, async (tx) => {
    const owner = await lockJoiner(tx, input.ownerId);
    await recheckCredential(tx);
    if (owner.status !== 'ACTIVE') {
      throw conflict('ACCOUNT_DISABLED', untranslated('A disabled user cannot be the owner.'));
    }

    const options = { exact: slug !== null, home: home ?? true, byBackend: true };
    const { id } = await foundOrganization(tx, owner, { name, slug, plan }, options);
    if (externalId) await setExternalId(tx, id, externalId);
    if (metadata.metadata || metadata.adminMetadata) {
      await tx.db.em.nativeUpdate(Organization, id, metadata);
    }
    return tx.db.em.findOneOrFail(Organization, id);
  });
}
