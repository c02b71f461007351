import type { ReactElement } from 'react';
import { useSession, useSessionLoading } from '../data/use-session.ts';
import { useSignInOptions } from '../data/viewer.ts';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Pending, Skeleton } from '../ui/feedback/loading.tsx';
import { type CommonProps, Root } from '../ui/layout/root.tsx';
import {
  type SignInFlow,
  type UseSignInOptions,
  useSignIn,
  useSignUp,
} from './flow/use-sign-in.ts';
import { SignInForm } from './start/sign-in-form.tsx';
import { SignUpForm } from './start/sign-up-form.tsx';
import { StepPanel } from './step-panel.tsx';
import { AskForAddress, CodeSent, LinkSent } from './steps/by-email.tsx';
import { MailedInviteCode } from './steps/invite-codes.tsx';
import { PausedStep } from './steps/paused-step.tsx';
import { SignedInStep } from './steps/signed-in-step.tsx';
import { texts } from './texts.ts';

export interface SignInProps extends CommonProps, UseSignInOptions {}

/** Every way of signing in that the application offers, and every step that may follow. */
export function SignIn(props: SignInProps) {
  return <Screens flow={useSignIn(props)} {...props} />;
}

/** Like `<SignIn>`, but it begins with the form for a new account. */
export function SignUp(props: SignInProps) {
  return <Screens flow={useSignUp(props)} {...props} />;
}

function Screens({ className, headingLevel, ...props }: SignInProps & { flow: SignInFlow }) {
  return (
    <Root className={className} headingLevel={headingLevel}>
      <Step key={props.flow.step.name} {...props} />
    </Root>
  );
}

function Step({ flow, onSignedIn }: SignInProps & { flow: SignInFlow }): ReactElement {
  const t = useTexts(texts);
  const session = useSession();
  const isBusy = useStore(useConnection().signingIn) > 0;
  const sessionLoading = useSessionLoading();
  const { data: options, ...loading } = useSignInOptions();

  const { step } = flow;
  const onBack = () => flow.goTo({ name: 'signIn' });

  if (!options || session === undefined) {
    const reload = () => Promise.all([sessionLoading.reload(), loading.reload()]);

    // While the session cannot be loaded, the provider says so.
    return (
      <StepPanel title={t('title')}>
        {sessionLoading.error ? <Skeleton /> : <Pending of={{ error: loading.error, reload }} />}
      </StepPanel>
    );
  }

  switch (step.name) {
    case 'signIn':
      return <SignInForm flow={flow} options={options} />;
    case 'signUp':
      return <SignUpForm flow={flow} options={options} />;
    case 'forgotPassword':
    case 'magicLink':
    case 'emailCode':
    case 'sso':
      return <AskForAddress flow={flow} name={step.name} onBack={onBack} />;
    case 'resetSent':
    case 'linkSent':
      return <LinkSent flow={flow} name={step.name} email={step.email} onBack={onBack} />;
    case 'codeSent':
      return <CodeSent flow={flow} email={step.email} onBack={onBack} />;
    case 'inviteCode':
      return <MailedInviteCode flow={flow} code={step.code} onBack={onBack} />;
    case 'next':
      return (
        <PausedStep
          result={step.result}
          advance={flow.advance}
          signInWithSso={flow.signInWithSso}
          onStop={(stopped) => flow.goTo({ name: 'signIn', stopped })}
          onBack={onBack}
        />
      );
    case 'finishing':
      return (
        <StepPanel title={t('finishing')}>
          <Skeleton />
        </StepPanel>
      );
    case 'signedIn':
      return (
        <SignedInStep
          onContinue={onSignedIn && session && !isBusy ? () => onSignedIn(session) : undefined}
          onSwitch={onBack}
        />
      );
  }
}
