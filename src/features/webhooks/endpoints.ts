import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { type Removal, unlessDoneBefore } from '../../core/events/done-before.ts';
import { changesBetween } from '../../core/events/named-events.ts';
import { WebhookEndpoint } from '../../db/entities/webhook.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import { addSeconds, DAY } from '../../platform/clock.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, conflict, notFound } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeEndpoint, changeEndpoints, recordEndpointEvent } from './change-endpoint.ts';
import { endpointFields } from './endpoint-input.ts';
import { encryptUrl, hostOf, newSecret, urlOf } from './endpoint-secrets.ts';
import { NOT_FAILING } from './endpoint-state.ts';

const MAX_ENDPOINTS = 20;

const rotation = z.object({
  overlapSeconds: z
    .int()
    .min(0)
    .max(7 * DAY)
    .nullish(),
});

/**
 * Whose endpoints these are: an organization's or a directory's. Defaults to the caller's
 * directory.
 */
export interface EndpointOwner {
  organizationId?: string | null;
  directoryId?: string | null;
}

export interface EndpointWithSecret {
  endpoint: WebhookEndpoint;
  secret: string;
}

function ownerOf(call: Call, { organizationId = null, directoryId }: EndpointOwner) {
  if (organizationId && directoryId)
    throw badInput('directoryId', untranslated('Leave out for an organization.'));

  return { directoryId: directoryId ?? call.application.directoryId, organizationId };
}

export function listEndpoints(call: Call, owner: EndpointOwner): Promise<WebhookEndpoint[]> {
  return call.db.em.find(WebhookEndpoint, ownerOf(call, owner), { orderBy: { id: 'desc' } });
}

async function lockDirectory(tx: Call, id: string): Promise<void> {
  const locked = await tx.db.kysely
    .selectFrom('directories')
    .select('id')
    .where('id', '=', id)
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!locked) throw notFound('directory');
}

export function createEndpoint(
  call: Call,
  input: EndpointOwner,
  chosenSecret?: string,
): Promise<EndpointWithSecret> {
  const { url, description = null, eventTypes } = parseInput(endpointFields(call), input);
  const owner = ownerOf(call, input);

  return changeEndpoints(call, owner.organizationId, async (tx) => {
    if (!owner.organizationId) await lockDirectory(tx, owner.directoryId);
    if ((await tx.db.em.count(WebhookEndpoint, owner)) >= MAX_ENDPOINTS) {
      throw conflict('LIMIT_REACHED', errorTexts.tooManyEndpoints({ max: MAX_ENDPOINTS }));
    }

    const { secret, encryptedSecret } = newSecret(tx, chosenSecret);
    const id = await tx.db.em.insert(WebhookEndpoint, {
      id: newId(),
      ...owner,
      encryptedUrl: encryptUrl(tx, url),
      description,
      eventTypes,
      enabled: true,
      encryptedSecret,
      createdAt: tx.clock.now(),
    });

    const endpoint = await tx.db.em.findOneOrFail(WebhookEndpoint, id);
    await recordEndpointEvent(tx, 'webhook.created', endpoint, { eventTypes });
    return { endpoint, secret };
  });
}

async function saveEndpoint(
  tx: Call,
  endpoint: WebhookEndpoint,
  changes: Partial<WebhookEndpoint>,
): Promise<WebhookEndpoint> {
  const updated = { ...changes, version: endpoint.version + 1 };
  await tx.db.em.nativeUpdate(WebhookEndpoint, endpoint.id, updated);
  return { ...endpoint, ...updated };
}

export function updateEndpoint(
  call: Call,
  input: { endpointId: string; expectedVersion?: number | null },
): Promise<WebhookEndpoint> {
  const given = parseInput(endpointFields(call).extend({ enabled: z.boolean() }).partial(), input);
  const fields = Object.keys(given);

  const { url, ...changes } = given;
  const address = url === undefined ? {} : { encryptedUrl: encryptUrl(call, url) };
  const revival = changes.enabled ? { goneAt: null, disabledForFailingAt: null } : {};

  return changeEndpoint(call, input.endpointId, async (tx, endpoint) => {
    checkVersion(endpoint, input.expectedVersion);
    if (fields.length === 0) return endpoint;

    const isSwitched = (changes.enabled ?? endpoint.enabled) !== endpoint.enabled;
    const isMoved = url !== undefined && url !== urlOf(tx, endpoint);
    const streak = isSwitched || isMoved ? NOT_FAILING : {};

    const updated = await saveEndpoint(tx, endpoint, {
      ...changes,
      ...address,
      ...revival,
      ...streak,
    });
    const name = hostOf(tx, endpoint);
    const changed = changesBetween(endpoint, updated, ['description', 'eventTypes', 'enabled']);
    if (isMoved) changed.push({ field: 'url', before: [name], after: [hostOf(tx, updated)] });

    const subjects = [{ subject: endpoint.id, name, changes: changed }];
    await recordEndpointEvent(tx, 'webhook.updated', endpoint, { fields }, subjects);
    return updated;
  });
}

export function rotateSecret(
  call: Call,
  input: { endpointId: string; overlapSeconds?: number | null },
  chosenSecret?: string,
): Promise<EndpointWithSecret> {
  const overlap = parseInput(rotation, input).overlapSeconds ?? DAY;

  return changeEndpoint(call, input.endpointId, async (tx, before) => {
    const { secret, encryptedSecret } = newSecret(tx, chosenSecret);
    const endpoint = await saveEndpoint(tx, before, {
      encryptedSecret,
      encryptedPreviousSecret: overlap > 0 ? before.encryptedSecret : null,
      previousSecretExpiresAt: overlap > 0 ? addSeconds(tx.clock.now(), overlap) : null,
    });

    await recordEndpointEvent(tx, 'webhook.secret_rotated', endpoint);
    return { endpoint, secret };
  });
}

export function endpointDeletion(endpointId: string): Removal {
  return { type: 'webhook.deleted', byCaller: true, data: { endpointId } };
}

/** The endpoint's deliveries can no longer be sent or read. The clean-up deletes them later. */
export function deleteEndpoint(call: Call, id: string): Promise<void> {
  return changeEndpoint(call, id, async (tx, endpoint) => {
    await tx.db.em.nativeDelete(WebhookEndpoint, id);
    const subjects = [{ subject: endpoint.id, name: hostOf(tx, endpoint) }];
    await recordEndpointEvent(tx, 'webhook.deleted', endpoint, {}, subjects);
  }).catch(unlessDoneBefore(call, endpointDeletion(id)));
}
