import {
  type MfaEnrollmentRequiredFragment,
  type MfaRequiredFragment,
  PosternError,
} from '@postern/client';
import { ShieldCheck } from 'lucide-react';
import { hasCode } from '../../data/failures.ts';
import { AddFactor } from '../../factors/add-factor.tsx';
import { FactorPrompt } from '../../factors/factor-prompt.tsx';
import { useTicketState } from '../../factors/use-ticket-state.ts';
import { waysOf } from '../../factors/ways.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Checkbox } from '../../ui/forms/choices.tsx';
import type { SignInResult } from '../flow/steps.ts';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';
import type { PausedProps } from './step-props.ts';

/** Going back spends the ticket. If Postern cannot be told, the ticket soon expires by itself. */
function useGiveUp({ result, onBack }: PausedProps<{ mfaToken: string }>) {
  const { api } = usePostern();
  if (!onBack) return undefined;

  return () => {
    api.cancelMfa({ mfaToken: result.mfaToken }).catch(() => {});
    onBack();
  };
}

function leadOf({ riskReasons }: MfaRequiredFragment) {
  if (riskReasons.includes('ATYPICAL_LOCATION')) return 'mfaLeadNewPlace';
  return riskReasons.includes('NEW_DEVICE') ? 'mfaLeadNewDevice' : 'mfaLead';
}

export function SecondFactorStep(props: PausedProps<MfaRequiredFragment>) {
  const t = useTexts(texts);
  const toast = useToast();
  const client = usePostern();
  const giveUp = useGiveUp(props);
  const { result, advance, onStop } = props;
  const { mfaToken } = result;
  const [trusts, setTrusts] = useTicketState('trust', mfaToken, false);

  const ways = waysOf(result.factors);
  if (result.hasRecoveryCodes) ways.push({ kind: 'RECOVERY_CODE' });

  function refused(error: unknown): void {
    const count = error instanceof PosternError ? error.attemptsLeft : undefined;

    if (hasCode(error, 'INVALID_TOKEN')) onStop('timedOut');
    else if (count === 0) onStop('tooManyTries');
    else if (count && hasCode(error, 'INVALID_CODE'))
      throw new ScreenError(t('wrongCode', { count }));
    else throw error;
  }

  function answer(verify: () => Promise<SignInResult>): Promise<void> {
    return advance(async () => {
      const next = await verify();
      if (trusts && next.__typename === 'SignedIn') {
        await client.api.trustBrowser().catch(() => toast(t('trustFailed')));
      }
      return next;
    }).catch(refused);
  }

  return (
    <StepPanel
      icon={<ShieldCheck />}
      title={t('mfaTitle')}
      lead={t(leadOf(result))}
      onBack={giveUp}
    >
      <FactorPrompt
        ways={ways}
        mfaToken={mfaToken}
        sendCode={(factorId = '') => client.api.sendMfaCode({ mfaToken, factorId }).catch(refused)}
        answer={({ factorId, code }) =>
          answer(() => client.api.verifyMfa({ mfaToken, factorId, code }))
        }
        answerWithPasskey={() => answer(() => client.verifyMfaWithPasskey({ mfaToken }))}
      >
        <Checkbox
          name="trust"
          label={t('trustBrowser')}
          checked={trusts}
          onChange={({ currentTarget }) => setTrusts(currentTarget.checked)}
        />
      </FactorPrompt>
    </StepPanel>
  );
}

export function FactorSetupStep(props: PausedProps<MfaEnrollmentRequiredFragment>) {
  const t = useTexts(texts);
  const giveUp = useGiveUp(props);
  const { result, advance, onStop } = props;

  return (
    <StepPanel icon={<ShieldCheck />} title={t('setupTitle')} lead={t('setupLead')} onBack={giveUp}>
      <AddFactor
        kinds={result.factorKinds}
        mfaToken={result.mfaToken}
        onDone={({ signIn }) => (signIn ? advance(async () => signIn) : onStop('timedOut'))}
        onExpired={() => onStop('timedOut')}
      />
    </StepPanel>
  );
}
