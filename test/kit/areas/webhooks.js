import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, vi } from 'vitest';
import { mutation } from '../client.js';

export const WAIT = { timeout: 30_000, interval: 25 };

const ENDPOINT = 'endpoint { id url eventTypes description enabled goneAt version }';

export const CREATE_ENDPOINT = mutation(
  'createWebhookEndpoint',
  'CreateWebhookEndpointInput',
  `${ENDPOINT} secret`,
);
export const UPDATE_ENDPOINT = mutation(
  'updateWebhookEndpoint',
  'UpdateWebhookEndpointInput',
  ENDPOINT,
);
export const DELETE_ENDPOINT = mutation('deleteWebhookEndpoint', 'WebhookEndpointInput');
export const ROTATE_SECRET = mutation('rotateWebhookSecret', 'RotateWebhookSecretInput', 'secret');
export const REDELIVER = mutation('redeliverWebhook', 'RedeliverWebhookInput', 'delivery { id }');
export const SEND_TEST = mutation('sendTestWebhook', 'WebhookEndpointInput', 'delivery { id }');

export const READ_ENDPOINT = `query ($endpointId: ID!, $status: WebhookDeliveryStatus) {
  webhookEndpoint(id: $endpointId) {
    enabled goneAt disabledReason firstFailedAt
    deliveries(status: $status) {
      nodes { id eventId eventType payload status attempts { startedAt responseStatus error } }
    }
  }
}`;

/** A server that takes webhooks. Each inbox has a URL of its own, and an `answer` to change. */
export async function startReceiver() {
  const inboxes = new Map();
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const inbox = inboxes.get(request.url);
    inbox.requests.push({ headers: request.headers, body: await text(request) });

    const [status, headers, body = 'an answer that must stay private'] = await inbox.answer();
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    newInbox(answer = () => [204]) {
      const path = `/${randomUUID()}`;
      const requests = [];
      const inbox = {
        url: `http://127.0.0.1:${server.address().port}${path}`,
        requests,
        answer,
        async received(count) {
          await vi.waitFor(() => expect(requests).toHaveLength(count), WAIT);
          return requests;
        },
      };
      inboxes.set(path, inbox);
      return inbox;
    },

    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
