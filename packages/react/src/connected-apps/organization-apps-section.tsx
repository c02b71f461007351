import type { OrganizationFragment as Organization } from '@postern/client';
import { ShieldCheck } from 'lucide-react';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { DialogButton } from '../ui/forms/buttons.tsx';
import { Form } from '../ui/forms/form.tsx';
import { Card } from '../ui/layout/card.tsx';
import { List, Row, Rows } from '../ui/layout/rows.tsx';
import { OrganizationAppRow } from './organization-app-row.tsx';
import { texts } from './texts.ts';
import { type OrganizationApps, useOrganizationApps } from './use-connected-apps.ts';

export function OrganizationAppsSection({ organization }: { organization: Organization }) {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const apps = useOrganizationApps();
  const policy = organization.onlyApprovedApps ? 'policyClosed' : 'policyOpen';

  return (
    <>
      <Card title={t('policy')}>
        <Rows>
          <Row icon={<ShieldCheck />} title={t(policy)} detail={t(`${policy}Hint`)}>
            {can('org.apps.manage') && (
              // If someone else changes the policy, the new key closes an open dialog, which would
              // otherwise change it back.
              <PolicyButton key={policy} apps={apps} organization={organization} />
            )}
          </Row>
        </Rows>
      </Card>

      {can('org.apps.read') && (
        <Card title={t('apps')}>
          <List of={apps} empty={t('noApps')}>
            {(app) => (
              <OrganizationAppRow
                key={app.client.clientId}
                apps={apps}
                app={app}
                organization={organization}
              />
            )}
          </List>
        </Card>
      )}
    </>
  );
}

function PolicyButton({
  apps,
  organization,
}: {
  apps: OrganizationApps;
  organization: Organization;
}) {
  const t = useTexts(texts);
  const toast = useToast();
  const closes = !organization.onlyApprovedApps;
  const verb = closes ? 'close' : 'open';

  async function save(close: () => void) {
    await apps.setOnlyApproved(closes);
    toast(t(closes ? 'wasClosed' : 'wasOpened'));
    close();
  }

  return (
    <DialogButton label={t(verb)} title={t(`${verb}Title`)}>
      {(close) => (
        <Form danger={closes} submit={t(verb)} onSubmit={() => save(close)} onCancel={close}>
          <p>{t(`${verb}Warning`, { name: organization.name })}</p>
        </Form>
      )}
    </DialogButton>
  );
}
