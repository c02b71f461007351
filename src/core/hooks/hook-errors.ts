import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden, PosternError } from '../../platform/errors/errors.ts';

const RETRY_AFTER_SECONDS = 5;

/** `message` is the hook's own, or null if it gave none. */
export function hookRefused(message: string | null): PosternError {
  return forbidden('HOOK_REFUSED', message ?? errorTexts.hookRefused());
}

export function hookFailed(): PosternError {
  const details = { reason: 'HOOK_FAILED', retryAfter: RETRY_AFTER_SECONDS } as const;
  return new PosternError('UNAVAILABLE', errorTexts.hookFailed(), details);
}

export function isHookRefusal(error: unknown): error is PosternError {
  return error instanceof PosternError && error.details.reason === 'HOOK_REFUSED';
}

export function isHookFailure(error: unknown): boolean {
  return error instanceof PosternError && error.details.reason === 'HOOK_FAILED';
}
