const STATUS = {
  UNAUTHENTICATED: 401,
  TOKEN_EXPIRED: 401,
  STEP_UP_REQUIRED: 401,
  FORBIDDEN: 403,
  UNAVAILABLE: 503,
} as const;

/** Postern's own codes, so that a client treats every service alike. */
export type VerifyErrorCode = keyof typeof STATUS;

/** An error that is safe to show. GraphQL servers pass its `extensions` on to the caller. */
export class VerifyError extends Error {
  override readonly name = 'VerifyError';
  readonly code: VerifyErrorCode;
  /** The HTTP status for a service that does not speak GraphQL. */
  readonly status: number;
  readonly extensions: { code: VerifyErrorCode; reason?: string };

  constructor(
    code: VerifyErrorCode,
    message: string,
    { reason, cause }: { reason?: string; cause?: unknown } = {},
  ) {
    super(message, { cause });
    this.code = code;
    this.status = STATUS[code];
    this.extensions = { code, ...(reason && { reason }) };
  }
}
