import { signedInAs } from '../../core/call/actor-traits.ts';
import type { Call } from '../../core/call/call.ts';
import { changesBetween, recordNamedEvent } from '../../core/events/named-events.ts';
import { ApiKey } from '../../db/entities/organization.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, forbidden, notFound } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeOrganization } from '../organizations/change-organization.ts';
import { apiKeyInput } from './api-key-input.ts';
import { statusOf } from './api-keys.ts';

export interface ApiKeyUpdate {
  organizationId: string;
  apiKeyId: string;
  name?: string | null;
  allowedIps?: string[] | null;
  allowedReferrers?: string[] | null;
}

const keyChanges = apiKeyInput.pick({ name: true, allowedIps: true, allowedReferrers: true });

/**
 * Only its creator may change where a key works from. Anyone else who had come by the secret could
 * otherwise lift what keeps them from using it.
 */
export function updateApiKey(call: Call, input: ApiKeyUpdate): Promise<ApiKey> {
  const { organizationId, apiKeyId } = input;

  return changeOrganization(
    call,
    organizationId,
    'api_keys.manage',
    async (tx, { permissions }) => {
      const key = await tx.db.em.findOne(ApiKey, { id: apiKeyId, organizationId });
      const isCreator = signedInAs(tx.actor)?.user.id === key?.userId;
      if (!key || !(isCreator || permissions.includes('api_keys.read'))) throw notFound('API key');
      if (statusOf(key, tx.clock.now()) !== 'ACTIVE') {
        throw conflict('KEY_ENDED', errorTexts.apiKeyEnded());
      }

      const update = parseInput(keyChanges, {
        name: input.name ?? key.name,
        allowedIps: input.allowedIps ?? key.allowedIps,
        allowedReferrers: input.allowedReferrers ?? key.allowedReferrers,
      });
      const changes = changesBetween(key, update, ['name', 'allowedIps', 'allowedReferrers']);
      const fields = changes.map(({ field }) => field);
      if (fields.length === 0) return key;

      if (!isCreator && fields.some((field) => field !== 'name')) {
        throw forbidden('KEY_CREATOR_REQUIRED', errorTexts.apiKeyCreatorRequired());
      }

      await tx.db.em.nativeUpdate(ApiKey, key.id, update);
      // The addresses may be a person's own, so the log says only that they changed.
      const kept = changes.map((one) =>
        one.field === 'name' ? one : { ...one, before: null, after: null },
      );
      await recordNamedEvent(tx, {
        type: 'api_key.updated',
        organizationId,
        data: { apiKeyId: key.id, fields },
        subjects: [{ subject: key.id, name: key.name, changes: kept }],
      });
      return { ...key, ...update };
    },
  );
}
