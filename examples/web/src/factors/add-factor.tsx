import type {
  ConfirmFactorPayloadFragment,
  FactorFragment,
  FactorKind,
  TotpEnrollmentFragment,
} from '@postern/client';
import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { describeBrowser } from '../account/describe-browser.ts';
import { postern } from '../postern.ts';
import { ActionButton } from '../ui/buttons.tsx';
import { CodeField, EmailField, Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { FACTOR_KINDS } from './factor-kinds.tsx';
import { RecoveryCodes } from './recovery-codes.tsx';

type Stage =
  | { name: 'choose' | 'phone' | 'email' }
  | { name: 'scan'; totp: TotpEnrollmentFragment }
  | { name: 'sent'; factor: FactorFragment }
  | { name: 'codes'; codes: string[]; added: ConfirmFactorPayloadFragment };

interface Props {
  kinds: FactorKind[];
  /** Authorizes the setup when a sign-in requires a factor first, and there is no session yet. */
  mfaToken?: string;
  onDone(added: ConfirmFactorPayloadFragment): void;
}

export function AddFactor({ kinds, mfaToken, onDone }: Props) {
  const [stage, setStage] = useState<Stage>({ name: 'choose' });
  const { api } = postern;

  function finish(added: ConfirmFactorPayloadFragment) {
    if (added.recoveryCodes) setStage({ name: 'codes', codes: added.recoveryCodes, added });
    else onDone(added);
  }

  const confirm = (factorId: string) => (values: Values) =>
    api.confirmFactor({ factorId, mfaToken, code: values.text('code') }).then(finish);
  const awaitCode = ({ factor }: { factor: FactorFragment }) => setStage({ name: 'sent', factor });
  const back = () => setStage({ name: 'choose' });

  const begin: Record<FactorKind, () => unknown> = {
    TOTP: async () => setStage({ name: 'scan', totp: await api.enrollTotp({ mfaToken }) }),
    PASSKEY: () =>
      postern
        .registerPasskey({ mfaToken, label: describeBrowser(navigator.userAgent).name })
        .then(finish),
    SMS: () => setStage({ name: 'phone' }),
    EMAIL: () => setStage({ name: 'email' }),
  };

  switch (stage.name) {
    case 'choose':
      return (
        <div className="stack tight">
          {kinds.map((kind) => (
            <ActionButton key={kind} className="button option" action={begin[kind]}>
              {FACTOR_KINDS[kind].icon} <span>{FACTOR_KINDS[kind].name}</span> <ChevronRight />
            </ActionButton>
          ))}
        </div>
      );
    case 'scan':
      return (
        <Form submit="Turn on" onSubmit={confirm(stage.totp.factor.id)} onCancel={back}>
          <QrCode {...stage.totp} />
          <CodeField autoFocus hint="The code that the app shows now." />
        </Form>
      );
    case 'phone':
      return (
        <Form
          submit="Send a code"
          onSubmit={({ text }) => api.enrollSms({ phone: text('phone') }).then(awaitCode)}
          onCancel={back}
        >
          <Field
            autoFocus
            name="phone"
            label="Phone number"
            type="tel"
            autoComplete="tel"
            hint="With + and the country code."
          />
        </Form>
      );
    case 'email':
      return (
        <Form
          submit="Send a code"
          onSubmit={({ text }) => api.enrollEmail({ email: text('email') }).then(awaitCode)}
          onCancel={back}
        >
          <EmailField autoFocus autoComplete="email" />
        </Form>
      );
    case 'sent':
      return (
        <Form key="sent" submit="Turn on" onSubmit={confirm(stage.factor.id)} onCancel={back}>
          <CodeField autoFocus hint={`We sent it to ${stage.factor.destination}.`} />
        </Form>
      );
    case 'codes':
      return <RecoveryCodes codes={stage.codes} onDone={() => onDone(stage.added)} />;
  }
}

function QrCode({ qrSvg, secret, otpauthUri }: TotpEnrollmentFragment) {
  return (
    <div className="qr">
      <img src={`data:image/svg+xml,${encodeURIComponent(qrSvg)}`} alt="QR code" />
      <p className="muted">
        Scan this with your authenticator app, <a href={otpauthUri}>open the app</a>, or type in the
        key:
      </p>
      <code>{secret.match(/.{1,4}/g)?.join(' ')}</code>
    </div>
  );
}
