import type {
  MemberFragment as Member,
  OrganizationFragment as Organization,
} from '@postern/client';
import { useState } from 'react';
import { hasReason } from '../../data/failures.ts';
import { useSession } from '../../data/use-session.ts';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Notice } from '../../ui/feedback/notice.tsx';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { useAssignableRoles } from '../hooks/use-assignable-roles.ts';
import { texts } from '../texts.ts';
import { Impact } from './impact.tsx';
import { RoleChoices } from './role-choices.tsx';
import { useMemberName } from './use-member-name.ts';

const slugsOf = ({ roles }: Member) => roles.map(({ slug }) => slug);

export function RolesForm(props: { organization: Organization; member: Member; onClose(): void }) {
  const { organization, onClose } = props;
  const t = useTexts(texts);
  const words = useRoleWords();
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const assignable = useAssignableRoles();
  // The member as the person saw them when they began. A save counts only against that version.
  const [member, setMember] = useState(props.member);
  const [chosen, setChosen] = useState(slugsOf(member));

  const { userId } = member;
  const person = useMemberName()(member);
  const isOwn = useSession()?.userId === userId;
  const losesRole = slugsOf(member).some((slug) => !chosen.includes(slug));

  async function startAgain(error: unknown): Promise<never> {
    const present =
      hasReason(error, 'VERSION_MISMATCH') &&
      (await api.organizationMember({ id: organization.id, userId }));
    if (!present) throw error;

    setMember(present);
    setChosen(slugsOf(present));
    const roles = format.list(present.roles.map(({ name }) => words(name))) || t('noRole');
    throw new ScreenError(t('rolesConflict', { person, roles }));
  }

  async function save({ all, request }: Values) {
    const change = { userId, roleSlugs: all('roleSlugs'), expectedVersion: member.version };
    await api
      .setMemberRoles({ organizationId: organization.id, ...change }, request)
      .catch(startAgain);
    toast(t('rolesSaved', { person }));
    onClose();
  }

  return (
    <WhenLoaded of={assignable}>
      {(roles) => (
        <Form submit={t('saveRoles')} onSubmit={save} onCancel={onClose}>
          <RoleChoices
            roles={[
              ...roles,
              ...member.roles.filter(({ slug }) => !roles.some((one) => one.slug === slug)),
            ]}
            chosen={chosen}
            onChange={setChosen}
          />
          {losesRole && isOwn && <Notice>{t('ownRolesWarning')}</Notice>}
          {losesRole && <Impact organization={organization} userId={userId} roleSlugs={chosen} />}
        </Form>
      )}
    </WhenLoaded>
  );
}
