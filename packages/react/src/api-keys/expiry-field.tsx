import { useState } from 'react';
import { useTexts } from '../texts/use-texts.ts';
import { Field, SelectField } from '../ui/forms/fields.tsx';
import type { Values } from '../ui/forms/form.tsx';
import { texts } from './texts.ts';
import type { ApiKey } from './use-api-keys.ts';

const DAYS = [7, 30, 90, 365];
const DAY_MILLISECONDS = 86_400_000;

/** Days count from `openedAt`, so that a retry sends the very same request. */
export function expiryIn({ text }: Values, openedAt: number): string | null {
  const choice = text('expiry');
  if (choice === 'never') return null;
  if (choice === 'date') return new Date(`${text('expiresAt')}T23:59:59`).toISOString();
  return new Date(openedAt + Number(choice) * DAY_MILLISECONDS).toISOString();
}

/** A replacement lasts about as long as the key that it replaces. */
function choiceLike(key?: ApiKey): string {
  if (!key?.expiresAt) return 'never';

  const days = Math.round(
    (Date.parse(key.expiresAt) - Date.parse(key.createdAt)) / DAY_MILLISECONDS,
  );
  return String(DAYS.find((count) => count >= days) ?? DAYS.at(-1));
}

export function ExpiryField({ like }: { like?: ApiKey }) {
  const t = useTexts(texts);
  const [choice, setChoice] = useState(choiceLike(like));

  return (
    <>
      <SelectField
        name="expiry"
        label={t('expiry')}
        value={choice}
        onChange={(event) => setChoice(event.currentTarget.value)}
      >
        <option value="never">{t('never')}</option>
        {DAYS.map((count) => (
          <option key={count} value={count}>
            {t('inDays', { count })}
          </option>
        ))}
        <option value="date">{t('onDate')}</option>
      </SelectField>
      {choice === 'date' && (
        <Field name="expiresAt" label={t('lastDay')} type="date" max="9998-12-31" />
      )}
    </>
  );
}
