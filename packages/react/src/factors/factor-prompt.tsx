import type { StepUpInput } from '@postern/client';
import type { ReactNode } from 'react';
import { type Translate, useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { CodeField, Field } from '../ui/forms/fields.tsx';
import { Form, type Values } from '../ui/forms/form.tsx';
import { PasswordField } from '../ui/forms/password-fields.tsx';
import { ResendButton } from './resend-button.tsx';
import { texts } from './texts.ts';
import { useTicketState } from './use-ticket-state.ts';
import { keyOf, type Way } from './ways.ts';

interface Props {
  /** The first is offered first. */
  ways: Way[];
  /** The ticket of a sign-in. With it, the chosen way survives a reload. */
  mfaToken?: string;
  sendCode(factorId: string | undefined): Promise<unknown>;
  answer(input: Omit<StepUpInput, 'passkey'>): Promise<unknown>;
  answerWithPasskey(): Promise<unknown>;
  /** More fields, which the form of every way has. */
  children?: ReactNode;
}

function offerOf(t: Translate<typeof texts.english>, { kind, destination = '' }: Way): string {
  return {
    TOTP: t('useTotp'),
    PASSKEY: t('usePasskey'),
    RECOVERY_CODE: t('useRecoveryCode'),
    PASSWORD: t('usePassword'),
    SMS: t('useSms', { destination }),
    EMAIL: t('useEmail', { destination }),
  }[kind];
}

/** Asks for a second factor, at sign-in and for a step-up. */
export function FactorPrompt(props: Props) {
  const t = useTexts(texts);
  const { ways, mfaToken } = props;
  const [chosen, choose] = useTicketState('way', mfaToken, '');
  const [sent, setSent] = useTicketState<string[]>('sentCodes', mfaToken, []);

  const way = ways.find((one) => keyOf(one) === chosen) ?? ways[0];
  if (!way) return <Notice tone="warning">{t('noWays')}</Notice>;

  const key = keyOf(way);
  const others = ways.filter((other) => other !== way);
  const send = () => props.sendCode(way.factorId);
  const lacksCode = (one: Way) => one.destination !== undefined && !sent.includes(keyOf(one));
  const needsCode = lacksCode(way);

  async function turnTo(next: Way): Promise<void> {
    if (lacksCode(next)) {
      await props.sendCode(next.factorId);
      setSent([...sent, keyOf(next)]);
    }
    choose(keyOf(next));
  }

  return (
    <>
      {needsCode || way.kind === 'PASSKEY' ? (
        <Form
          key={`start ${key}`}
          focusSubmit
          submit={offerOf(t, way)}
          onSubmit={() => (needsCode ? turnTo(way) : props.answerWithPasskey())}
        >
          {props.children}
        </Form>
      ) : (
        <AnswerForm key={key} way={way} {...props} />
      )}

      <div className="pn-other-ways">
        {way.destination && !needsCode && <ResendButton key={`resend ${key}`} send={send} />}
        {others.map((other) => (
          <ActionButton key={keyOf(other)} className="pn-link" action={() => turnTo(other)}>
            {offerOf(t, other)}
          </ActionButton>
        ))}
      </div>
    </>
  );
}

function AnswerForm({ way, answer, children }: Props & { way: Way }) {
  const t = useTexts(texts);
  const { kind, factorId, destination } = way;

  const submit = ({ optional }: Values) =>
    answer({ factorId, code: optional('code'), password: optional('password') });

  return (
    <Form submit={t('verify')} onSubmit={submit}>
      {kind === 'PASSWORD' && <PasswordField autoFocus />}
      {kind === 'TOTP' && <CodeField autoFocus hint={t('appCodeHint')} />}
      {destination && <CodeField autoFocus hint={t('sentTo', { destination })} />}
      {kind === 'RECOVERY_CODE' && (
        <Field
          autoFocus
          name="code"
          label={t('recoveryCode')}
          hint={t('recoveryCodeHint')}
          className="pn-secret"
          autoCapitalize="characters"
          spellCheck={false}
        />
      )}
      {children}
    </Form>
  );
}
