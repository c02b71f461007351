import { type FactorKind, supportsPasskeys, type TotpEnrollmentFragment } from '@postern/client';
import { ChevronRight } from 'lucide-react';
import { useId } from 'react';
import { useAction } from '../data/use-action.ts';
import { useUser } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Problem } from '../ui/feedback/problem.tsx';
import { CopyButton } from '../ui/forms/buttons.tsx';
import { EmailField, Field } from '../ui/forms/fields.tsx';
import { Form } from '../ui/forms/form.tsx';
import { FACTOR_KINDS } from './kinds.ts';
import { texts } from './texts.ts';

export function KindChoices(props: { kinds: FactorKind[]; onChoose(kind: FactorKind): unknown }) {
  const t = useTexts(texts);
  const id = useId();
  const { run, pending, error } = useAction();

  const kinds = props.kinds.filter((kind) => kind !== 'PASSKEY' || supportsPasskeys());
  if (kinds.length === 0) return <Notice tone="warning">{t('noKinds')}</Notice>;

  return (
    <div className="pn-stack pn-tight">
      {kinds.map((kind) => {
        const { Icon, name, about } = FACTOR_KINDS[kind];

        return (
          <div key={kind} className="pn-option">
            <Icon />
            <div>
              <button
                type="button"
                aria-describedby={id + kind}
                aria-disabled={pending}
                onClick={() => run(() => props.onChoose(kind))}
              >
                {t(name)}
              </button>
              <p id={id + kind} className="pn-hint">
                {t(about)}
              </p>
            </div>
            <ChevronRight />
          </div>
        );
      })}
      <Problem error={error} />
    </div>
  );
}

export function QrCode({ qrSvg, secret, otpauthUri }: TotpEnrollmentFragment) {
  const t = useTexts(texts);

  return (
    <div className="pn-qr">
      <p className="pn-muted">{t('scan')}</p>
      <img src={`data:image/svg+xml,${encodeURIComponent(qrSvg)}`} alt={t('qrCode')} />
      <code>{secret.match(/.{1,4}/g)?.join(' ')}</code>
      <div className="pn-pair">
        <CopyButton text={secret} />
        <a className="pn-button" href={otpauthUri}>
          {t('openApp')}
        </a>
      </div>
    </div>
  );
}

interface DestinationProps {
  kind: 'SMS' | 'EMAIL';
  onSubmit(destination: string): unknown;
  onCancel(): void;
}

export function DestinationForm({ kind, onSubmit, onCancel }: DestinationProps) {
  const t = useTexts(texts);
  const { user } = useUser();

  return (
    <Form
      submit={t('sendCode')}
      onSubmit={({ text }) => onSubmit(text(kind === 'SMS' ? 'phone' : 'email'))}
      onCancel={onCancel}
    >
      {kind === 'SMS' ? (
        <Field
          autoFocus
          name="phone"
          label={t('phone')}
          hint={t('phoneHint')}
          type="tel"
          autoComplete="tel"
        />
      ) : (
        <EmailField autoFocus autoComplete="email" defaultValue={user?.email} />
      )}
    </Form>
  );
}
