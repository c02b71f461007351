import type { RequestOptions, WebhookAttemptFragment } from '@postern/client';
import { useState } from 'react';
import { textName } from '../texts/text-name.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ActionButton, DialogButton } from '../ui/forms/buttons.tsx';
import { SelectField } from '../ui/forms/fields.tsx';
import { Badge } from '../ui/layout/badges.tsx';
import { Card, CardBody } from '../ui/layout/card.tsx';
import { Details } from '../ui/layout/details.tsx';
import { Facts, Json } from '../ui/layout/facts.tsx';
import { Heading } from '../ui/layout/heading.tsx';
import { List, Row } from '../ui/layout/rows.tsx';
import { texts } from './texts.ts';
import { useWebhookDeliveries, type WebhookDelivery } from './use-deliveries.ts';
import type { WebhookEndpoint } from './use-webhooks.ts';

const STATUSES = ['SUCCEEDED', 'PENDING', 'FAILED'] as const;
const LOOKS = {
  SUCCEEDED: { name: 'succeeded', tone: 'good' },
  PENDING: { name: 'pending', tone: 'warning' },
  FAILED: { name: 'failed', tone: 'danger' },
} as const;

interface RowProps {
  delivery: WebhookDelivery;
  enabled: boolean;
  sendAgain(request: RequestOptions): Promise<unknown>;
}

function DeliveryRow({ delivery, enabled, sendAgain }: RowProps) {
  const t = useTexts(texts);
  const format = useFormat();
  const { eventType: type, attempts, nextAttemptAt } = delivery;
  const { name, tone } = LOOKS[delivery.status];
  const badge = <Badge tone={tone}>{t(name)}</Badge>;
  const time = format.dateAndTime(delivery.createdAt);
  const last = attempts.at(-1);

  function outcomeOf({ responseStatus: status, failure, milliseconds }: WebhookAttemptFragment) {
    if (status) return t('answered', { status, milliseconds });
    return (
      (failure && t.optional(textName('failure', failure))) ?? t('unanswered', { milliseconds })
    );
  }

  const log = attempts.map((attempt) => (
    <div key={attempt.startedAt}>
      <p>{outcomeOf(attempt)}</p>
      <p className="pn-hint">{format.dateAndTime(attempt.startedAt)}</p>
      {/* What the network reported, such as an expired certificate, exists only in English. */}
      {!attempt.responseStatus && (
        <p className="pn-hint" lang="en">
          <code>{attempt.error}</code>
        </p>
      )}
    </div>
  ));

  return (
    <Row
      title={
        <>
          <code>{type}</code> {badge}
        </>
      }
      detail={<Details of={[time, last && outcomeOf(last)]} />}
    >
      <DialogButton label={t('details')} aria-label={t('detailsOf', { type, time })} title={type}>
        {(close) => (
          <>
            <Facts
              of={[
                [t('status'), badge],
                [t('queued'), time],
                [
                  t('nextAttempt'),
                  nextAttemptAt && (enabled ? format.dateAndTime(nextAttemptAt) : t('whenOn')),
                ],
                [
                  t('attempts'),
                  last ? (
                    <div key="log" className="pn-stack pn-tight">
                      {log}
                    </div>
                  ) : (
                    t('noAttempts')
                  ),
                ],
                [t('eventId'), <code key="id">{delivery.eventId}</code>],
              ]}
            />
            <div className="pn-stack pn-tight">
              <Heading className="pn-row-title">{t('payload')}</Heading>
              <Json value={delivery.payload} />
            </div>
            {enabled && (
              <ActionButton action={(request) => sendAgain(request).then(close)}>
                {t('sendAgain')}
              </ActionButton>
            )}
          </>
        )}
      </DialogButton>
    </Row>
  );
}

export function DeliveriesCard({ endpoint }: { endpoint: WebhookEndpoint }) {
  const t = useTexts(texts);
  const toast = useToast();
  const [status, setStatus] = useState<WebhookDelivery['status']>();
  const deliveries = useWebhookDeliveries(endpoint, status);

  /** A filter could hide the new delivery. */
  function showQueued(text: string) {
    setStatus(undefined);
    toast(text);
  }

  const test = endpoint.enabled && (
    <ActionButton
      action={(request) => deliveries.sendTest(request).then(() => showQueued(t('testQueued')))}
    >
      {t('sendTest')}
    </ActionButton>
  );

  return (
    <Card title={t('deliveries')} lead={t('deliveriesLead')} action={test}>
      <CardBody>
        <div className="pn-filters">
          <SelectField
            name="status"
            label={t('status')}
            value={status ?? ''}
            onChange={({ currentTarget }) =>
              setStatus(STATUSES.find((one) => one === currentTarget.value))
            }
          >
            <option value="">{t('anyStatus')}</option>
            {STATUSES.map((one) => (
              <option key={one} value={one}>
                {t(LOOKS[one].name)}
              </option>
            ))}
          </SelectField>
          <button type="button" className="pn-button pn-start" onClick={() => deliveries.reload()}>
            {t('refresh')}
          </button>
        </div>
      </CardBody>
      <List of={deliveries} empty={t('noDeliveries')}>
        {(delivery) => (
          <DeliveryRow
            key={delivery.id}
            delivery={delivery}
            enabled={endpoint.enabled}
            sendAgain={(request) =>
              deliveries.sendAgain(delivery, request).then(() => showQueued(t('sentAgain')))
            }
          />
        )}
      </List>
    </Card>
  );
}
