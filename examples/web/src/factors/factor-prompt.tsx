import type { FactorFragment, FactorKind, StepUpInput } from '@postern/client';
import { type ReactNode, useState } from 'react';
import { ActionButton } from '../ui/buttons.tsx';
import { CodeField, Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { PasswordField } from '../ui/password-fields.tsx';

/** One way for a person to prove who they are. */
export interface Way {
  kind: FactorKind | 'RECOVERY_CODE' | 'PASSWORD';
  factorId?: string;
  destination?: string | null;
}

/**
 * Lists the ways to answer with these factors. Postern accepts any of the user's authenticator apps
 * or passkeys, so each of those kinds is listed once. SMS and email factors are listed by id.
 */
export function waysOf(factors: FactorFragment[]): Way[] {
  return factors
    .map(({ id, kind, destination }) =>
      destination ? { kind, destination, factorId: id } : { kind },
    )
    .filter(
      (way, index, all) => way.factorId || all.findIndex(({ kind }) => kind === way.kind) === index,
    );
}

function invitationTo({ kind, destination }: Way): string {
  return {
    TOTP: 'Use your authenticator app',
    PASSKEY: 'Use a passkey',
    RECOVERY_CODE: 'Use a recovery code',
    PASSWORD: 'Use your password',
    SMS: `Text a code to ${destination}`,
    EMAIL: `Email a code to ${destination}`,
  }[kind];
}

interface Props {
  ways: Way[];
  sendCode(factorId: string | undefined): Promise<unknown>;
  answer(input: Omit<StepUpInput, 'passkey'>, values: Values): Promise<unknown>;
  answerWithPasskey(values: Values): Promise<unknown>;
  /** More fields for the form. */
  children?: ReactNode;
}

/** Asks for a second factor. Both sign-in and step-up use it. */
export function FactorPrompt(props: Props) {
  const [chosen, choose] = useState(0);
  const way = props.ways[chosen];
  if (!way)
    return <p className="muted">No factor of yours can be used here. Sign in another way.</p>;

  return (
    <>
      <WayForm key={chosen} way={way} {...props} />
      {props.ways.length > 1 && (
        <div className="other-ways">
          {props.ways.map((other, index) => (
            <button
              key={other.factorId ?? other.kind}
              type="button"
              className="link"
              hidden={index === chosen}
              onClick={() => choose(index)}
            >
              {invitationTo(other)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

function WayForm({ way, sendCode, answer, answerWithPasskey, children }: Props & { way: Way }) {
  const { kind, factorId, destination } = way;
  const [sent, setSent] = useState(false);

  if (kind === 'PASSKEY') {
    return (
      <Form submit={invitationTo(way)} onSubmit={answerWithPasskey}>
        {children}
      </Form>
    );
  }
  if (destination && !sent) {
    const send = () => sendCode(factorId).then(() => setSent(true));
    return <Form submit={invitationTo(way)} onSubmit={send} />;
  }

  const submit = (values: Values) =>
    answer(
      { factorId, code: values.optional('code'), password: values.optional('password') },
      values,
    );

  return (
    <>
      <Form submit="Verify" onSubmit={submit}>
        {kind === 'PASSWORD' && <PasswordField autoFocus />}
        {kind === 'TOTP' && <CodeField autoFocus hint="From your authenticator app." />}
        {kind === 'RECOVERY_CODE' && (
          <Field autoFocus name="code" label="Recovery code" hint="Each code works once." />
        )}
        {destination && <CodeField autoFocus hint={`We sent it to ${destination}.`} />}
        {children}
      </Form>
      {destination && (
        <ActionButton className="link" action={() => sendCode(factorId)}>
          Send a new code
        </ActionButton>
      )}
    </>
  );
}
