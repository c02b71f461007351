import type { FactorFragment, MfaStatusFragment } from '@postern/client';
import { useState } from 'react';
import { FACTOR_KINDS } from '../../factors/kinds.ts';
import { texts as factorTexts } from '../../factors/texts.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ConfirmButton, DialogButton } from '../../ui/forms/buttons.tsx';
import { Checkbox } from '../../ui/forms/choices.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Details } from '../../ui/layout/details.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';

export function FactorRow({ factor, mfa }: { factor: FactorFragment; mfa: MfaStatusFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();

  const { id: factorId, kind, label, isDefault, lastUsedAt } = factor;
  const { Icon, name: kindText } = FACTOR_KINDS[kind];
  const kindName = useTexts(factorTexts)(kindText);
  const name = label ?? kindName;
  const isOnly = !mfa.factors.some(({ id, confirmed }) => confirmed && id !== factorId);
  const mustStay = isOnly && mfa.required;

  const details = [
    label && kind !== 'PASSKEY' && kindName,
    factor.destination,
    factor.backedUp && t('synced'),
    factor.userVerified === false && t('secondStepOnly'),
    t('added', { date: format.date(factor.confirmedAt ?? factor.createdAt) }),
    lastUsedAt && t('lastUsed', { when: format.ago(lastUsedAt) }),
  ];

  return (
    <Row
      icon={<Icon />}
      title={
        <>
          {name} {isDefault && !isOnly && <Badge tone="info">{t('preferred')}</Badge>}
        </>
      }
      detail={
        <>
          <Details of={details} />
          {mustStay && <p>{t('mustStay')}</p>}
        </>
      }
    >
      <DialogButton label={t('edit')} title={t('editTitle', { name })}>
        {(close) => <FactorForm factor={factor} close={close} />}
      </DialogButton>
      {!mustStay && (
        <ConfirmButton
          label={t('remove')}
          title={t('removeTitle', { name })}
          action={() => api.removeFactor({ factorId }).then(() => toast(t('removed', { name })))}
        >
          <p>{t(kind === 'PASSKEY' ? 'removePasskeyWarning' : 'removeFactorWarning')}</p>
          {isOnly && <p>{t('removeLastFactorWarning')}</p>}
        </ConfirmButton>
      )}
    </Row>
  );
}

/** Until the person types, the field follows the saved name, and saving leaves it as it is. */
function FactorForm({ factor, close }: { factor: FactorFragment; close(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const [typed, setTyped] = useState<string>();

  async function save({ checked }: Values) {
    const isDefault = checked('isDefault') || undefined;
    await api.updateFactor({ factorId: factor.id, label: typed, isDefault });
    close();
    toast(t('saved'));
  }

  return (
    <Form submit={t('save')} onSubmit={save} onCancel={close}>
      <Field
        name="label"
        label={t('name')}
        required={false}
        value={typed ?? factor.label ?? ''}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      {!factor.isDefault && <Checkbox name="isDefault" label={t('makePreferred')} />}
    </Form>
  );
}
