import type { WebhookEndpoint } from '../../db/entities/webhook.ts';

/** The columns of an endpoint against which no failure counts. */
export const NOT_FAILING = { firstFailedAt: null, lastFailedAt: null, warnedAt: null };

export function disabledReasonOf(endpoint: WebhookEndpoint): 'GONE' | 'FAILING' | 'MANUAL' | null {
  if (endpoint.enabled) return null;
  if (endpoint.goneAt) return 'GONE';
  return endpoint.disabledForFailingAt ? 'FAILING' : 'MANUAL';
}
