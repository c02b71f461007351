import type { Policy } from '../../../core/applications/policy.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { listOf } from '../../../platform/languages/formats.ts';
import { commonTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Translator } from '../../../platform/languages/translator.ts';
import type { Field } from './form-page.ts';

/** Names the account, which also tells a password manager whom a password belongs to. */
export function accountField(email: string): Field {
  return { name: 'email', label: commonTexts.email(), kind: 'email', value: email, readOnly: true };
}

/** A field for choosing a password, which states the application's rules beforehand. */
export function newPasswordField(
  name: string,
  { passwordRules: rules }: Policy,
  t: Translator,
  error?: unknown,
): Field {
  const length = rules.minLength;
  const kinds = [
    rules.requireLowercase && t(commonTexts.passwordLowercase()),
    rules.requireUppercase && t(commonTexts.passwordUppercase()),
    rules.requireDigit && t(commonTexts.passwordDigit()),
    rules.requireSymbol && t(commonTexts.passwordSymbol()),
  ].filter((wanted) => wanted !== false);

  const hint =
    kinds.length > 0
      ? commonTexts.passwordLengthAndKinds({ length, kinds: listOf(kinds) })
      : commonTexts.passwordLength({ length });

  return {
    name,
    label: commonTexts.newPassword(),
    kind: 'new-password',
    hint,
    problem: problemWith(name, t, error),
  };
}

/** Returns an error's validation messages for one field, or undefined if there are none. */
export function problemWith(field: string, t: Translator, error: unknown): string | undefined {
  const problems = (error instanceof PosternError && error.translated(t).details.fields) || [];
  return (
    problems
      .filter((one) => one.field === field)
      .map((one) => one.message)
      .join(' ') || undefined
  );
}
