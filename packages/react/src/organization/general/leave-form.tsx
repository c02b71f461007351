import type { OrganizationFragment as Organization } from '@postern/client';
import { useSession } from '../../data/use-session.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Skeleton } from '../../ui/feedback/loading.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Impact, useImpact } from '../members/impact.tsx';
import { texts } from '../texts.ts';

interface Props {
  organization: Organization;
  onClose(): void;
  onLeave?(): void;
  /** Opens one of the things that a last owner can do in place of leaving. */
  onInstead(way: 'handOver' | 'delete'): void;
}

export function LeaveForm({ organization, onClose, onLeave, onInstead }: Props) {
  const { id: organizationId, name } = organization;
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const change = { organization, userId: useSession()?.userId ?? '' };
  const impact = useImpact(change);

  async function leave() {
    await api.leaveOrganization({ organizationId });
    toast(t('left', { name }));
    onLeave?.();
  }

  if (impact.loading) return <Skeleton />;
  if (impact.data?.lastOwner) {
    return (
      <>
        <p>{t('onlyOwner', { name })}</p>
        <div className="pn-form-actions">
          <button
            type="button"
            className="pn-button pn-primary"
            onClick={() => onInstead('handOver')}
          >
            {t('handOver')}
          </button>
          <button type="button" className="pn-button pn-danger" onClick={() => onInstead('delete')}>
            {t('delete')}
          </button>
        </div>
      </>
    );
  }

  return (
    <Form danger submit={t('leave')} onSubmit={leave} onCancel={onClose}>
      <p>{t('leaveLead', { name })}</p>
      <Impact {...change} />
    </Form>
  );
}
