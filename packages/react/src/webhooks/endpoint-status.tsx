import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Badge, Tags } from '../ui/layout/badges.tsx';
import { texts } from './texts.ts';
import type { WebhookEndpoint } from './use-webhooks.ts';

const WHY_OFF = { MANUAL: 'offManual', GONE: 'offGone', FAILING: 'offFailing' } as const;

export function EndpointBadge({ endpoint }: { endpoint: WebhookEndpoint }) {
  const t = useTexts(texts);
  const { enabled, disabledReason, firstFailedAt } = endpoint;

  if (!enabled)
    return <Badge tone={disabledReason === 'MANUAL' ? undefined : 'danger'}>{t('off')}</Badge>;
  return (
    <Badge tone={firstFailedAt ? 'warning' : 'good'}>{t(firstFailedAt ? 'failing' : 'on')}</Badge>
  );
}

/** Says why an endpoint gets nothing, and what becomes of its events. */
export function EndpointTrouble({ endpoint }: { endpoint: WebhookEndpoint }) {
  const t = useTexts(texts);
  const format = useFormat();
  const { disabledReason, firstFailedAt } = endpoint;

  if (disabledReason) return <Notice tone="warning">{t(WHY_OFF[disabledReason])}</Notice>;
  return (
    firstFailedAt && (
      <Notice tone="warning">
        {t('failingSince', { time: format.dateAndTime(firstFailedAt) })}
      </Notice>
    )
  );
}

export function EventTags({ endpoint }: { endpoint: WebhookEndpoint }) {
  const t = useTexts(texts);
  return <Tags names={endpoint.eventTypes.map((type) => (type === '*' ? t('allEvents') : type))} />;
}
