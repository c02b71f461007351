import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ActionButton, ConfirmButton, DialogButton } from '../ui/forms/buttons.tsx';
import { Card, CardBody } from '../ui/layout/card.tsx';
import { Facts } from '../ui/layout/facts.tsx';
import { EndpointForm, RotateForm } from './endpoint-forms.tsx';
import { EndpointBadge, EndpointTrouble, EventTags } from './endpoint-status.tsx';
import { texts } from './texts.ts';
import { useWebhooks, type WebhookEndpoint } from './use-webhooks.ts';

interface Props {
  endpoint: WebhookEndpoint;

  onDeleted(): void;
}

export function EndpointCard({ endpoint, onDeleted }: Props) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { setEnabled, remove } = useWebhooks();
  const { url, previousSecretExpiresAt: overlapEnd } = endpoint;
  const overlaps = overlapEnd !== null && Date.parse(overlapEnd) > Date.now();

  async function deleteEndpoint() {
    await remove(endpoint);
    onDeleted();
    toast(t('deleted'));
  }

  return (
    <Card title={url} lead={endpoint.description}>
      <CardBody>
        <EndpointTrouble endpoint={endpoint} />
        <Facts
          of={[
            [t('status'), <EndpointBadge key="status" endpoint={endpoint} />],
            [t('events'), <EventTags key="events" endpoint={endpoint} />],
            [t('created'), format.dateAndTime(endpoint.createdAt)],
            [
              t('oldSecret'),
              overlaps && t('oldSecretUntil', { time: format.dateAndTime(overlapEnd) }),
            ],
          ]}
        />
        <div className="pn-inline">
          <DialogButton label={t('edit')} title={t('editTitle')}>
            {(close) => <EndpointForm endpoint={endpoint} onClose={close} />}
          </DialogButton>
          <DialogButton label={t('rotate')} title={t('rotate')}>
            {(close) => <RotateForm endpoint={endpoint} onClose={close} />}
          </DialogButton>
          {endpoint.enabled ? (
            <ConfirmButton
              className="pn-button"
              label={t('turnOff')}
              title={t('turnOffTitle')}
              action={() => setEnabled(endpoint, false)}
            >
              <p>{t('turnOffWarning')}</p>
            </ConfirmButton>
          ) : (
            <ActionButton
              className="pn-button pn-primary"
              action={() => setEnabled(endpoint, true)}
            >
              {t('turnOn')}
            </ActionButton>
          )}
          <ConfirmButton label={t('delete')} title={t('deleteTitle')} action={deleteEndpoint}>
            <p>{t('deleteWarning', { url })}</p>
          </ConfirmButton>
        </div>
      </CardBody>
    </Card>
  );
}
