import type { InvitationFragment as Invitation, RequestOptions } from '@postern/client';
import { Mail } from 'lucide-react';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Badge, Tags } from '../../ui/layout/badges.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';

interface Props {
  organizationId: string;
  invitation: Invitation;
  roleNames: string[];
  /** The roles that the user may give. */
  assignableSlugs: string[];
  onRevoke(): void;
}

export function InvitationRow({
  organizationId,
  invitation,
  roleNames,
  assignableSlugs,
  onRevoke,
}: Props) {
  const t = useTexts(texts);
  const words = useRoleWords();
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const { id: invitationId, email, status, roleSlugs, expiresAt } = invitation;

  // Resending gives the roles anew, and only an owner may touch an invitation to become one.
  const barred = roleSlugs.filter((slug) => !assignableSlugs.includes(slug));
  const state = {
    PENDING: t('expires', { when: format.fromNow(expiresAt) }),
    EXPIRED: t('expiredDetail', { when: format.ago(expiresAt) }),
    BLOCKED: t('blockedDetail'),
  };

  async function resend(request: RequestOptions) {
    await api.resendInvitation({ organizationId, invitationId }, request);
    toast(t('resent', { email }));
  }

  return (
    <Row
      icon={<Mail />}
      title={
        <>
          {email}{' '}
          {status !== 'PENDING' && (
            <Badge tone="warning">{t(status === 'EXPIRED' ? 'expired' : 'blocked')}</Badge>
          )}
        </>
      }
      detail={
        <>
          {state[status]}
          <Tags names={roleNames.length > 0 ? roleNames.map(words) : [t('noRole')]} />
        </>
      }
    >
      {barred.length === 0 && (
        <ActionButton aria-label={t('resendTo', { email })} action={resend}>
          {t('resend')}
        </ActionButton>
      )}
      {!barred.includes('owner') && (
        <button
          type="button"
          className="pn-button pn-danger"
          aria-label={t('revokeFor', { email })}
          onClick={onRevoke}
        >
          {t('revoke')}
        </button>
      )}
    </Row>
  );
}
