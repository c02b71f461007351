import type {
  MemberFragment as Member,
  MemberAction,
  OrganizationFragment as Organization,
} from '@postern/client';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { texts } from '../texts.ts';
import { Impact } from './impact.tsx';
import { RolesForm } from './roles-form.tsx';
import { useMemberName } from './use-member-name.ts';

const CHANGES = {
  SUSPEND: { mutation: 'suspendMember', verb: 'suspend', done: 'suspendedMember' },
  REACTIVATE: { mutation: 'reactivateMember', verb: 'reactivate', done: 'reactivated' },
  REMOVE: { mutation: 'removeMember', verb: 'remove', done: 'removed' },
} as const;

export interface MemberTask {
  member: Member;
  action: MemberAction;
}

interface Props extends MemberTask {
  organization: Organization;
  onClose(): void;
}

export function MemberDialog({ organization, member, action, onClose }: Props) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const person = useMemberName()(member);
  const { userId } = member;

  if (action === 'SET_ROLES') {
    return (
      <Dialog title={t('rolesTitle', { person })} onClose={onClose}>
        <RolesForm organization={organization} member={member} onClose={onClose} />
      </Dialog>
    );
  }

  const { mutation, verb, done } = CHANGES[action];
  const takesAway = action !== 'REACTIVATE';

  async function change() {
    await api[mutation]({ organizationId: organization.id, userId });
    toast(t(done, { person }));
    onClose();
  }

  return (
    <Dialog title={t(`${verb}Title`, { person })} onClose={onClose}>
      <Form danger={takesAway} submit={t(verb)} onSubmit={change} onCancel={onClose}>
        <p>{t(`${verb}Lead`, { name: organization.name })}</p>
        {takesAway && (
          <Impact organization={organization} userId={userId} suspends={action === 'SUSPEND'} />
        )}
      </Form>
    </Dialog>
  );
}
