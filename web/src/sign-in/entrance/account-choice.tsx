import type { ComponentProps, ReactNode } from 'react';
import { Person } from '../../../../packages/react/src/account/person.tsx';
import { usePostern } from '../../../../packages/react/src/provider/context.ts';
import { useSessionEndText } from '../../../../packages/react/src/sign-in/flow/explain.ts';
import { StepPanel } from '../../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Notice } from '../../../../packages/react/src/ui/feedback/notice.tsx';
import { Problem } from '../../../../packages/react/src/ui/feedback/problem.tsx';
import { Form } from '../../../../packages/react/src/ui/forms/form.tsx';
import { texts } from '../../texts.ts';

interface Props {
  account: ComponentProps<typeof Person>['user'];
  /** The name of what the person is signing in to. */
  application: string;
  /** Whether they have signed out of that application, and are still signed in to this browser. */
  hasLeft?: boolean;
  /** Why continuing has failed. */
  error?: unknown;
  footer?: ReactNode;
  onContinue(): Promise<void>;
  onSwitch(): void;
}

/** Offers the account that is signed in to this browser. */
export function AccountChoice(props: Props) {
  const { account, application, hasLeft, error, footer, onContinue, onSwitch } = props;
  const t = useTexts(texts);
  const { sessionEnd } = usePostern();
  const sessionEndText = useSessionEndText();

  return (
    <StepPanel
      title={hasLeft ? t('signedOutTitle', { application }) : t('chooseTitle')}
      lead={hasLeft ? t('signedOutLead') : t('chooseLead', { application })}
      footer={footer}
    >
      {hasLeft && sessionEnd?.organizationName && <Notice>{sessionEndText(sessionEnd)}</Notice>}
      <Problem error={error} />
      <div className="pn-known-account">
        <Person user={account} />
      </div>
      <div className="pn-stack pn-tight">
        <Form
          submit={t('continueAs', { name: account.displayName ?? account.email })}
          onSubmit={onContinue}
        />
        <button type="button" className="pn-button" onClick={onSwitch}>
          {t('useAnotherAccount')}
        </button>
      </div>
    </StepPanel>
  );
}
