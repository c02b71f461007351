import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { mutation } from '../../../../kit/client.js';
import { adminKeys, admins, keys, users } from '../callers.js';

const CREATE = mutation('createWebhookEndpoint', 'CreateWebhookEndpointInput', 'endpoint { id }');
const managers = [...admins, ...keys, 'adminKey'];
const readers = [...managers, 'readOnlyKey'];
const sensitive = { allow: managers, stepUp: true };

async function details({ organizationId }) {
  const receiver = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  onTestFinished(() => receiver.close().closeAllConnections());

  return {
    organizationId,
    url: `http://127.0.0.1:${receiver.address().port}/`,
    eventTypes: ['role.deleted'],
  };
}

async function endpoint(w) {
  const created = await w.owner.get(CREATE, { input: await details(w) });
  return { endpointId: created.endpoint.id };
}

async function delivery(w, _caller) {
  const input = await endpoint(w);
  const test = mutation('sendTestWebhook', 'WebhookEndpointInput', 'delivery { id }');
  return { ...input, deliveryId: (await w.owner.get(test, { input })).delivery.id };
}

export default {
  eventTypes: { allow: [...users, ...keys, ...adminKeys] },
  webhookEndpoints: { allow: readers, args: ({ organizationId }) => ({ organizationId }) },
  webhookEndpoint: { allow: readers, args: async (w) => ({ id: (await endpoint(w)).endpointId }) },
  'WebhookEndpoint.deliveries': {
    allow: readers,
    parent: async (w) => `webhookEndpoint(id: "${(await endpoint(w)).endpointId}")`,
  },
  createWebhookEndpoint: { ...sensitive, input: details },
  updateWebhookEndpoint: {
    ...sensitive,
    input: async (w) => ({ ...(await endpoint(w)), enabled: false }),
  },
  rotateWebhookSecret: { ...sensitive, input: endpoint },
  deleteWebhookEndpoint: { ...sensitive, input: endpoint },
  sendTestWebhook: { allow: managers, input: endpoint },
  redeliverWebhook: { allow: managers, input: delivery },
};
