import { ArrowLeft, Plus, Webhook } from 'lucide-react';
import { useKept } from '../data/use-kept.ts';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { DialogButton } from '../ui/forms/buttons.tsx';
import { Card } from '../ui/layout/card.tsx';
import { List, Row } from '../ui/layout/rows.tsx';
import { DeliveriesCard } from './deliveries-card.tsx';
import { EndpointCard } from './endpoint-card.tsx';
import { EndpointForm } from './endpoint-forms.tsx';
import { EndpointBadge, EventTags } from './endpoint-status.tsx';
import { texts } from './texts.ts';
import { useWebhooks, type WebhookEndpoint } from './use-webhooks.ts';

function EndpointRow({ endpoint, onOpen }: { endpoint: WebhookEndpoint; onOpen(): void }) {
  const t = useTexts(texts);

  return (
    <Row
      icon={<Webhook />}
      title={
        <>
          {endpoint.url} <EndpointBadge endpoint={endpoint} />
        </>
      }
      detail={
        <>
          {endpoint.description}
          <EventTags endpoint={endpoint} />
        </>
      }
    >
      <button
        type="button"
        className="pn-button"
        aria-label={t('openNamed', { url: endpoint.url })}
        onClick={onOpen}
      >
        {t('open')}
      </button>
    </Row>
  );
}

/** The list of endpoints, or the one that is open. A reload keeps it open. */
export function WebhooksSection() {
  const t = useTexts(texts);
  const webhooks = useWebhooks();
  const [openId, setOpenId] = useKept<string>(`webhook.${useOrganization().organization?.id}`);

  const open = webhooks.data?.find(({ id }) => id === openId);
  const showList = () => setOpenId(null);

  const add = (
    <DialogButton
      className="pn-button pn-primary"
      label={
        <>
          <Plus /> {t('add')}
        </>
      }
      title={t('add')}
    >
      {(close) => <EndpointForm onClose={close} />}
    </DialogButton>
  );

  if (open) {
    return (
      <>
        <button type="button" className="pn-button pn-start" onClick={showList}>
          <ArrowLeft /> {t('back')}
        </button>
        <EndpointCard endpoint={open} onDeleted={showList} />
        <DeliveriesCard endpoint={open} />
      </>
    );
  }

  return (
    <Card title={t('endpoints')} action={add}>
      {openId && webhooks.data && <Notice>{t('gone')}</Notice>}
      <List of={webhooks} empty={t('empty')}>
        {(endpoint) => (
          <EndpointRow
            key={endpoint.id}
            endpoint={endpoint}
            onOpen={() => setOpenId(endpoint.id)}
          />
        )}
      </List>
    </Card>
  );
}
