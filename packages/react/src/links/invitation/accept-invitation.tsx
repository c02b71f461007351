import { CircleCheck, CirclePause, Link2Off, Mail } from 'lucide-react';
import { useSignInOptions } from '../../data/viewer.ts';
import { NextStep } from '../../sign-in/next-step.tsx';
import { StepPanel } from '../../sign-in/step-panel.tsx';
import { useTexts } from '../../texts/use-texts.ts';
import {
  type AcceptInvitationOptions,
  useAcceptInvitation,
} from '../hooks/use-accept-invitation.ts';
import { Checking } from '../link-panels.tsx';
import { LinkRoot, type LinkScreenProps, Onward } from '../onward.tsx';
import { texts } from '../texts.ts';
import { Joined, useEntering } from './joined.tsx';
import { Offer } from './offer.tsx';
import { SignInDetour, useDetour } from './sign-in-detour.tsx';

export interface AcceptInvitationProps extends LinkScreenProps, AcceptInvitationOptions {
  /** Where providers and magic links return to, if the invitee signs in here. By default this page. */
  redirectUrl?: string;
}

/** The screen for the application's `linkPages.invitation`. */
export function AcceptInvitation(props: AcceptInvitationProps) {
  return <LinkRoot screen={Screen} props={props} />;
}

function Screen({ redirectUrl, ...props }: AcceptInvitationProps) {
  const t = useTexts(texts);
  const options = useSignInOptions().data;
  const detour = useDetour(props);
  const flow = useAcceptInvitation({ token: detour.token, onJoined: props.onJoined });
  const entering = useEntering(flow);
  const { status, invitation, nextStep } = flow;

  if (nextStep) return <NextStep {...nextStep} redirectUrl={redirectUrl} />;
  if (detour.screen) {
    return <SignInDetour detour={detour} invitation={invitation} redirectUrl={redirectUrl} />;
  }
  if (status === 'loading' || !options) return <Checking of={flow} />;

  if (detour.token === '') {
    return (
      <StepPanel icon={<Mail />} title={t('reopenTitle')} lead={t('reopen')}>
        <Onward />
      </StepPanel>
    );
  }
  if (status === 'suspended') return <SuspendedOrganization />;
  if (!invitation) return <DeadInvitation isExpired={status === 'expired'} />;
  if (status === 'joined') {
    return <Joined invitation={invitation} otherEmail={flow.otherEmail} entering={entering} />;
  }

  if (status === 'declined') {
    const names = { email: <b>{invitation.email}</b>, organization: invitation.organizationName };
    return (
      <StepPanel icon={<CircleCheck />} title={t('declinedTitle')} lead={t.rich('declined', names)}>
        <Onward lesser />
      </StepPanel>
    );
  }

  return (
    <Offer
      flow={flow}
      invitation={invitation}
      options={options}
      onAccepted={entering.enter}
      onDetour={detour.begin}
    />
  );
}

function SuspendedOrganization() {
  const t = useTexts(texts);

  return (
    <StepPanel
      icon={<CirclePause />}
      title={t('organizationSuspendedTitle')}
      lead={t('organizationSuspended')}
    >
      <Onward lesser />
    </StepPanel>
  );
}

function DeadInvitation({ isExpired }: { isExpired: boolean }) {
  const t = useTexts(texts);

  return (
    <StepPanel
      icon={<Link2Off />}
      title={t(isExpired ? 'deadTitle' : 'invalidTitle')}
      lead={t(isExpired ? 'invitationExpired' : 'invitationGone')}
    >
      {!isExpired && <p>{t('invitationGoneAdvice')}</p>}
      <Onward />
    </StepPanel>
  );
}
