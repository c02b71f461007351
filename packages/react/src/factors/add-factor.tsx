import type {
  ConfirmFactorPayloadFragment,
  FactorFragment,
  FactorKind,
  TotpEnrollmentFragment,
} from '@postern/client';
import { useState } from 'react';
import { hasCode } from '../data/failures.ts';
import { useData } from '../data/use-data.ts';
import { useConnection } from '../provider/context.ts';
import { tell, whileSigningIn } from '../provider/sign-in-notices.ts';
import { useTexts } from '../texts/use-texts.ts';
import { ScreenError } from '../ui/feedback/problem.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { CodeField } from '../ui/forms/fields.tsx';
import { Form } from '../ui/forms/form.tsx';
import { texts as commonTexts } from '../ui/texts.ts';
import { RecoveryCodes } from './recovery-codes.tsx';
import { ResendButton } from './resend-button.tsx';
import { DestinationForm, KindChoices, QrCode } from './setup-forms.tsx';
import { texts } from './texts.ts';
import { useTicketState } from './use-ticket-state.ts';

type Added = ConfirmFactorPayloadFragment;

type Stage =
  | { name: 'choose' }
  | { name: 'address'; kind: 'SMS' | 'EMAIL' }
  | { name: 'scan'; factor: FactorFragment }
  | { name: 'sent'; kind: 'SMS' | 'EMAIL'; typed: string; factor: FactorFragment };

interface Props {
  /** What to offer: the `factorKinds` of `MfaStatus` or of `MfaEnrollmentRequired`. */
  kinds: FactorKind[];
  /** The ticket of `MfaEnrollmentRequired`, in place of a session. */
  mfaToken?: string;
  /** Called once the factor counts, and any recovery codes have been saved. */
  onDone(added: Added): unknown;
  /** Called in place of showing the error, when the ticket no longer works. */
  onExpired?(): void;
}

/** Names a passkey after the browser that makes it, so that it can be told from the others. */
function usePasskeyLabel(): string | undefined {
  const t = useTexts(commonTexts);
  const { browser, system } = useData(['currentSession'], (api) => api.currentSession()).data ?? {};

  if (!browser || !system) return undefined;
  return t('browserOnSystem', { browser: browser.replace(/ \d+$/, ''), system });
}

/** Sets up a second factor of any kind. */
export function AddFactor({ kinds, mfaToken, onDone, onExpired }: Props) {
  const t = useTexts(texts);
  const connection = useConnection();
  const { api, registerPasskey } = connection.client;
  const label = usePasskeyLabel();
  const [stage, setStage] = useTicketState<Stage>('setup', mfaToken, { name: 'choose' });
  // The key is never stored. After a reload, an app that has scanned it can still answer.
  const [totp, setTotp] = useState<TotpEnrollmentFragment>();
  const [withCodes, showCodes] = useState<Added>();

  function unlessExpired(error: unknown): void {
    if (!onExpired || !hasCode(error, 'INVALID_TOKEN')) throw error;
    onExpired();
  }

  async function complete(confirm: () => Promise<Added>): Promise<void> {
    if (!mfaToken) {
      const added = await confirm();
      return void (added.recoveryCodes ? showCodes(added) : await onDone(added));
    }

    // The session that this opens may take the screen away, so the provider shows the codes.
    await whileSigningIn(connection, async () => {
      const added = await confirm();
      if (added.recoveryCodes) await tell(connection, { recoveryCodes: added.recoveryCodes });
      await onDone(added);
    }).catch(unlessExpired);
  }

  async function begin(kind: FactorKind): Promise<void> {
    if (kind === 'PASSKEY') return complete(() => registerPasskey({ mfaToken, label }));
    if (kind !== 'TOTP') return setStage({ name: 'address', kind });

    await api.enrollTotp({ mfaToken }).then((enrollment) => {
      setTotp(enrollment);
      setStage({ name: 'scan', factor: enrollment.factor });
    }, unlessExpired);
  }

  async function sendCode(kind: 'SMS' | 'EMAIL', typed: string): Promise<void> {
    const sending =
      kind === 'SMS' ? api.enrollSms({ phone: typed }) : api.enrollEmail({ email: typed });
    setStage({ name: 'sent', kind, typed, factor: (await sending).factor });
  }

  function confirm({ id }: FactorFragment, code: string): Promise<void> {
    return complete(() => api.confirmFactor({ factorId: id, mfaToken, code })).catch((error) => {
      throw hasCode(error, 'NOT_FOUND') ? new ScreenError(t('setupExpired')) : error;
    });
  }

  const back = () => setStage({ name: 'choose' });

  if (withCodes?.recoveryCodes) {
    return <RecoveryCodes codes={withCodes.recoveryCodes} onDone={() => onDone(withCodes)} />;
  }
  if (stage.name === 'choose') return <KindChoices kinds={kinds} onChoose={begin} />;
  if (stage.name === 'address') {
    const { kind } = stage;
    return <DestinationForm kind={kind} onSubmit={(to) => sendCode(kind, to)} onCancel={back} />;
  }

  const { factor } = stage;
  const { destination } = factor;

  return (
    <>
      <Form
        submit={t('turnOn')}
        onSubmit={({ text }) => confirm(factor, text('code'))}
        onCancel={back}
      >
        {stage.name === 'scan' &&
          (totp ? <QrCode {...totp} /> : <p className="pn-muted">{t('scannedBefore')}</p>)}
        <CodeField autoFocus hint={destination ? t('sentTo', { destination }) : t('appCodeHint')} />
      </Form>
      {stage.name === 'scan' && !totp && (
        <ActionButton className="pn-link" action={() => begin('TOTP')}>
          {t('newQrCode')}
        </ActionButton>
      )}
      {stage.name === 'sent' && <ResendButton send={() => sendCode(stage.kind, stage.typed)} />}
    </>
  );
}
