const STATUS = {
  UNAUTHENTICATED: 401,
  TOKEN_EXPIRED: 401,
  STEP_UP_REQUIRED: 401,
  FORBIDDEN: 403,
  UNAVAILABLE: 503,
} as const;

/** Postern's own codes, so that a client treats every service alike. */
export type VerifyErrorCode = keyof typeof STATUS;

/** What a token must have to pass. An OAuth client can ask Postern for each of these. */
export interface Requirement {
  scopes?: string[];
  /** The most seconds since the user authenticated. */
  maxAge?: number;
  mfa?: boolean;
}

interface Details {
  reason?: string;
  cause?: unknown;
  requirement?: Requirement;
}

/** An error that is safe to show. GraphQL servers pass its `extensions` on to the caller. */
export class VerifyError extends Error {
  override readonly name = 'VerifyError';
  readonly code: VerifyErrorCode;
  /** The HTTP status for a service that does not speak GraphQL. */
  readonly status: number;
  readonly extensions: { code: VerifyErrorCode; reason?: string };
  readonly requirement: Requirement;

  constructor(
    code: VerifyErrorCode,
    message: string,
    { reason, cause, requirement = {} }: Details = {},
  ) {
    super(message, { cause });
    this.code = code;
    this.status = STATUS[code];
    this.extensions = { code, ...(reason && { reason }) };
    this.requirement = requirement;
  }
}

export function userRequired(holder: 'An API key' | 'A machine'): VerifyError {
  return new VerifyError('FORBIDDEN', `${holder} cannot do this.`, { reason: 'USER_REQUIRED' });
}
