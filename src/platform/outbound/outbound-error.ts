export type OutboundFailure = 'REFUSED' | 'REDIRECT' | 'TIMEOUT' | 'TOO_LARGE' | 'UNREACHABLE';

/**
 * The failure of an outbound request. The message contains no secret, so it can be shown to the
 * admin who configured the URL.
 */
export class OutboundError extends Error {
  override name = 'OutboundError';
  readonly failure: OutboundFailure;

  constructor(failure: OutboundFailure, message: string) {
    super(message);
    this.failure = failure;
  }
}

/**
 * Finds an `OutboundError` in an error's chain of causes, since libraries wrap the errors that
 * their `fetch` throws.
 */
export function findOutboundError(error: unknown): OutboundError | undefined {
  if (error instanceof OutboundError) return error;

  return error instanceof Error ? findOutboundError(error.cause) : undefined;
}
