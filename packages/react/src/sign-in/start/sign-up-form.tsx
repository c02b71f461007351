import type { SignInOptionsFragment } from '@postern/client';
import { useContext } from 'react';
import { useKept } from '../../data/use-kept.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { NewPasswordField } from '../../ui/forms/password-fields.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { StepPanel } from '../step-panel.tsx';
import { InviteCodeField } from '../steps/invite-codes.tsx';
import { texts } from '../texts.ts';
import { FlowEmailField, RememberMe } from './choices.tsx';
import { Divider, EMAIL_METHODS, EmailMethodButtons } from './email-methods.tsx';
import { SignInLeads } from './leads.ts';
import { Providers } from './providers.tsx';

const LEADS = {
  OPEN: 'signUpLead',
  APPROVAL: 'signUpLeadApproval',
  INVITE_CODE: 'signUpLeadInviteCode',
} as const;

function emailMethodsOf({ methods, passwordlessSignUp }: SignInOptionsFragment) {
  return EMAIL_METHODS.filter(
    ({ method }) => methods.includes(method) && (passwordlessSignUp || method === 'SSO'),
  );
}

export function offersSignUp(options: SignInOptionsFragment): boolean {
  const { methods, providers } = options;
  return methods.includes('PASSWORD') || providers.length + emailMethodsOf(options).length > 0;
}

export function SignUpForm({
  flow,
  options,
}: {
  flow: SignInFlow;
  options: SignInOptionsFragment;
}) {
  const t = useTexts(texts);
  const { name: application, methods, providers, signUpMode } = options;
  const [name, setName] = useKept<string>('signUp.name');
  const ownLead = useContext(SignInLeads)?.signUp;
  const usualLead = t(LEADS[signUpMode], { application });
  const hasPassword = methods.includes('PASSWORD');

  const others = emailMethodsOf(options);
  const main = hasPassword ? undefined : others.shift();
  const hasForm = hasPassword || main !== undefined;

  const signUp = ({ text, optional }: Values) =>
    flow.signUp({
      displayName: optional('displayName'),
      email: text('email'),
      password: text('password'),
      inviteCode: optional('inviteCode'),
    });

  const link = (
    <button type="button" className="pn-link" onClick={() => flow.goTo({ name: 'signIn' })}>
      {t('toSignIn')}
    </button>
  );

  return (
    <StepPanel
      title={t('signUpTitle')}
      lead={ownLead ?? usualLead}
      footer={<p>{t.rich('hasAccount', { link })}</p>}
    >
      {!offersSignUp(options) && <Notice>{t('signUpClosed', { application })}</Notice>}
      {ownLead && signUpMode !== 'OPEN' && <Notice>{usualLead}</Notice>}
      <Providers flow={flow} providers={providers} />
      {hasForm && providers.length > 0 && <Divider />}

      {hasPassword && (
        <Form submit={t('signUpSubmit')} onSubmit={signUp}>
          <Field
            autoFocus
            optional
            name="displayName"
            label={t('name')}
            autoComplete="name"
            value={name ?? ''}
            onChange={({ currentTarget }) => setName(currentTarget.value)}
          />
          <FlowEmailField flow={flow} />
          <NewPasswordField />
          {signUpMode !== 'OPEN' && <InviteCodeField optional={signUpMode === 'APPROVAL'} />}
          <RememberMe flow={flow} />
        </Form>
      )}
      {main && (
        <Form submit={t(main.label)} onSubmit={({ text }) => flow[main.start](text('email'))}>
          <FlowEmailField autoFocus flow={flow} />
          <RememberMe flow={flow} />
        </Form>
      )}

      {others.length > 0 && providers.length === 0 && <Divider />}
      {others.length > 0 && <EmailMethodButtons flow={flow} methods={others} />}
      {!hasForm && providers.length > 0 && <RememberMe flow={flow} />}
    </StepPanel>
  );
}
