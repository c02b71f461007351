import type { FactorFragment } from '@postern/client';
import { useState } from 'react';
import { useUser } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { CodeField } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { texts } from '../texts.ts';
import { useLastTimeOf, useMfaStatus } from '../use-account.ts';

interface Move {
  old: FactorFragment;
  /** The factor at the new address, which awaits its code. */
  factorId: string;
}

/** An email factor from before the last change of address, unless the new address has one too. */
function useLeftBehindFactor(): FactorFragment | undefined {
  const { data: mfa } = useMfaStatus();
  const elsewhere = mfa?.accountEmailFactorId
    ? []
    : (mfa?.factors.filter(({ kind, confirmed }) => kind === 'EMAIL' && confirmed) ?? []);

  const changedAt = useLastTimeOf('user.email_changed', elsewhere.length > 0);
  return elsewhere.find(({ createdAt }) => changedAt && createdAt < changedAt);
}

/** Warns that codes still go to an earlier address, and offers to move them. */
export function LeftBehindFactor() {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const email = useUser().user?.email ?? '';
  const leftBehind = useLeftBehindFactor();
  const [move, setMove] = useState<Move>();

  async function sendCode(old: FactorFragment) {
    const { factor } = await api.enrollEmail({ label: old.label });
    setMove({ old, factorId: factor.id });
  }

  /** The old factor goes last, so that the account is never without one. A retry goes on from there. */
  async function finish({ old, factorId }: Move, { text }: Values) {
    const isConfirmed = (await api.meMfa())?.accountEmailFactorId === factorId;
    if (!isConfirmed) await api.confirmFactor({ factorId, code: text('code') });
    if (old.isDefault) await api.updateFactor({ factorId, isDefault: true });
    await api.removeFactor({ factorId: old.id });

    setMove(undefined);
    toast(t('factorMoved', { email }));
  }

  return (
    <>
      {leftBehind && (
        <Notice
          tone="warning"
          action={
            <ActionButton action={() => sendCode(leftBehind)}>{t('moveFactor')}</ActionButton>
          }
        >
          {t('factorStayed', { destination: leftBehind.destination ?? '', email })}
        </Notice>
      )}
      {move && (
        <Dialog title={t('moveFactor')} onClose={() => setMove(undefined)}>
          <Form
            submit={t('moveCodes')}
            onSubmit={(values) => finish(move, values)}
            onCancel={() => setMove(undefined)}
          >
            <p className="pn-muted">
              {t('moveFactorLead', { destination: move.old.destination ?? '', email })}
            </p>
            <CodeField />
          </Form>
          <ActionButton
            className="pn-link"
            action={() => sendCode(move.old).then(() => toast(t('codeSent', { email })))}
          >
            {t('sendNewCode')}
          </ActionButton>
        </Dialog>
      )}
    </>
  );
}
