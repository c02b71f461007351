import type { User } from '../../db/entities/user.ts';
import { forbidden } from '../../platform/errors/errors.ts';

export function requireEnabled({ status }: Pick<User, 'status'>): void {
  if (status !== 'ACTIVE') throw forbidden('ACCOUNT_DISABLED', 'This account is disabled.');
}
