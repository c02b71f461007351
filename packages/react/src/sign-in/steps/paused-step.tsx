import type { SsoRequiredFragment } from '@postern/client';
import { Building2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useTexts } from '../../texts/use-texts.ts';
import { Form } from '../../ui/forms/form.tsx';
import type { PausedSignIn } from '../flow/steps.ts';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';
import { VerifyAddress } from './by-email.tsx';
import { EnrollmentStep } from './invite-codes.tsx';
import { FactorSetupStep, SecondFactorStep } from './second-factor.tsx';
import type { PausedProps } from './step-props.ts';

type Props<Result> = PausedProps<Result> & { signInWithSso(email: string): Promise<void> };

/** A new member of `SignInResult` does not compile until it has a screen here. */
export function PausedStep({ result, ...props }: Props<PausedSignIn>): ReactElement {
  switch (result.__typename) {
    case 'EmailVerificationRequired':
      return <VerifyAddress email={result.email} onBack={props.onBack} />;
    case 'MfaRequired':
      return <SecondFactorStep result={result} {...props} />;
    case 'MfaEnrollmentRequired':
      return <FactorSetupStep result={result} {...props} />;
    case 'SsoRequired':
      return <SsoStep result={result} {...props} />;
    case 'InviteCodeRequired':
    case 'ApprovalPending':
      return <EnrollmentStep result={result} {...props} />;
  }
}

function SsoStep({ result: { email, name }, signInWithSso, onBack }: Props<SsoRequiredFragment>) {
  const t = useTexts(texts);

  return (
    <StepPanel
      icon={<Building2 />}
      title={t('ssoRequiredTitle')}
      lead={t.rich('ssoRequiredLead', { email: <b>{email}</b> })}
      onBack={onBack}
    >
      <Form submit={t('withProvider', { provider: name })} onSubmit={() => signInWithSso(email)} />
    </StepPanel>
  );
}
