import type { ComponentType } from 'react';
import { useViewer } from '../shell/viewer.ts';
import { Card, Page } from '../ui/page.tsx';
import { CreateOrganizationForm } from './switcher.tsx';

/** Renders a page if an organization is active and the user has the permission, or says why not. */
export function Requires({
  permission,
  page: Content,
}: {
  permission: string;
  page: ComponentType;
}) {
  const { organization, can } = useViewer();

  if (!organization) {
    return (
      <Page title="No organization is active" lead="Choose one in the menu, or start your own.">
        <Card title="New organization" lead="You will be its owner.">
          <div className="card-body narrow">
            <CreateOrganizationForm />
          </div>
        </Card>
      </Page>
    );
  }
  if (!can(permission)) {
    return (
      <Page
        title="You cannot see this page"
        lead={`It needs ${permission} in ${organization.name}.`}
      />
    );
  }
  return <Content />;
}
