import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { findAudienceHolders } from '../../../core/oauth/audiences.ts';
import type { Resource } from '../../../core/oauth/resources.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { readApplicationRow } from '../../admin/applications/read-applications.ts';
import { clientLimits } from '../clients/client-limits.ts';
import { readResource } from './read-resources.ts';
import { checkOffers, resourceSettings, resourceUrl } from './resource-input.ts';

const TAKEN_BY = {
  application:
    "This URL is an application's audience, whose services would take a client's token for a session.",
  resource: 'Another resource has this URL.',
  client: 'This URL is the id of a client, whose ID tokens would pass for access tokens.',
};

export function createResource(call: Call, input: unknown): Promise<Resource> {
  const creation = { url: resourceUrl(call.config), applicationId: z.string().nullish() };
  const { url, ...given } = parseInput(resourceSettings.extend(creation), input);
  checkOffers(call.config, given);

  return changeSetUp(call, async (tx) => {
    const application = await readApplicationRow(tx, given.applicationId ?? tx.application.id);
    const applicationId = application.id;

    const { max } = clientLimits.resources;
    if ((await tx.db.em.count(OAuthResource, { applicationId })) >= max) {
      throw conflict('LIMIT_REACHED', `An application may have ${max} resources.`);
    }
    const [holder] = await findAudienceHolders(tx, url);
    if (holder) throw conflict('AUDIENCE_TAKEN', TAKEN_BY[holder]);

    const resourceId = newId();
    const switches = {
      allowMetadataDocuments: given.allowMetadataDocuments ?? false,
      allowRegistration: given.allowRegistration ?? false,
    };
    await tx.db.em.insert(OAuthResource, {
      id: resourceId,
      applicationId,
      url,
      name: given.name ?? new URL(url).host.slice(0, clientLimits.name.max),
      permissions: given.permissions ?? [],
      personalScopes: given.personalScopes ?? [],
      ...switches,
      createdAt: tx.clock.now(),
    });

    const data = { resourceId, applicationId, url, ...switches };
    await recordEvent(tx, { type: 'oauth_resource.created', data });
    return readResource(tx, resourceId);
  });
}
