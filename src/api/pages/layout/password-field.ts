import type { Policy } from '../../../core/applications/policy.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import type { Field } from './form-page.ts';

const inWords = new Intl.ListFormat('en-GB');

/** A field for choosing a password, which states the application's rules beforehand. */
export function newPasswordField(name: string, policy: Policy, problem?: string): Field {
  const rules = policy.passwordRules;
  const classes = [
    rules.requireLowercase && 'a lower-case letter',
    rules.requireUppercase && 'an upper-case letter',
    rules.requireDigit && 'a digit',
    rules.requireSymbol && 'a symbol',
  ].filter((wanted) => wanted !== false);

  const including = classes.length > 0 ? `, with ${inWords.format(classes)}` : '';
  const hint = `At least ${rules.minLength} characters${including}.`;

  return { name, label: 'New password', kind: 'new-password', hint, problem };
}

/** Returns an error's validation messages for one field, or undefined if there are none. */
export function problemWith(field: string, error: unknown): string | undefined {
  const problems = (error instanceof PosternError && error.details.fields) || [];
  const messages = problems.filter((one) => one.field === field).map((one) => one.message);

  return messages.join(' ') || undefined;
}
