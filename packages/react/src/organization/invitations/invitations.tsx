import type {
  InvitationFragment as Invitation,
  OrganizationFragment as Organization,
} from '@postern/client';
import { useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import { useRoles } from '../../roles/use-roles.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { List } from '../../ui/layout/rows.tsx';
import { useAssignableRoles } from '../hooks/use-assignable-roles.ts';
import { useInvitations } from '../hooks/use-invitations.ts';
import { FullNotice, useSeatsText } from '../seats.tsx';
import { texts } from '../texts.ts';
import { InvitationRow } from './invitation-row.tsx';
import { InviteButton } from './invite-button.tsx';

export function Invitations({ organization }: { organization: Organization }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const invitations = useInvitations();
  const seatsText = useSeatsText();
  const assignable = useAssignableRoles().data ?? [];
  const named = [...(useRoles().data ?? []), ...assignable];
  const [revoking, setRevoking] = useState<Invitation>();

  const organizationId = organization.id;
  const close = () => setRevoking(undefined);

  async function revoke({ id: invitationId, email }: Invitation) {
    await api.revokeInvitation({ organizationId, invitationId });
    toast(t('revoked', { email }));
    close();
  }

  return (
    <>
      <FullNotice />
      <Card
        title={t('openInvitations')}
        lead={seatsText}
        action={<InviteButton organization={organization} />}
      >
        <List of={invitations} empty={t('noInvitations')}>
          {(invitation) => (
            <InvitationRow
              key={invitation.id}
              organizationId={organizationId}
              invitation={invitation}
              roleNames={invitation.roleSlugs.map(
                (slug) => named.find((role) => role.slug === slug)?.name ?? slug,
              )}
              assignableSlugs={assignable.map(({ slug }) => slug)}
              onRevoke={() => setRevoking(invitation)}
            />
          )}
        </List>
      </Card>

      {revoking && (
        <Dialog title={t('revokeTitle')} onClose={close}>
          <Form danger submit={t('revoke')} onSubmit={() => revoke(revoking)} onCancel={close}>
            <p>{t('revokeLead', { email: revoking.email })}</p>
          </Form>
        </Dialog>
      )}
    </>
  );
}
