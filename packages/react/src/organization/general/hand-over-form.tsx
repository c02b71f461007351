import type {
  MemberFragment as Member,
  OrganizationFragment as Organization,
} from '@postern/client';
import { useState } from 'react';
import { useSession } from '../../data/use-session.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Checkbox, Choices } from '../../ui/forms/choices.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { ShowMore } from '../../ui/layout/rows.tsx';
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

  // A search that no longer finds the chosen member still shows them.
  const [chosen, setChosen] = useState<Member>();

  async function handOver({ request }: Values) {
    if (!chosen) throw new ScreenError(t('chooseNewOwner'));

    await api.transferOwnership({ organizationId: id, userId: chosen.userId }, request);
    toast(t('handedOver', { person: nameOf(chosen), name }));
    onClose();
  }

  function choicesAmong(found: Member[]) {
    const others = found.filter(({ userId }) => userId !== ownId);
    if (chosen && !others.some(({ userId }) => userId === chosen.userId)) others.unshift(chosen);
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
            checked={member.userId === chosen?.userId}
            onChange={() => setChosen(member)}
          />
        ))}
        <ShowMore of={members} className="pn-link" />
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
