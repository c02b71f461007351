import { z } from 'zod';
import { mfaRequired } from '../../core/access/authority.ts';
import { organizationName } from '../../core/access/organization-input.ts';
import { signedInAs } from '../../core/call/actor-traits.ts';
import type { Call } from '../../core/call/call.ts';
import { changesBetween, recordNamedEvent } from '../../core/events/named-events.ts';
import { Organization } from '../../db/entities/organization.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeOrganization } from './change-organization.ts';
import { changedMetadata, metadataUpdate } from './metadata/change-metadata.ts';
import { readMetadata } from './metadata/read-metadata.ts';
import { externalId, setExternalId } from './set-external-id.ts';

const organizationChanges = z.object({
  name: organizationName.optional(),
  requireMfa: z.boolean().optional(),
  externalId,
});

export interface OrganizationUpdate {
  organizationId: string;
  name?: string | null;
  requireMfa?: boolean | null;
  expectedVersion?: number | null;
}

export function updateOrganization(call: Call, input: OrganizationUpdate): Promise<Organization> {
  const { organizationId } = input;
  const settings = parseInput(organizationChanges, input);
  const metadata = parseInput(metadataUpdate, input);

  // A user whose session has not passed a second factor would lock themselves out by requiring one.
  const session = signedInAs(call.actor)?.session;
  if (settings.requireMfa && session && !session.mfa) throw mfaRequired();

  return changeOrganization(call, organizationId, 'org.update', async (tx, { organization }) => {
    checkVersion(organization, input.expectedVersion);
    const stored = () => readMetadata(tx, 'organizations', organizationId);
    const changes = { ...settings, ...(await changedMetadata(metadata, stored)) };
    const fields = Object.keys(changes);
    if (fields.length === 0) return organization;

    if (changes.externalId !== undefined) {
      await setExternalId(tx, organizationId, changes.externalId);
    }
    const update = { ...changes, version: organization.version + 1 };
    const updated = { ...organization, ...update };
    await tx.db.em.nativeUpdate(Organization, organizationId, update);
    const changed = changesBetween(organization, updated, ['name', 'requireMfa']);
    await recordNamedEvent(tx, {
      type: 'organization.updated',
      organizationId,
      data: { fields, requireMfa: updated.requireMfa },
      subjects: [{ subject: organization.id, name: organization.name, changes: changed }],
    });
    return updated;
  });
}
