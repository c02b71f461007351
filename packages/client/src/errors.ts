import type { ErrorCode } from './generated/operations.ts';
import type { SessionEnd } from './session-end.ts';

/** Postern's codes, and three that arise in the client. */
export type ClientErrorCode = ErrorCode | 'NETWORK_ERROR' | 'CANCELLED' | 'PASSKEY_FAILED';

export interface ErrorDetails {
  /** A stable name for the cause, such as ACCOUNT_DISABLED. */
  reason?: string;
  /** With BAD_USER_INPUT: each problem, by the name of its field. */
  fields?: { field: string; message: string }[];
  /** With RATE_LIMITED and UNAVAILABLE: the seconds to wait. */
  retryAfter?: number;
  /** With STEP_UP_REQUIRED: how this user can step up. */
  methods?: string[];
  /** After a wrong second factor at sign-in: how many more answers the sign-in takes. */
  attemptsLeft?: number;
  /** After a refused refresh: why the session ended. */
  sessionEnd?: SessionEnd;
  /** With LAST_OWNER: up to 20 organizations that would have no active owner. */
  organizations?: { id: string; name: string }[];
  /** Identifies the request in Postern's log. */
  requestId?: string;
}

/** One entry of a GraphQL response's `errors`. */
export interface AnswerError {
  message: string;
  path?: (string | number)[];
  extensions?: ErrorDetails & { code?: ClientErrorCode };
}

export class PosternError extends Error {
  override readonly name = 'PosternError';
  readonly code: ClientErrorCode;
  readonly reason: string | undefined;
  readonly fields: { field: string; message: string }[];
  readonly retryAfter: number | undefined;
  readonly methods: string[];
  readonly attemptsLeft: number | undefined;
  readonly sessionEnd: SessionEnd | undefined;
  readonly organizations: { id: string; name: string }[];
  readonly requestId: string | undefined;

  constructor(code: ClientErrorCode, message: string, details: ErrorDetails = {}, cause?: unknown) {
    super(message, { cause });
    this.code = code;
    this.reason = details.reason;
    this.fields = details.fields ?? [];
    this.retryAfter = details.retryAfter;
    this.methods = details.methods ?? [];
    this.attemptsLeft = details.attemptsLeft;
    this.sessionEnd = details.sessionEnd;
    this.organizations = details.organizations ?? [];
    this.requestId = details.requestId;
  }
}

/** Converts a GraphQL error that you received another way, such as through Apollo Client. */
export function toPosternError({ message, extensions }: Omit<AnswerError, 'path'>): PosternError {
  return new PosternError(extensions?.code ?? 'INTERNAL_SERVER_ERROR', message, extensions);
}

export function hasCode(error: unknown, ...codes: ClientErrorCode[]): error is PosternError {
  return error instanceof PosternError && codes.includes(error.code);
}
