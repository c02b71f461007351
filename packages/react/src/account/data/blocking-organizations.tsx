import type { AccountDeletionPreviewFragment, OrganizationFragment } from '@postern/client';
import { useState } from 'react';
import { ProfileContent } from '../../organization/organization-profile.tsx';
import { useSwitching } from '../../organization/switcher/use-switching.tsx';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Avatar } from '../../ui/layout/badges.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';

/**
 * The organizations that would be left with no owner, each with a way into its settings. Entering
 * one reads the preview anew, so this stays mounted while there is none.
 */
export function BlockingOrganizations({ preview }: { preview?: AccountDeletionPreviewFragment }) {
  const t = useTexts(texts);
  const [managing, setManaging] = useState(false);
  const switching = useSwitching(() => setManaging(true));
  const close = () => setManaging(false);

  const enter = ({ id, name }: OrganizationFragment) =>
    switching.enter({ organizationId: id, organizationName: name });

  return (
    <>
      {preview && preview.blockingOrganizationCount > 0 && (
        <>
          <Notice tone="warning">
            {t('deleteBlocked', { count: preview.blockingOrganizationCount })}
          </Notice>
          <Rows>
            {preview.blockingOrganizations.map((organization) => (
              <Row
                key={organization.id}
                icon={<Avatar square name={organization.name} />}
                title={organization.name}
              >
                <ActionButton action={() => enter(organization)}>
                  {t('manageOrganization')}
                </ActionButton>
              </Row>
            ))}
          </Rows>
        </>
      )}
      {switching.dialogs}
      {managing && (
        <Dialog wide title={t('organizationSettings')} onClose={close}>
          <ProfileContent onLeave={close} />
        </Dialog>
      )}
    </>
  );
}
