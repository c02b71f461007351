import type { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import type { MailContent } from '../../../platform/messages/mail/render-mail.ts';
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

const dates = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'long',
  timeStyle: 'short',
  timeZone: 'UTC',
});

export function endpointMail(trouble: Trouble, facts: Facts): MailContent {
  const { endpoint, host, ownerName, lastError } = facts;
  const { id, description, organizationId, firstFailedAt, createdAt } = endpoint;

  const since = firstFailedAt ?? createdAt;
  const deadline = addSeconds(since, DISABLE_AFTER_DAYS * DAY);
  const owner = `the ${organizationId ? 'organization' : 'directory'} “${ownerName}”`;
  const named = `The endpoint at ${host}${description ? ` (${description})` : ''}`;
  const failed = `${named} has accepted no webhook of ${owner} since ${dates.format(since)} UTC.`;
  const footnote = `You get this mail because you manage the webhooks of ${owner}. The endpoint's id is ${id}.`;

  const mails: Record<Trouble, MailContent> = {
    WARNING: {
      subject: 'A webhook endpoint is failing',
      paragraphs: [
        failed,
        `The last error was: ${lastError}`,
        `If it is still failing on ${dates.format(deadline)} UTC, it will be disabled. One successful delivery prevents that, so repair it and send it a test.`,
      ],
    },
    FAILING: {
      subject: 'A webhook endpoint was disabled',
      paragraphs: [
        `${failed} It is disabled, and nothing more is sent to it.`,
        `The last error was: ${lastError}`,
        'Repair it and enable it again, and it gets the events that have waited. Deliveries that had already been given up are in its log, from where you can redeliver them. Each is kept for 30 days.',
      ],
    },
    GONE: {
      subject: 'A webhook endpoint was disabled',
      paragraphs: [
        `${named} answered a webhook of ${owner} with HTTP 410 (Gone), which asks for no more. It is disabled, and new events pass it by.`,
        'If you did not intend that, repair it and enable it again. Otherwise you can delete it.',
      ],
    },
  };
  return { ...mails[trouble], footnote };
}
