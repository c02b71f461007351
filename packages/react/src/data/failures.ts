import { type ClientErrorCode, PosternError } from '@postern/client';

export function hasCode(error: unknown, ...codes: ClientErrorCode[]): error is PosternError {
  return error instanceof PosternError && codes.includes(error.code);
}

export function hasReason(error: unknown, ...reasons: string[]): error is PosternError {
  return error instanceof PosternError && reasons.includes(error.reason ?? '');
}

/** Whether the request may have run although no answer came. */
export function isUnanswered(error: unknown): boolean {
  return hasCode(error, 'NETWORK_ERROR', 'UNAVAILABLE');
}

/** Whether Postern said no, as opposed to a failure that may pass. */
export function isRefusal(error: unknown): boolean {
  const mayPass = isUnanswered(error) || hasCode(error, 'RATE_LIMITED', 'INTERNAL_SERVER_ERROR');
  return error instanceof PosternError && !mayPass;
}
