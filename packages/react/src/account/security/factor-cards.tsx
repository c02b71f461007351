import type { FactorKind, MfaStatusFragment } from '@postern/client';
import { LifeBuoy } from 'lucide-react';
import { useState } from 'react';
import { AddFactor } from '../../factors/add-factor.tsx';
import { RecoveryCodes } from '../../factors/recovery-codes.tsx';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ConfirmButton, DialogButton } from '../../ui/forms/buttons.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { FactorRow } from './factor-row.tsx';
import { LeftBehindFactor } from './left-behind-factor.tsx';

const FEW_CODES = 3;

export function PasskeysCard({ mfa }: { mfa: MfaStatusFragment }) {
  const t = useTexts(texts);
  const isOffered = mfa.factorKinds.includes('PASSKEY');
  const passkeys = mfa.factors.filter(({ kind, confirmed }) => confirmed && kind === 'PASSKEY');
  if (!isOffered && passkeys.length === 0) return null;

  return (
    <Card
      title={t('passkeys')}
      lead={t('passkeysLead')}
      action={isOffered && <AddButton label={t('addPasskey')} kinds={['PASSKEY']} />}
    >
      {passkeys.length > 0 && (
        <Rows>
          {passkeys.map((factor) => (
            <FactorRow key={factor.id} factor={factor} mfa={mfa} />
          ))}
        </Rows>
      )}
    </Card>
  );
}

export function TwoStepCard({ mfa }: { mfa: MfaStatusFragment }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const kinds = mfa.factorKinds.filter((kind) => kind !== 'PASSKEY');
  const factors = mfa.factors.filter(({ kind, confirmed }) => confirmed && kind !== 'PASSKEY');
  if (kinds.length === 0 && !mfa.enabled) return null;

  return (
    <Card
      title={t('twoStep')}
      lead={t(mfa.enabled ? 'twoStepOn' : 'twoStepOff')}
      action={kinds.length > 0 && <AddButton label={t('addFactor')} kinds={kinds} />}
    >
      {mfa.required && (
        <Notice tone={mfa.enabled ? 'info' : 'warning'}>{t('twoStepRequired')}</Notice>
      )}
      <LeftBehindFactor />
      {mfa.enabled && (
        <Rows>
          {factors.map((factor) => (
            <FactorRow key={factor.id} factor={factor} mfa={mfa} />
          ))}
          <RecoveryCodesRow count={mfa.recoveryCodesRemaining} />
        </Rows>
      )}
      {mfa.enabled && !mfa.required && (
        <div className="pn-card-actions">
          <ConfirmButton
            label={t('turnOff')}
            title={t('turnOffTitle')}
            action={() => api.disableMfa().then(() => toast(t('turnedOff')))}
          >
            <p>{t('turnOffWarning')}</p>
          </ConfirmButton>
        </div>
      )}
    </Card>
  );
}

function AddButton({ label, kinds }: { label: string; kinds: FactorKind[] }) {
  const t = useTexts(texts);
  const toast = useToast();

  return (
    <DialogButton label={label} title={label}>
      {(close) => (
        <AddFactor
          kinds={kinds}
          onDone={() => {
            close();
            toast(t('factorAdded'));
          }}
        />
      )}
    </DialogButton>
  );
}

function RecoveryCodesRow({ count }: { count: number }) {
  const t = useTexts(texts);

  return (
    <Row
      icon={<LifeBuoy />}
      title={
        <>
          {t('recoveryCodes')}{' '}
          {count <= FEW_CODES && <Badge tone="warning">{t('runningLow')}</Badge>}
        </>
      }
      detail={t('recoveryCodesLeft', { count })}
    >
      <DialogButton label={t('replaceCodes')} title={t('recoveryCodes')}>
        {(close) => <ReplaceCodes close={close} />}
      </DialogButton>
    </Row>
  );
}

function ReplaceCodes({ close }: { close(): void }) {
  const t = useTexts(texts);
  const { api } = usePostern();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onDone={close} />;

  const replace = async () => setCodes((await api.regenerateRecoveryCodes()).recoveryCodes);
  return (
    <Form submit={t('replaceCodes')} onSubmit={replace} onCancel={close}>
      <p>{t('replaceCodesWarning')}</p>
    </Form>
  );
}
