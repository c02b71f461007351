import type { AuditEventFragment } from '@postern/client';
import { LogIn, LogOut, ShieldCheck, TriangleAlert, UserRound, Users } from 'lucide-react';
import { useState } from 'react';
import { useData } from '../../data/use-data.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { SelectField } from '../../ui/forms/fields.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Details, useBrowserName } from '../../ui/layout/details.tsx';
import { List, Row } from '../../ui/layout/rows.tsx';
import { useSecurityHistory } from '../use-account.ts';
import { texts } from './texts.ts';
import { useSecurityEventText } from './use-event-text.ts';

const WARNINGS = [
  'user.password_failed',
  'user.sign_in_refused',
  'user.locked',
  'mfa.failed',
  'mfa.locked',
  'session.risk_noticed',
];

const FILTERS = [
  { name: 'showAll', types: undefined },
  { name: 'showSignIns', types: ['session.opened', 'session.revoked'] },
  { name: 'showWarnings', types: WARNINGS },
] as const;

function iconOf(type: string) {
  if (WARNINGS.includes(type)) return <TriangleAlert className="pn-warning-icon" />;
  if (type === 'session.opened') return <LogIn />;
  if (type === 'session.revoked') return <LogOut />;
  if (/^member|^invitation|organization/.test(type)) return <Users />;
  return /^mfa|^identity|^device|password|stepped/.test(type) ? <ShieldCheck /> : <UserRound />;
}

export function HistorySection() {
  const t = useTexts(texts);
  const [shown, setShown] = useState('showAll');
  const types = FILTERS.find(({ name }) => name === shown)?.types;
  const events = useSecurityHistory(types && [...types]);

  // Events hold no names. An organization that the user has left goes unnamed.
  const { data: memberships } = useData(
    ['account.organizationNames'],
    events.data?.some(({ organizationId }) => organizationId) === true &&
      ((api) => api.myMemberships({ first: 200 })),
  );
  const nameOf = (id: string | null) =>
    memberships?.nodes.find(({ organizationId }) => organizationId === id)?.organizationName;

  const filter = (
    <SelectField
      name="shown"
      label={t('show')}
      value={shown}
      onChange={(event) => setShown(event.currentTarget.value)}
    >
      {FILTERS.map(({ name }) => (
        <option key={name} value={name}>
          {t(name)}
        </option>
      ))}
    </SelectField>
  );

  return (
    <Card title={t('title')} lead={t('lead')} action={filter}>
      <List of={events} empty={t('empty')}>
        {(event) => (
          <EventRow key={event.id} event={event} organization={nameOf(event.organizationId)} />
        )}
      </List>
    </Card>
  );
}

function EventRow({ event, organization }: { event: AuditEventFragment; organization?: string }) {
  const t = useTexts(texts);
  const format = useFormat();
  const eventText = useSecurityEventText();
  const browser = useBrowserName()(event);

  const { actorType, actorId, userId, adminKeyName } = event;
  const isByOther = actorType === 'OPERATOR' || (actorId !== null && actorId !== userId);
  const details = [
    format.dateAndTime(event.createdAt),
    ...(event.client?.thirdParty ? event.client.hosts : []),
    (event.type !== 'session.opened' && organization) || event.applicationName,
    adminKeyName ? t('byAdminKey', { name: adminKeyName }) : isByOther && t('byAdministrator'),
    browser,
    event.ip,
  ];

  return (
    <Row icon={iconOf(event.type)} title={eventText(event)} detail={<Details of={details} />} />
  );
}
