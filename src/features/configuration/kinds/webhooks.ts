import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { hookSecret } from '../../admin/hooks/hook-input.ts';
import { secretOf, urlOf } from '../../webhooks/endpoint-secrets.ts';
import {
  createEndpoint,
  deleteEndpoint,
  rotateSecret,
  updateEndpoint,
} from '../../webhooks/endpoints.ts';
import { notesOnSecret } from '../consequences.ts';
import { chosenKey, defineKind, privateUrl, type Saving, secret, type Values } from '../kind.ts';
import { pick } from '../values.ts';

const DEFAULTS = { description: null, enabled: true };

const settings = z.strictObject({
  description: z.string().optional().describe('What it is for.'),
  url: privateUrl('Where events are sent.'),
  secret: secret('What signs them: "whsec_" and 24 to 64 bytes in base64.', hookSecret),
  eventTypes: z
    .array(z.string())
    .describe('Types such as user.created, groups such as user.*, or "*".'),
  enabled: z.boolean().optional().describe('Whether events are sent. By default true.'),
});

/** `updateEndpoint` names in its event every field that it is given, so it gets only what differs. */
async function update(tx: Call, endpointId: string, before: Values, wanted: Values): Promise<void> {
  const changed = Object.entries(wanted).filter(
    ([name, value]) => !isDeepStrictEqual(value, before[name]),
  );
  await updateEndpoint(tx, { ...Object.fromEntries(changed), endpointId });
}

async function save(tx: Call, saving: Saving<z.output<typeof settings>>): Promise<string> {
  const { ownerId: directoryId, stored } = saving;
  const { secret, ...given } = saving.settings;
  const wanted = { ...DEFAULTS, ...given };

  if (!stored) {
    const { endpoint } = await createEndpoint(tx, { ...wanted, directoryId }, secret);
    await update(tx, endpoint.id, endpoint, { enabled: wanted.enabled });
    return endpoint.id;
  }

  await update(tx, stored.id, stored.values, wanted);
  if (secret && secret !== stored.values.secret)
    await rotateSecret(tx, { endpointId: stored.id }, secret);
  return stored.id;
}

export const webhooks = defineKind({
  section: 'webhooks',
  noun: 'webhook',
  description: 'Endpoints that get the events of the whole directory.',
  owner: 'directories',
  key: chosenKey,
  keying: { table: 'webhook_endpoints', namedBy: 'description', recognizedBy: 'url' },
  settings,

  async list(call, only) {
    const where = { organizationId: null, ...(only && { id: only.id }) };

    return (await call.db.em.find(WebhookEndpoint, where)).map((row) => ({
      id: row.id,
      ownerId: row.directoryId,
      key: row.configKey ?? null,
      values: pick(
        { ...row, url: urlOf(call, row), secret: secretOf(call, row) },
        Object.keys(settings.shape),
      ),
    }));
  },

  defaults: () => DEFAULTS,
  save,
  remove: (tx, { id }) => deleteEndpoint(tx, id),
  notesOnSaving: notesOnSecret,
  notesOnRemoving: async () => ['Events that wait for it are not sent.'],
});
