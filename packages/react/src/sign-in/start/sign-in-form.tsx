import { type SignInOptionsFragment, supportsPasskeys } from '@postern/client';
import { Fingerprint } from 'lucide-react';
import { useContext, useState } from 'react';
import { useAction } from '../../data/use-action.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { Problem } from '../../ui/feedback/problem.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { PasswordField } from '../../ui/forms/password-fields.tsx';
import { useRedirectErrorText, useSessionEndText } from '../flow/explain.ts';
import { usePasskeyAutofill } from '../flow/use-passkey-autofill.ts';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';
import { FlowEmailField, RememberMe } from './choices.tsx';
import { Divider, EMAIL_METHODS, EmailMethodButtons } from './email-methods.tsx';
import { SignInLeads } from './leads.ts';
import { Providers } from './providers.tsx';
import { offersSignUp } from './sign-up-form.tsx';

/** Says why the person is looking at this form, if they did not come of their own accord. */
function WhatHappened({ flow }: { flow: SignInFlow }) {
  const t = useTexts(texts);
  const redirectErrorText = useRedirectErrorText();
  const sessionEndText = useSessionEndText();
  const { step, redirectError, sessionEnd } = flow;

  if (redirectError) return <Notice tone="danger">{redirectErrorText(redirectError)}</Notice>;
  if ('stopped' in step && step.stopped) return <Notice tone="danger">{t(step.stopped)}</Notice>;
  if ('notice' in step && step.notice) return <Notice>{step.notice}</Notice>;

  const ended = sessionEnd && sessionEndText(sessionEnd);
  return ended ? <Notice>{ended}</Notice> : null;
}

export function SignInForm({
  flow,
  options,
}: {
  flow: SignInFlow;
  options: SignInOptionsFragment;
}) {
  const t = useTexts(texts);
  const { name: application, methods, providers, signUpMode } = options;
  const lead = useContext(SignInLeads)?.signIn ?? t('lead', { application });
  const hasPassword = methods.includes('PASSWORD');
  const hasPasskey = methods.includes('PASSKEY') && supportsPasskeys();
  const hasInviteCode = methods.includes('INVITATION') && signUpMode !== 'OPEN';

  // Without passwords, the first method that takes an address gets the form.
  const others = EMAIL_METHODS.filter(({ method }) => methods.includes(method));
  const main = hasPassword ? undefined : others.shift();
  const hasForm = hasPassword || main !== undefined;
  const hasButtons = hasPasskey || others.length > 0;

  // Someone whose address is filled in already begins at the password.
  const [beginsAtPassword] = useState(hasPassword && flow.email !== '');

  const passkey = useAction();
  const autofillError = usePasskeyAutofill(flow, hasPasskey && hasForm && !passkey.pending);

  const link = (label: string, name: 'signUp' | 'forgotPassword' | 'inviteCode') => (
    <button type="button" className="pn-link" onClick={() => flow.goTo({ name })}>
      {label}
    </button>
  );
  const signUp = offersSignUp(options) && (
    <p>{t.rich('noAccount', { link: link(t('toSignUp'), 'signUp') })}</p>
  );

  return (
    <StepPanel title={t('title')} lead={lead} footer={signUp}>
      <WhatHappened flow={flow} />
      <Providers flow={flow} providers={providers} />
      {hasForm && providers.length > 0 && <Divider />}

      {hasForm && (
        <Form
          submit={t(main?.label ?? 'submit')}
          onSubmit={({ text }) =>
            main
              ? flow[main.start](text('email'))
              : flow.signInWithPassword(text('email'), text('password'))
          }
        >
          <FlowEmailField
            autoFocus={!beginsAtPassword}
            flow={flow}
            autoComplete={hasPasskey ? 'username webauthn' : 'username'}
          />
          {hasPassword && <PasswordField autoFocus={beginsAtPassword} />}
          <div className="pn-split">
            <RememberMe flow={flow} />
            {hasPassword && link(t('forgotPassword'), 'forgotPassword')}
          </div>
        </Form>
      )}

      {hasForm && hasButtons && providers.length === 0 && <Divider />}
      <Problem error={passkey.error ?? autofillError} />
      {hasButtons && (
        <EmailMethodButtons flow={flow} methods={others}>
          {hasPasskey && (
            <button
              type="button"
              className="pn-button"
              aria-disabled={passkey.pending}
              onClick={() => passkey.run(flow.signInWithPasskey)}
            >
              <Fingerprint /> {t('withPasskey')}
            </button>
          )}
        </EmailMethodButtons>
      )}

      {!hasForm &&
        (hasButtons || providers.length > 0 ? (
          <RememberMe flow={flow} />
        ) : (
          <Notice>{t('noMethods')}</Notice>
        ))}
      {hasInviteCode && link(t('withInviteCode'), 'inviteCode')}
    </StepPanel>
  );
}
