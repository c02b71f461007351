import type { BrowserSessionFragment } from '@postern/client';
import { usePostern } from '@postern/react';
import { Person } from '../../../../packages/react/src/account/person.tsx';
import { StepPanel } from '../../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Problem } from '../../../../packages/react/src/ui/feedback/problem.tsx';
import { ActionButton } from '../../../../packages/react/src/ui/forms/buttons.tsx';
import { Form } from '../../../../packages/react/src/ui/forms/form.tsx';
import { settings } from '../../settings.ts';
import { texts } from '../../texts.ts';

interface Props {
  known: BrowserSessionFragment;
  /** Why continuing has failed. */
  error?: unknown;
  onContinue(): Promise<void>;
  onSwitch(): void;
}

/** Offers the account that is signed in to this browser. */
export function AccountChoice({ known, error, onContinue, onSwitch }: Props) {
  const t = useTexts(texts);
  const { signOutOfBrowser } = usePostern();
  const application = settings.applicationName;
  const hasLeft = known.status === 'SIGNED_OUT';

  const signOut = (
    <ActionButton className="pn-link" action={() => signOutOfBrowser().then(onSwitch)}>
      {t('signOutOfAll')}
    </ActionButton>
  );
  return (
    <StepPanel
      title={hasLeft ? t('signedOutTitle', { application }) : t('chooseTitle')}
      lead={hasLeft ? t('signedOutLead') : t('chooseLead', { application })}
      footer={signOut}
    >
      <Problem error={error} />
      <div className="pn-known-account">
        <Person user={known} />
      </div>
      <div className="pn-stack pn-tight">
        <Form
          submit={t('continueAs', { name: known.displayName ?? known.email })}
          onSubmit={onContinue}
        />
        <button type="button" className="pn-button" onClick={onSwitch}>
          {t('useAnotherAccount')}
        </button>
      </div>
    </StepPanel>
  );
}
