import type { InvitationPreviewFragment } from '@postern/client';
import { CircleCheck } from 'lucide-react';
import { useState } from 'react';
import { hasReason } from '../../data/failures.ts';
import { useAction } from '../../data/use-action.ts';
import { useSession } from '../../data/use-session.ts';
import { SecondFactorDialog } from '../../organization/second-factor.tsx';
import { StepPanel } from '../../sign-in/step-panel.tsx';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { Problem } from '../../ui/feedback/problem.tsx';
import type { InvitationFlow } from '../hooks/use-accept-invitation.ts';
import { Onward } from '../onward.tsx';
import { texts } from '../texts.ts';

/** Makes the organization active. If that takes a second factor, `needsFactor` becomes true. */
export function useEntering(flow: InvitationFlow) {
  const { run, pending, error } = useAction();
  const [needsFactor, setNeedsFactor] = useState(false);

  function askForFactor(thrown: unknown): void {
    if (!hasReason(thrown, 'MFA_REQUIRED')) throw thrown;
    setNeedsFactor(true);
  }

  return {
    pending,
    error,
    needsFactor,
    enter: () => run(() => flow.enter().catch(askForFactor)),
    enterWithFactor: () => flow.enter().then(() => setNeedsFactor(false)),
    putOff: () => setNeedsFactor(false),
  };
}

interface Props {
  invitation: InvitationPreviewFragment;
  otherEmail: string | undefined;
  entering: ReturnType<typeof useEntering>;
}

export function Joined({ invitation, otherEmail, entering }: Props) {
  const t = useTexts(texts);
  const session = useSession();
  const { email, organizationId, organizationName: organization, requireMfa } = invitation;
  const isOutside = !!session && !otherEmail && session.organizationId !== organizationId;

  return (
    <StepPanel
      icon={<CircleCheck />}
      title={t('joinedTitle', { organization })}
      lead={t.rich('joined', { email: <b>{email}</b> })}
    >
      {isOutside && requireMfa && !session.mfa && (
        <Notice>{t('mfaToEnter', { organization })}</Notice>
      )}
      <Problem error={entering.error} />
      {isOutside && (
        <button
          type="button"
          className="pn-button pn-primary"
          aria-disabled={entering.pending}
          onClick={entering.enter}
        >
          {t('enter', { organization })}
        </button>
      )}
      <Onward lesser={isOutside} email={email} otherEmail={otherEmail} />

      {entering.needsFactor && (
        <SecondFactorDialog
          reason={t('mfaToEnter', { organization })}
          onDone={entering.enterWithFactor}
          onClose={entering.putOff}
        />
      )}
    </StepPanel>
  );
}
