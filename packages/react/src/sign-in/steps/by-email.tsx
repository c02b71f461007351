import { Building2, Hash, KeyRound, Link2, MailCheck } from 'lucide-react';
import { useState } from 'react';
import { hasCode } from '../../data/failures.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { CodeField } from '../../ui/forms/fields.tsx';
import { Form } from '../../ui/forms/form.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { FlowEmailField, RememberMe } from '../start/choices.tsx';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';

const ASKS = {
  forgotPassword: ['forgotTitle', 'forgotLead', 'forgotSubmit', 'sendPasswordReset', KeyRound],
  magicLink: ['linkTitle', 'passwordlessLead', 'withLink', 'sendMagicLink', Link2],
  emailCode: ['codeTitle', 'passwordlessLead', 'withCode', 'sendEmailCode', Hash],
  sso: ['ssoTitle', 'ssoLead', 'continue', 'signInWithSso', Building2],
} as const;

interface StepProps {
  flow: SignInFlow;
  onBack(): void;
}

export function AskForAddress({ flow, name, onBack }: StepProps & { name: keyof typeof ASKS }) {
  const t = useTexts(texts);
  const [title, lead, submit, start, Icon] = ASKS[name];

  return (
    <StepPanel icon={<Icon />} title={t(title)} lead={t(lead)} onBack={onBack}>
      <Form submit={t(submit)} onSubmit={({ text }) => flow[start](text('email'))}>
        <FlowEmailField autoFocus flow={flow} {...(name === 'sso' && { label: t('workEmail') })} />
        {name !== 'forgotPassword' && <RememberMe flow={flow} />}
      </Form>
    </StepPanel>
  );
}

/** Postern answers the same for every address, so `done` must not claim that anything was sent. */
function AskAgain(props: { label: string; done: string; send(): Promise<unknown> }) {
  const [isDone, setDone] = useState(false);

  async function send() {
    setDone(false);
    await props.send();
    setDone(true);
  }

  return (
    <>
      <ActionButton action={send}>{props.label}</ActionButton>
      {isDone && <Notice tone="good">{props.done}</Notice>}
    </>
  );
}

export function LinkSent(props: StepProps & { name: 'resetSent' | 'linkSent'; email: string }) {
  const t = useTexts(texts);
  const { flow, name, email, onBack } = props;
  const send = name === 'linkSent' ? flow.sendMagicLink : flow.sendPasswordReset;

  return (
    <StepPanel
      icon={<MailCheck />}
      title={t('inboxTitle')}
      lead={t.rich(name, { email: <b>{email}</b> })}
      onBack={onBack}
    >
      <p className="pn-hint">{t('noMail')}</p>
      <AskAgain label={t('sendAgain')} done={t('askedAgain')} send={() => send(email)} />
    </StepPanel>
  );
}

/** Postern does not say how many tries are left, since that could show who has an account. */
const TRIES_PER_CODE = 5;

export function CodeSent({ flow, email, onBack }: StepProps & { email: string }) {
  const t = useTexts(texts);
  const [resends, setResends] = useState(0);
  const [misses, setMisses] = useState(0);

  async function answer(code: string): Promise<void> {
    await flow.signInWithEmailCode(email, code).catch((error: unknown) => {
      if (hasCode(error, 'INVALID_CODE')) setMisses(misses + 1);
      throw error;
    });
  }

  async function resend(): Promise<void> {
    await flow.sendEmailCode(email);
    setResends(resends + 1);
    setMisses(0);
  }

  return (
    <StepPanel
      icon={<MailCheck />}
      title={t('codeSentTitle')}
      lead={t.rich('codeSent', { email: <b>{email}</b> })}
      onBack={onBack}
    >
      {misses < TRIES_PER_CODE ? (
        <Form key={resends} submit={t('submit')} onSubmit={({ text }) => answer(text('code'))}>
          <CodeField autoFocus />
          <RememberMe flow={flow} />
        </Form>
      ) : (
        <Notice tone="danger">{t('codeSpent')}</Notice>
      )}
      <AskAgain label={t('sendAgain')} done={t('askedAgain')} send={resend} />
    </StepPanel>
  );
}

/** The same step is shown whether or not the address had an account, and its mail may have no link. */
export function VerifyAddress({ email, onBack }: { email: string; onBack?(): void }) {
  const t = useTexts(texts);
  const { api } = usePostern();

  return (
    <StepPanel
      icon={<MailCheck />}
      title={t('inboxTitle')}
      lead={t.rich('verifyLead', { email: <b>{email}</b> })}
      onBack={onBack}
    >
      <p>{t('verifyExplanation')}</p>
      <AskAgain
        label={t('verifyAgain')}
        done={t('verifyAskedAgain')}
        send={() => api.resendVerification({ email })}
      />
    </StepPanel>
  );
}
