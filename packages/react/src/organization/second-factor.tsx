import type { MfaStatusFragment } from '@postern/client';
import { useId, useState } from 'react';
import { useData } from '../data/use-data.ts';
import { AddFactor } from '../factors/add-factor.tsx';
import { useConnection } from '../provider/context.ts';
import { useTexts } from '../texts/use-texts.ts';
import { WhenLoaded } from '../ui/feedback/loading.tsx';
import { Form } from '../ui/forms/form.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { texts } from './texts.ts';

interface Props {
  /** Why a second factor is needed. */
  reason: string;
  /** Called once the session has shown one. */
  onDone(): unknown;
  onClose(): void;
}

/** Leads the user to set up a second factor or, if they have one, to show it in this session. */
export function SecondFactorDialog(props: Props) {
  const t = useTexts(texts);
  const mfa = useData(['secondFactor', useId()], (api) => api.meMfa());

  return (
    <Dialog title={t('mfaTitle')} onClose={props.onClose}>
      <WhenLoaded of={mfa}>{(status) => status && <Steps status={status} {...props} />}</WhenLoaded>
    </Dialog>
  );
}

function Steps({ status, reason, onDone, onClose }: Props & { status: MfaStatusFragment }) {
  const t = useTexts(texts);
  const { client, stepUp } = useConnection();
  // The status changes as soon as the factor counts, while its recovery codes are still on screen.
  const [isAdding, setAdding] = useState(!status.enabled);

  function askForFactor(): Promise<boolean> {
    return new Promise<boolean>((finish) => stepUp.set({ methods: [], finish })).finally(() =>
      stepUp.set(null),
    );
  }

  async function goOn() {
    // A new factor counts for the session at once, and for its token after a refresh.
    if ((await client.refresh())?.mfa || (await askForFactor())) await onDone();
  }

  async function added() {
    // If going on fails now, the form below lets the person try again, and says why.
    try {
      await goOn();
    } finally {
      setAdding(false);
    }
  }

  if (isAdding) {
    return (
      <>
        <p>{reason}</p>
        <AddFactor kinds={status.factorKinds} onDone={() => added().catch(() => {})} />
      </>
    );
  }
  return (
    <Form submit={t('continue')} onSubmit={goOn} onCancel={onClose}>
      <p>{reason}</p>
      <p className="pn-muted">{t('mfaConfirm')}</p>
    </Form>
  );
}
