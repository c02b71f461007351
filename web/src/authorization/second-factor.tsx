import type { SecondFactorNeededFragment } from '@postern/client';
import { ShieldCheck } from 'lucide-react';
import { useData } from '../../../packages/react/src/data/use-data.ts';
import { AddFactor } from '../../../packages/react/src/factors/add-factor.tsx';
import { StepUpForm } from '../../../packages/react/src/factors/step-up-dialog.tsx';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { WhenLoaded } from '../../../packages/react/src/ui/feedback/loading.tsx';
import { AccountFooter } from './account.tsx';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

function Setup({ onDone }: { onDone(): unknown }) {
  const mfa = useData(['secondFactor'], (api) => api.meMfa());

  return (
    <WhenLoaded of={mfa}>
      {(status) => status && <AddFactor kinds={status.factorKinds} onDone={onDone} />}
    </WhenLoaded>
  );
}

export function SecondFactor({ flow, step }: { flow: Flow; step: SecondFactorNeededFragment }) {
  const t = useTexts(texts);
  const { needsSetup, organization } = step;

  const lead = organization
    ? t('factorLeadOrganization', { organization: organization.name })
    : t('factorLead', { client: flow.request.client.name });

  return (
    <StepPanel
      icon={<ShieldCheck />}
      title={t(needsSetup ? 'factorSetupTitle' : 'factorTitle')}
      lead={lead}
      footer={<AccountFooter flow={flow} />}
    >
      {needsSetup ? (
        <Setup onDone={flow.resumeAfterFactor} />
      ) : (
        <StepUpForm methods={[]} finish={flow.resumeAfterFactor} />
      )}
    </StepPanel>
  );
}
