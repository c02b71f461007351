import { keepChanges } from '../../db/database.ts';
import { PosternError } from '../../platform/errors/errors.ts';

/** Drops what people and keyboards add to a code: spaces, dashes, lower case, wide digits. */
export function normalizeCode(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .toUpperCase();
}

/** Throwing it still commits the transaction, in which the wrong guess was counted. */
export function invalidCode(): Error {
  return keepChanges(
    new PosternError('INVALID_CODE', 'The code is wrong, expired or already used.'),
  );
}
