import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ConfirmButton } from '../ui/forms/buttons.tsx';
import { Avatar, Badge } from '../ui/layout/badges.tsx';
import { Card } from '../ui/layout/card.tsx';
import { Details } from '../ui/layout/details.tsx';
import { List, Row } from '../ui/layout/rows.tsx';
import { AccessScopes, AccessTimes, AppName } from './access.tsx';
import { texts } from './texts.ts';
import { type ConnectedApp, useConnectedApps } from './use-connected-apps.ts';

export function ConnectedAppsSection() {
  const t = useTexts(texts);
  const apps = useConnectedApps();

  return (
    <Card title={t('own')}>
      <List of={apps} empty={t('empty')}>
        {(app) => <AppRow key={app.id} app={app} revoke={() => apps.revoke(app)} />}
      </List>
    </Card>
  );
}

function AppRow({ app, revoke }: { app: ConnectedApp; revoke(): Promise<unknown> }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { client, organizationName: organization, blocked } = app;
  const { name } = client;
  const where = [...client.hosts, organization && t('inOrganization', { organization })];

  return (
    <Row
      icon={<Avatar name={name} square />}
      title={
        <>
          <AppName client={client} /> {blocked && <Badge tone="warning">{t('blocked')}</Badge>}
        </>
      }
      detail={
        <>
          <p>
            <Details of={where} />
          </p>
          <AccessTimes access={app} />
          {blocked && organization && <p className="pn-flag">{t('blockedBy', { organization })}</p>}
        </>
      }
      below={<AccessScopes access={app} />}
    >
      <ConfirmButton
        label={t('revoke')}
        aria-label={t('revokeNamed', { name })}
        title={t('revokeTitle', { name })}
        action={() => revoke().then(() => toast(t('wasRevoked', { name })))}
      >
        <p className="pn-muted">
          <Details of={[...where, app.resourceName]} />
        </p>
        <p>{t('revokeWarning')}</p>
      </ConfirmButton>
    </Row>
  );
}
