import { CircleAlert } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useKept } from '../data/use-kept.ts';
import { useSession } from '../data/use-session.ts';
import { useTicketState } from '../factors/use-ticket-state.ts';
import { usePostern } from '../provider/context.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { type CommonProps, Root } from '../ui/layout/root.tsx';
import { type SignInResult, type StopCause, ticketOf } from './flow/steps.ts';
import { useAdvance } from './flow/use-advance.ts';
import { useRedirectUrl } from './flow/use-redirects.ts';
import type { UseSignInOptions } from './flow/use-sign-in.ts';
import { StepPanel } from './step-panel.tsx';
import { PausedStep } from './steps/paused-step.tsx';
import { SignedInStep } from './steps/signed-in-step.tsx';
import { texts } from './texts.ts';

export interface NextStepProps extends CommonProps, Omit<UseSignInOptions, 'email'> {
  /** What any way of signing in has answered. */
  result: SignInResult;
  /** Called when the person gives up, or has to start again. Without it there is no way back. */
  onBack?(): void;
}

/** Draws a sign-in that was begun elsewhere, from its result to its end. */
export function NextStep({ className, headingLevel, ...props }: NextStepProps) {
  return (
    <Root className={className} headingLevel={headingLevel}>
      <Steps key={ticketOf(props.result)} {...props} />
    </Root>
  );
}

function Steps({ result: first, redirectUrl, onSignedIn, onBack }: NextStepProps) {
  const t = useTexts(texts);
  const client = usePostern();
  const sessionId = useSession()?.id;
  const sessionBefore = useRef(sessionId).current;
  const [rememberMe] = useKept<boolean>('signIn.rememberMe');
  const redirecting = useRedirectUrl(redirectUrl);

  const [later, setLater] = useTicketState<SignInResult | StopCause | null>(
    'later',
    ticketOf(first),
    null,
  );
  const advance = useAdvance({ onPause: setLater, onSignedIn });
  const hasBegun = useRef(false);

  useEffect(() => {
    if (hasBegun.current || first.__typename !== 'SignedIn') return;
    hasBegun.current = true;
    void advance(async () => first);
  });

  const result = later ?? first;
  if (sessionId && sessionId !== sessionBefore) return <SignedInStep />;

  if (typeof result === 'string') {
    return (
      <StepPanel icon={<CircleAlert />} title={t('stoppedTitle')} onBack={onBack}>
        <Notice tone="danger">{t(result)}</Notice>
      </StepPanel>
    );
  }
  if (result.__typename === 'SignedIn') return <SignedInStep />;

  return (
    <PausedStep
      result={result}
      advance={advance}
      onStop={setLater}
      onBack={onBack}
      signInWithSso={(email) =>
        redirecting((to) => client.signInWithSso({ email, rememberMe, ...to }))
      }
    />
  );
}
