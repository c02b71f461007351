import type { AssignableRoleFragment, OrganizationFragment as Organization } from '@postern/client';
import { UserPlus } from 'lucide-react';
import { useState } from 'react';
import { hasReason } from '../../data/failures.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { DialogButton } from '../../ui/forms/buttons.tsx';
import { fieldError } from '../../ui/forms/field-error.ts';
import { EmailField } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { useAssignableRoles } from '../hooks/use-assignable-roles.ts';
import { useSeats } from '../hooks/use-seats.ts';
import { RoleChoices } from '../members/role-choices.tsx';
import { FullNotice } from '../seats.tsx';
import { texts } from '../texts.ts';

export function InviteButton({ organization }: { organization: Organization }) {
  const t = useTexts(texts);
  const assignable = useAssignableRoles();

  return (
    <DialogButton
      className="pn-button pn-primary"
      title={t('inviteTitle', { name: organization.name })}
      label={
        <>
          <UserPlus /> {t('invite')}
        </>
      }
    >
      {(close) => (
        <WhenLoaded of={assignable}>
          {(roles) => <InviteForm organization={organization} roles={roles} onClose={close} />}
        </WhenLoaded>
      )}
    </DialogButton>
  );
}

function InviteForm(props: {
  organization: Organization;
  roles: AssignableRoleFragment[];
  onClose(): void;
}) {
  const { organization, roles, onClose } = props;
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const { seats } = useSeats();
  const [chosen, setChosen] = useState(
    roles.some(({ slug }) => slug === 'member') ? ['member'] : [],
  );

  async function invite({ text, all, request }: Values) {
    const offer = { email: text('email'), roleSlugs: all('roleSlugs') };
    const { invitation } = await api
      .inviteMember({ organizationId: organization.id, ...offer }, request)
      .catch((error) => {
        const message = t('alreadyMember', { name: organization.name });
        throw hasReason(error, 'ALREADY_MEMBER') ? fieldError('email', message) : error;
      });
    toast(t('invited', { email: invitation.email }));
    onClose();
  }

  if (seats?.full) return <FullNotice />;

  return (
    <Form submit={t('sendInvitation')} onSubmit={invite} onCancel={onClose}>
      <EmailField autoComplete="off" hint={t('inviteHint')} autoFocus />
      <RoleChoices roles={roles} chosen={chosen} onChange={setChosen} />
      {chosen.length === 0 && (
        <Notice>{t('inviteWithoutRole', { name: organization.name })}</Notice>
      )}
      {seats && <p className="pn-muted">{t('inviteHoldsNoSeat')}</p>}
    </Form>
  );
}
