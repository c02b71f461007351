import type {
  MemberFragment as Member,
  OrganizationFragment as Organization,
} from '@postern/client';
import { useSession } from '../../data/use-session.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Checkbox, Choices } from '../../ui/forms/choices.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { useMembers } from '../hooks/use-members.ts';
import { useSearch } from '../hooks/use-search.ts';
import { Impact } from '../members/impact.tsx';
import { useMemberName } from '../members/use-member-name.ts';
import { texts } from '../texts.ts';

export function HandOverForm({
  organization,
  onClose,
}: {
  organization: Organization;
  onClose(): void;
}) {
  const { id, name } = organization;
  const t = useTexts(texts);
  const toast = useToast();
  const nameOf = useMemberName();
  const { api } = usePostern();
  const ownId = useSession()?.userId ?? '';
  const { search, field } = useSearch();
  const members = useMembers({ search, status: 'ACTIVE' });

  /** Gives a member one role in place of `owner`, and leaves the others as they are now. */
  async function giveRole(userId: string, role: 'owner' | 'admin'): Promise<Member> {
    const member = await api.organizationMember({ id, userId });
    if (member?.status !== 'ACTIVE') throw new ScreenError(t('chooseNewOwner'));

    const kept = member.roles.map(({ slug }) => slug).filter((slug) => slug !== 'owner');
    const change = { userId, roleSlugs: [...kept, role], expectedVersion: member.version };
    return (await api.setMemberRoles({ organizationId: id, ...change })).member;
  }

  // If the second step fails there are two owners, and both steps can be repeated.
  async function handOver({ optional }: Values) {
    const userId = optional('userId');
    if (!userId) throw new ScreenError(t('chooseNewOwner'));

    const owner = await giveRole(userId, 'owner');
    await giveRole(ownId, 'admin');
    toast(t('handedOver', { person: nameOf(owner), name }));
    onClose();
  }

  function choicesAmong(found: Member[]) {
    const others = found.filter(({ userId }) => userId !== ownId);
    if (others.length === 0) return <p className="pn-muted">{t('nobodyToHandOverTo')}</p>;

    return (
      <Choices name="userId" legend={t('newOwner')}>
        {others.map((member) => (
          <Checkbox
            key={member.userId}
            type="radio"
            name="userId"
            value={member.userId}
            label={nameOf(member)}
            hint={member.displayName && member.email}
          />
        ))}
        {members.hasMore && (
          <button
            type="button"
            className="pn-link"
            onClick={() => members.loadingMore || members.loadMore()}
          >
            {t('showMore')}
          </button>
        )}
      </Choices>
    );
  }

  return (
    <div className="pn-stack pn-org-hand-over">
      <p>{t('handOverLead')}</p>
      <Field label={t('searchMembers')} {...field} />
      <Form danger submit={t('handOver')} onSubmit={handOver} onCancel={onClose}>
        <WhenLoaded of={members}>{choicesAmong}</WhenLoaded>
        <Impact organization={organization} userId={ownId} roleSlugs={['admin']} handsOver />
      </Form>
    </div>
  );
}
