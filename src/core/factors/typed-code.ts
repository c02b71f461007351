import { keepChanges } from '../../db/database.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError } from '../../platform/errors/errors.ts';

/** Normalizes a typed code: it drops spaces and dashes, and converts case and full-width digits. */
export function normalizeCode(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .toUpperCase();
}

/** Throwing this error still commits the transaction, so the wrong guess stays counted. */
export function invalidCode(): Error {
  return keepChanges(new PosternError('INVALID_CODE', errorTexts.wrongCode()));
}
