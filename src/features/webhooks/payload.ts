import type { DeliveredEvent } from '../../db/entities/webhook.ts';

/** The body of a webhook. Receivers depend on these names. */
export function payloadOf(
  event: DeliveredEvent,
  adminKeyName?: string | null,
): Record<string, unknown> {
  return {
    id: event.id,
    type: event.type,
    timestamp: new Date(event.created_at).toISOString(),
    directoryId: event.directory_id,
    applicationId: event.application_id,
    organizationId: event.organization_id,
    userId: event.user_id,
    actor: {
      type: event.actor_type,
      id: event.actor_id,
      ...(adminKeyName && { name: adminKeyName }),
    },
    data: event.data,
  };
}
