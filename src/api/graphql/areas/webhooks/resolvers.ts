import { eventTypes } from '../../../../core/events/event-types.ts';
import { findEndpoint } from '../../../../features/webhooks/change-endpoint.ts';
import { listDeliveries, redeliver, sendTest } from '../../../../features/webhooks/deliveries.ts';
import { urlOf } from '../../../../features/webhooks/endpoint-secrets.ts';
import { disabledReasonOf } from '../../../../features/webhooks/endpoint-state.ts';
import {
  createEndpoint,
  deleteEndpoint,
  listEndpoints,
  rotateSecret,
  updateEndpoint,
} from '../../../../features/webhooks/endpoints.ts';
import { payloadOf } from '../../../../features/webhooks/payload.ts';
import type { Resolvers } from '../../generated/types.ts';
import { done } from '../done.ts';
import { loadAdminKeyName } from '../loaders.ts';

export const webhookResolvers: Resolvers = {
  Query: {
    webhookEndpoints: (_, owner, context) => listEndpoints(context, owner),
    webhookEndpoint: (_, { id }, context) => findEndpoint(context, id),
    eventTypes: () => [...eventTypes].map(([name, description]) => ({ name, description })),
  },

  Mutation: {
    createWebhookEndpoint: (_, { input }, context) => createEndpoint(context, input),
    rotateWebhookSecret: (_, { input }, context) => rotateSecret(context, input),
    deleteWebhookEndpoint: (_, { input }, context) =>
      done(deleteEndpoint(context, input.endpointId)),

    updateWebhookEndpoint: async (_, { input }, context) => ({
      endpoint: await updateEndpoint(context, input),
    }),
    redeliverWebhook: async (_, { input }, context) => ({
      delivery: await redeliver(context, input),
    }),
    sendTestWebhook: async (_, { input }, context) => ({
      delivery: await sendTest(context, input.endpointId),
    }),
  },

  WebhookEndpoint: {
    url: (endpoint, _, context) => urlOf(context, endpoint),
    disabledReason: disabledReasonOf,
    deliveries: ({ id }, page, context) => listDeliveries(context, id, page),
  },

  WebhookDelivery: {
    eventId: ({ event }) => event.id,
    eventType: ({ event }) => event.type,
    payload({ event }, _, context) {
      const keyName = loadAdminKeyName(context, event.actor_type, event.actor_id);
      return keyName?.then((name) => payloadOf(event, name)) ?? payloadOf(event);
    },
  },

  WebhookAttempt: { startedAt: ({ startedAt }) => new Date(startedAt) },
};
