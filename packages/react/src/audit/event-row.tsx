import { Building2, Globe, KeyRound, LogIn, Mail, Shield, UserRound, Webhook } from 'lucide-react';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { DialogButton } from '../ui/forms/buttons.tsx';
import { useBrowserName } from '../ui/layout/details.tsx';
import { Facts, Json } from '../ui/layout/facts.tsx';
import { Row } from '../ui/layout/rows.tsx';
import type { Someone } from './audit-filters.tsx';
import { texts } from './texts.ts';
import { topicOf } from './topics.ts';
import type { AuditEvent } from './use-audit-log.ts';
import type { EventText } from './use-event-text.ts';
import { usePersonName } from './use-person-name.ts';

const ICONS = new Map([
  ['organization', Building2],
  ['member', UserRound],
  ['invitation', Mail],
  ['role', Shield],
  ['api_key', KeyRound],
  ['webhook', Webhook],
  ['session', LogIn],
]);

interface Props {
  event: AuditEvent;
  text: EventText;
  onShowAbout(someone: Someone): void;
}

function EventDetails({ event, text, onShowAbout }: Props) {
  const t = useTexts(texts);
  const format = useFormat();
  const personName = usePersonName();
  const browser = useBrowserName()(event);
  const { actor, user } = event.details ?? {};
  const about = user && { id: user.id, name: personName(user) };

  return (
    <>
      <div>
        <p className="pn-row-title">{text.sentence}</p>
        {text.changes.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      <Facts
        of={[
          [t('time'), format.dateAndTime(event.createdAt)],
          [t('actor'), actor?.email ? personName(actor, true) : text.actor],
          [t('user'), user && personName(user, true)],
          [t('ip'), event.ip],
          [t('browser'), browser ?? event.userAgent],
          [t('type'), <code key="type">{event.type}</code>],
          [t('id'), <code key="id">{event.id}</code>],
        ]}
      />
      {Object.keys(Object(event.data)).length > 0 && <Json value={event.data} />}
      {about && (
        <button type="button" className="pn-button" onClick={() => onShowAbout(about)}>
          {t('showAbout', about)}
        </button>
      )}
    </>
  );
}

export function EventRow({ event, text, onShowAbout }: Props) {
  const t = useTexts(texts);
  const format = useFormat();
  const Icon = ICONS.get(topicOf(event.type)) ?? Globe;

  return (
    <Row
      icon={<Icon />}
      title={text.sentence}
      detail={
        <>
          {text.changes.map((line) => (
            <p key={line}>{line}</p>
          ))}
          <time dateTime={event.createdAt}>{format.dateAndTime(event.createdAt)}</time>
        </>
      }
    >
      <DialogButton
        label={t('details')}
        aria-label={t('detailsOf', { event: text.sentence })}
        title={t('event')}
      >
        {(close) => (
          <EventDetails
            event={event}
            text={text}
            onShowAbout={(someone) => {
              close();
              onShowAbout(someone);
            }}
          />
        )}
      </DialogButton>
    </Row>
  );
}
