import type { Call } from '../../../core/call/call.ts';
import { sendMail } from '../../../core/mail.ts';
import type { Recipient } from '../../../core/messages/recipient.ts';
import type { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { DISABLE_AFTER_DAYS } from './periods.ts';

/** A warning, or the reason for which an endpoint is being disabled. */
export type Trouble = 'WARNING' | 'FAILING' | 'GONE';

interface Facts {
  /** As it was before it was disabled. */
  endpoint: WebhookEndpoint;
  host: string;
  ownerName: string;
  lastError: string;
}

export function mailManager(
  tx: Call,
  manager: Recipient,
  trouble: Trouble,
  { endpoint, host, ownerName, lastError }: Facts,
): Promise<void> {
  const { description, organizationId } = endpoint;
  const facts = {
    endpointId: endpoint.id,
    endpoint: description ? `${host} (${description})` : host,
    ownerName,
    since: endpoint.firstFailedAt ?? endpoint.createdAt,
    lastError,
  };

  if (trouble === 'WARNING') {
    const deadline = addSeconds(facts.since, DISABLE_AFTER_DAYS * DAY);
    return sendMail(tx, manager, 'webhookFailing', { ...facts, deadline }, { organizationId });
  }
  const isGone = trouble === 'GONE';
  return sendMail(tx, manager, 'webhookDisabled', { ...facts, isGone }, { organizationId });
}
