import type { OrganizationFragment as Organization } from '@postern/client';
import { usePersonName } from '../audit/use-person-name.ts';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ActionButton, ConfirmButton, DialogButton } from '../ui/forms/buttons.tsx';
import { Avatar, Badge } from '../ui/layout/badges.tsx';
import { Details } from '../ui/layout/details.tsx';
import { Row } from '../ui/layout/rows.tsx';
import { AppName } from './access.tsx';
import { AppDetails } from './app-details.tsx';
import { texts } from './texts.ts';
import type { OrganizationApp, OrganizationApps } from './use-connected-apps.ts';

interface Props {
  apps: OrganizationApps;
  app: OrganizationApp;
  organization: Organization;
}

function StatusBadge({ app: { status, allowed } }: { app: OrganizationApp }) {
  const t = useTexts(texts);

  if (status === 'APPROVED') return <Badge tone="good">{t('statusApproved')}</Badge>;
  if (status === 'FORBIDDEN') return <Badge tone="danger">{t('statusForbidden')}</Badge>;
  if (allowed) return null;
  return (
    <Badge tone="warning">
      {t(status === 'REQUESTED' ? 'statusRequested' : 'statusNotApproved')}
    </Badge>
  );
}

function Decisions({ apps, app, organization }: Props) {
  const t = useTexts(texts);
  const toast = useToast();
  const { status, client } = app;
  const { name } = client;
  const approval = status === 'FORBIDDEN' ? 'allowAgain' : 'approve';

  return (
    <>
      {status !== 'APPROVED' && (
        <ActionButton
          aria-label={t(`${approval}Named`, { name })}
          action={() => apps.approve(app).then(() => toast(t('wasApproved', { name })))}
        >
          {t(approval)}
        </ActionButton>
      )}
      {status === 'REQUESTED' && (
        <ActionButton
          aria-label={t('dismissNamed', { name })}
          action={() => apps.reset(app).then(() => toast(t('wasDismissed', { name })))}
        >
          {t('dismiss')}
        </ActionButton>
      )}
      {status !== 'FORBIDDEN' && (
        <ConfirmButton
          label={t('forbid')}
          aria-label={t('forbidNamed', { name })}
          title={t('forbidTitle', { name })}
          action={() => apps.forbid(app).then(() => toast(t('wasForbidden', { name })))}
        >
          <p>{t('forbidWarning', { organization: organization.name })}</p>
          {client.selfRegistered && !organization.onlyApprovedApps && (
            <p>{t('forbidUnverified')}</p>
          )}
        </ConfirmButton>
      )}
    </>
  );
}

export function OrganizationAppRow(props: Props) {
  const t = useTexts(texts);
  const personName = usePersonName();
  const { can } = useOrganization();
  const { app } = props;
  const { client, memberCount: count, requestedBy } = app;
  const { name } = client;

  const connected = count > 0 ? t('members', { count }) : !requestedBy && t('noMembers');
  const requested = requestedBy && t('requestedBy', { person: personName(requestedBy) });

  return (
    <Row
      icon={<Avatar name={name} square />}
      title={
        <>
          <AppName client={client} /> <StatusBadge app={app} />
        </>
      }
      detail={<Details of={[...client.hosts, connected, requested]} />}
    >
      <DialogButton label={t('details')} aria-label={t('detailsOf', { name })} title={name}>
        {() => <AppDetails app={app} />}
      </DialogButton>
      {can('org.apps.manage') && <Decisions {...props} />}
    </Row>
  );
}
