import { KeyRound } from 'lucide-react';
import { usePersonName } from '../audit/use-person-name.ts';
import { useOrganization } from '../data/viewer.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ConfirmButton, DialogButton } from '../ui/forms/buttons.tsx';
import { Details } from '../ui/layout/details.tsx';
import { Row } from '../ui/layout/rows.tsx';
import { EditKeyForm } from './key-forms.tsx';
import { KeyBadge, KeyFacts, KeyFlags } from './key-status.tsx';
import { texts } from './texts.ts';
import type { ApiKey, ApiKeys } from './use-api-keys.ts';

export function KeyRow({
  keys,
  apiKey,
  onRotate,
}: {
  keys: ApiKeys;
  apiKey: ApiKey;
  onRotate(): void;
}) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const creator = usePersonName()(apiKey.creator);
  const { name, prefix, lastUsedAt, expiresAt } = apiKey;
  const isLive = apiKey.status === 'ACTIVE';
  const mayChange = useOrganization().can('api_keys.manage') && isLive;

  const use = lastUsedAt ? t('lastUsed', { when: format.ago(lastUsedAt) }) : t('neverUsed');
  const end = isLive && expiresAt && t('expiresOn', { date: format.date(expiresAt) });

  const details = (close: () => void) => (
    <>
      <KeyFacts apiKey={apiKey} />
      {mayChange && (
        <div className="pn-form-actions">
          <DialogButton label={t('edit')} title={t('editNamed', { name })}>
            {(closeForm) => <EditKeyForm keys={keys} apiKey={apiKey} onClose={closeForm} />}
          </DialogButton>
          <button
            type="button"
            className="pn-button"
            onClick={() => {
              close();
              onRotate();
            }}
          >
            {t('rotate')}
          </button>
        </div>
      )}
    </>
  );

  return (
    <Row
      icon={<KeyRound />}
      title={
        <>
          {name} <KeyBadge apiKey={apiKey} />
        </>
      }
      detail={
        <>
          <code>{prefix}…</code>
          <p>
            <Details
              of={[t('createdBy', { creator, date: format.date(apiKey.createdAt) }), use, end]}
            />
          </p>
          <KeyFlags apiKey={apiKey} />
        </>
      }
    >
      <DialogButton label={t('details')} aria-label={t('detailsOf', { name })} title={name}>
        {details}
      </DialogButton>
      {mayChange && (
        <ConfirmButton
          label={t('revoke')}
          aria-label={t('revokeNamed', { name })}
          title={t('revokeTitle', { name })}
          action={() => keys.revoke(apiKey).then(() => toast(t('wasRevoked', { name })))}
        >
          <p>{t('revokeWarning', { name, prefix })}</p>
        </ConfirmButton>
      )}
    </Row>
  );
}
