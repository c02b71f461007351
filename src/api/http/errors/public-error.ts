import type { ErrorCode } from '../../../platform/errors/codes.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError, unavailable } from '../../../platform/errors/errors.ts';
import { isOutage } from '../../../platform/postgres/outage.ts';

const statuses: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  TOKEN_EXPIRED: 401,
  FORBIDDEN: 403,
  STEP_UP_REQUIRED: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LAST_OWNER: 409,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** Converts any error to one that is safe to show, so no stack trace or SQL reaches a caller. */
export function toPublicError(error: unknown): PosternError {
  if (error instanceof PosternError) return error;
  if (isOutage(error)) return unavailable(errorTexts.databaseUnreachable(), error);

  return new PosternError('INTERNAL_SERVER_ERROR', errorTexts.internal(), {}, error);
}

/** Returns an error's HTTP status for a REST route or a page. GraphQL responds with 200 instead. */
export function statusOf(error: PosternError): number {
  return statuses[error.code] ?? 400;
}
