import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { Resource } from '../../../core/oauth/resources.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { readResource } from './read-resources.ts';
import { checkOffers, resourceSettings } from './resource-input.ts';

const updateInput = resourceSettings.extend({
  resourceId: z.string(),
  expectedVersion: z.int().nullish(),
});

/** Fewer scopes end no grant. A trigger outdates the tokens, and the next ones hold less. */
async function endUnfitGrants(tx: Call, before: Resource, after: Resource): Promise<void> {
  const grants = { resourceId: after.id, applicationId: after.applicationId };

  if (before.allowMetadataDocuments && !after.allowMetadataDocuments) {
    await endSessions(tx, { ...grants, clientSource: 'METADATA_DOCUMENT' }, 'resource_changed');
  }
  if (before.allowRegistration && !after.allowRegistration) {
    await endSessions(tx, { ...grants, clientSource: 'REGISTRATION' }, 'resource_changed');
  }
}

/** The URL stays, since it is the audience of every token that the resource has been given. */
export function updateResource(call: Call, input: unknown): Promise<Resource> {
  const { resourceId, expectedVersion, ...given } = parseInput(updateInput, input);

  return changeSetUp(call, async (tx) => {
    const before = await readResource(tx, resourceId);
    checkVersion(before, expectedVersion);
    checkOffers(tx.config, given, before.permissions);

    const stored: Record<string, unknown> = before;
    const changed = Object.entries(given).filter(
      ([field, value]) => value != null && !isDeepStrictEqual(value, stored[field]),
    );
    if (changed.length === 0) return before;

    const changes = { ...Object.fromEntries(changed), version: before.version + 1 };
    const after = { ...before, ...changes };
    await tx.db.em.nativeUpdate(OAuthResource, before.id, changes);

    const data = { resourceId: before.id, fields: changed.map(([field]) => field) };
    await recordEvent(tx, { type: 'oauth_resource.updated', data });
    await endUnfitGrants(tx, before, after);
    return after;
  });
}
