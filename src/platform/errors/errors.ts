import type { ErrorReason } from './reasons.ts';

/** Every error code of the API, with its meaning. The `ErrorCode` enum is generated from this. */
export const errorCodes = {
  UNAUTHENTICATED: 'The request has no valid credentials, or its session has ended. Sign in again.',
  TOKEN_EXPIRED: 'The access token is out of date. Nothing ran: refresh the session and resend.',
  INVALID_CREDENTIALS: 'The address, password or passkey is wrong, or the password is locked.',
  INVALID_TOKEN: 'The link, ticket or refresh token is unknown, expired or already used.',
  INVALID_CODE: 'The code is wrong, expired or already used.',
  REFRESH_TOKEN_REUSED: 'A spent refresh token came back, so its session was ended.',
  FORBIDDEN: 'The caller may not do this. `reason` names the cause where a client can act on it.',
  STEP_UP_REQUIRED: 'Authenticate again with one of `methods` through `stepUp`, then resend.',
  NOT_FOUND: 'Nothing with that id exists, or it belongs to someone else.',
  CONFLICT: 'The change clashes with what is stored. `reason` names the cause.',
  LAST_OWNER: 'The change would leave `organizations` (20 at most) without an active owner.',
  RATE_LIMITED: 'A budget of `limit` requests is spent. Wait `retryAfter` seconds.',
  BAD_USER_INPUT: 'The request is malformed or over a limit. `fields` lists each problem.',
  UNAVAILABLE: 'Postern is overloaded or cannot reach a service. Wait `retryAfter` seconds.',
  GRAPHQL_PARSE_FAILED: 'The document is not valid GraphQL syntax.',
  GRAPHQL_VALIDATION_FAILED: 'The document does not fit the schema.',
  INTERNAL_SERVER_ERROR: 'A fault in Postern. The log has the details under `requestId`.',
} as const;

export type ErrorCode = keyof typeof errorCodes;

interface FieldProblem {
  field: string;
  message: string;
}

/** Why a session is over. `cause` is the `reason` of its `session.revoked` event, or `expired`. */
export interface SessionEnd {
  cause: string;
  organizationName: string | null;
}

/** The fields that an API response includes in an error's `extensions`, next to the code. */
export interface ErrorDetails {
  reason?: ErrorReason;
  fields?: FieldProblem[];
  retryAfter?: number;
  limit?: number;
  methods?: string[];
  attemptsLeft?: number;
  sessionEnd?: SessionEnd;
  organizations?: { id: string; name: string }[];
}

/** An error that is safe to show to the caller. Its `cause` is private, and is only logged. */
export class PosternError extends Error {
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}, cause?: unknown) {
    super(message, { cause });
    this.name = 'PosternError';
    this.code = code;
    this.details = details;
  }
}

/** Adds to what an error tells the caller. */
export function withDetails<Thrown>(error: Thrown, details: ErrorDetails): Thrown {
  if (error instanceof PosternError) Object.assign(error.details, details);
  return error;
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof PosternError && error.code === code;
}

/** A problem that the operator must fix. Commands print its message as one line, with no stack. */
export class OperatorError extends Error {
  override name = 'OperatorError';
}

export function badInput(field: string, message: string): PosternError {
  return new PosternError('BAD_USER_INPUT', `${field}: ${message}`, {
    fields: [{ field, message }],
  });
}

export function forbidden(reason: ErrorReason, message: string): PosternError {
  return new PosternError('FORBIDDEN', message, { reason });
}

export function conflict(reason: ErrorReason, message: string): PosternError {
  return new PosternError('CONFLICT', message, { reason });
}

export function notFound(thing: string): PosternError {
  return new PosternError('NOT_FOUND', `No such ${thing}.`);
}

export function invalidToken(thing = 'link'): PosternError {
  return new PosternError('INVALID_TOKEN', `The ${thing} is invalid, expired or already used.`);
}

export function expiredToken(thing: string): PosternError {
  return new PosternError('INVALID_TOKEN', `The ${thing} has expired.`, { reason: 'EXPIRED' });
}

export function unauthenticated(message = 'Sign in first.'): PosternError {
  return new PosternError('UNAUTHENTICATED', message);
}

export function rateLimited(seconds: number, limit: number): PosternError {
  const retryAfter = Math.max(1, Math.ceil(seconds));
  return new PosternError('RATE_LIMITED', `Too many requests. Try again in ${retryAfter} s.`, {
    retryAfter,
    limit,
  });
}

export function unavailable(message: string, cause?: unknown, retryAfter = 1): PosternError {
  return new PosternError('UNAVAILABLE', message, { retryAfter }, cause);
}
