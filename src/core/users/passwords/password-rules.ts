import { createRequire } from 'node:module';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import type { Wording } from '../../../platform/errors/wording.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import type { Policy } from '../../applications/policy.ts';
import { limitByHolder } from '../../budgets/limit-by-holder.ts';
import { type Call, limitByIp } from '../../call/call.ts';
import { isBreached } from './breached-passwords.ts';

export const MAX_PASSWORD_LENGTH = 256;

const { dictionary }: typeof import('@zxcvbn-ts/language-common') = createRequire(import.meta.url)(
  '@zxcvbn-ts/language-common',
);
const commonPasswords = new Set(dictionary['passwords-common']);

/**
 * Returns whether a password is on the common list, with or without trailing digits and
 * punctuation, or is a run of consecutive digits or a repeated pattern.
 */
function isCommon(password: string): boolean {
  const lowerCase = password.toLowerCase();
  const stem = lowerCase.replace(/[\d!.?]{1,6}$/, '');
  const repeated = /^(.+?)\1+$/su.exec(lowerCase)?.[1];

  return (
    commonPasswords.has(lowerCase) ||
    commonPasswords.has(stem) ||
    '01234567890123456789'.includes(lowerCase) ||
    (repeated !== undefined && (repeated.length <= 4 || commonPasswords.has(repeated)))
  );
}

function problemsOf(password: string, email: string, rules: Policy['passwordRules']): Phrase[] {
  const length = [...password].length;
  if (length > MAX_PASSWORD_LENGTH) return [errorTexts.tooLong({ max: MAX_PASSWORD_LENGTH })];

  const checks: [broken: boolean, message: Phrase][] = [
    [length < rules.minLength, errorTexts.tooShort({ min: rules.minLength })],
    [rules.requireLowercase && !/\p{Ll}/u.test(password), errorTexts.passwordNeedsLowercase()],
    [rules.requireUppercase && !/\p{Lu}/u.test(password), errorTexts.passwordNeedsUppercase()],
    [rules.requireDigit && !/\p{Nd}/u.test(password), errorTexts.passwordNeedsDigit()],
    [
      rules.requireSymbol && !/[^\p{L}\p{M}\p{N}]/u.test(password),
      errorTexts.passwordNeedsSymbol(),
    ],
    [length >= rules.minLength && isCommon(password), errorTexts.passwordTooCommon()],
    [password.toLowerCase() === email, errorTexts.passwordIsEmailAddress()],
  ];
  return checks.filter(([broken]) => broken).map(([, message]) => message);
}

/** Throws BAD_USER_INPUT on `field`, listing every password rule that the password breaks. */
export async function refuseWeakPassword(
  call: Call,
  field: string,
  password: string,
  email: string,
  limitBreachCheck?: () => Promise<void>,
): Promise<void> {
  const rules = call.application.policy.passwordRules;
  const problems = problemsOf(password.normalize('NFC'), email, rules);

  if (problems.length === 0 && rules.refuseBreached) {
    await limitBreachCheck?.();
    if (await isBreached(call, password)) problems.push(errorTexts.passwordBreached());
  }
  if (problems.length === 0) return;

  const summary: Wording = (translate) => `${field}: ${problems.map(translate).join(' ')}`;
  throw new PosternError('BAD_USER_INPUT', summary, {
    fields: problems.map((message) => ({ field, message })),
  });
}

/**
 * Like `refuseWeakPassword`, under the budget of the caller's IP address. `holder` names the
 * caller's link or session, so that sign-ups cannot use up their breach checks.
 */
export function checkPasswordRules(
  call: Call,
  field: string,
  password: string,
  email: string,
  holder?: string,
): Promise<void> {
  return refuseWeakPassword(call, field, password, email, () =>
    holder ? limitByHolder(call, 'breachCheck', holder) : limitByIp(call, 'breachCheck'),
  );
}
