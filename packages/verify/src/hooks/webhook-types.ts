import type { WebhookActorType, WebhookEventType } from './generated/event-types.ts';

/** The body of a webhook. A newer Postern may send types that this version does not list. */
export interface WebhookEvent {
  /** The same in every attempt, so skip one that you have seen. */
  id: string;
  type: WebhookEventType;
  timestamp: string;
  directoryId: string;
  applicationId: string | null;
  organizationId: string | null;
  userId: string | null;
  actor: { type: WebhookActorType; id: string | null };
  /** What the reference of events lists for the type. */
  data: Record<string, unknown>;
}
