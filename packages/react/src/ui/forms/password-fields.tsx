import { Eye, EyeOff } from 'lucide-react';
import { useState } from 'react';
import { useSignInOptions } from '../../data/viewer.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';
import { Field, type FieldProps } from './fields.tsx';

export function PasswordField(props: Partial<FieldProps>) {
  const t = useTexts(texts);
  const [shown, setShown] = useState(false);

  return (
    <Field
      name="password"
      label={t('password')}
      type={shown ? 'text' : 'password'}
      autoComplete="current-password"
      autoCapitalize="none"
      spellCheck={false}
      action={
        <button
          type="button"
          className="pn-icon-button"
          aria-label={t('showPassword')}
          aria-pressed={shown}
          onClick={() => setShown(!shown)}
        >
          {shown ? <EyeOff /> : <Eye />}
        </button>
      }
      {...props}
    />
  );
}

function usePasswordHint(): string | undefined {
  const t = useTexts(texts);
  const format = useFormat();
  const rules = useSignInOptions().data?.passwordRules;
  if (!rules) return undefined;

  const length = rules.minLength;
  const kinds = [
    rules.requireLowercase && t('passwordLowercase'),
    rules.requireUppercase && t('passwordUppercase'),
    rules.requireDigit && t('passwordDigit'),
    rules.requireSymbol && t('passwordSymbol'),
  ].filter((kind) => kind !== false);

  if (kinds.length === 0) return t('passwordLength', { length });
  return t('passwordLengthAndKinds', { length, kinds: format.list(kinds) });
}

export function NewPasswordField(props: Partial<FieldProps>) {
  return <PasswordField autoComplete="new-password" hint={usePasswordHint()} {...props} />;
}

/** Tells a password manager which account a form's password belongs to. */
export function HiddenUsername({ email }: { email: string }) {
  return <input hidden readOnly name="username" autoComplete="username" value={email} />;
}
