import { CircleCheck } from 'lucide-react';
import { useSignInOptions, useUser } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Pending } from '../../ui/feedback/loading.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';

/** For a page that still draws the form while someone is signed in. */
export function SignedInStep(props: { onContinue?(): void; onSwitch?(): void }) {
  const t = useTexts(texts);
  const { signOut } = usePostern();
  const application = useSignInOptions().data?.name ?? '';
  const { user, ...loading } = useUser();

  return (
    <StepPanel
      icon={<CircleCheck />}
      title={t('signedInTitle')}
      lead={user && t.rich('signedInAs', { application, email: <b>{user.email}</b> })}
    >
      {!user && <Pending of={loading} />}
      {props.onContinue && <Form submit={t('continue')} onSubmit={props.onContinue} />}
      {props.onSwitch && (
        <div className="pn-pair">
          <button type="button" className="pn-button" onClick={props.onSwitch}>
            {t('useAnotherAccount')}
          </button>
          <ActionButton action={signOut}>{t('signOut')}</ActionButton>
        </div>
      )}
    </StepPanel>
  );
}
