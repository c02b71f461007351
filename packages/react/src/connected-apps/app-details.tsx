import { usePersonName } from '../audit/use-person-name.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Card } from '../ui/layout/card.tsx';
import { Facts } from '../ui/layout/facts.tsx';
import { List, Row } from '../ui/layout/rows.tsx';
import { AccessScopes, AccessTimes } from './access.tsx';
import { texts } from './texts.ts';
import { type OrganizationApp, useAppConsents } from './use-connected-apps.ts';

export function AppDetails({ app: { client, memberCount: count } }: { app: OrganizationApp }) {
  const t = useTexts(texts);
  const personName = usePersonName();
  const consents = useAppConsents(client.clientId);

  return (
    <>
      {client.selfRegistered && <Notice tone="warning">{t('unverifiedHint')}</Notice>}
      <Facts
        of={[
          [t('hosts'), client.hosts.join(', ')],
          [t('clientId'), <code key="id">{client.clientId}</code>],
        ]}
      />
      {count > 0 && (
        <Card title={t('members', { count })} lead={t('membersLead')}>
          <List of={consents} empty={t('noMembers')}>
            {(consent) => (
              <Row
                key={consent.id}
                title={personName(consent.person, true)}
                detail={<AccessTimes access={consent} />}
                below={<AccessScopes access={consent} />}
              />
            )}
          </List>
        </Card>
      )}
    </>
  );
}
