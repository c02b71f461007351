import type { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';

export function requireEnabled({ status }: Pick<User, 'status'>): void {
  if (status !== 'ACTIVE') throw forbidden('ACCOUNT_DISABLED', errorTexts.accountDisabled());
}
