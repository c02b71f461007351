import { AuthorizationResponseError, ResponseBodyError } from 'openid-client';
import { ZodError } from 'zod';
import { PosternError } from '../../../platform/errors/errors.ts';
import { findOutboundError } from '../../../platform/outbound/outbound-error.ts';
import { providerAnswerInvalid, providerDenied, providerUnavailable } from './provider-errors.ts';

const denials = ['access_denied', 'user_cancelled_authorize', 'consent_required'];
const outages = ['server_error', 'temporarily_unavailable'];

/**
 * Converts a library's error to a `PosternError`. The original may contain tokens and claims, so
 * only a short description is kept as the cause, which is logged.
 */
export function explainProviderError(error: unknown): PosternError {
  if (error instanceof PosternError) return error;
  if (error instanceof Error && error.cause instanceof PosternError) return error.cause;

  const outbound = findOutboundError(error);
  if (outbound) return providerUnavailable(outbound.message);

  if (error instanceof AuthorizationResponseError || error instanceof ResponseBodyError) {
    const cause = `The provider answered ${error.error.slice(0, 100)}.`;

    if (denials.includes(error.error)) return providerDenied();
    return outages.includes(error.error)
      ? providerUnavailable(cause)
      : providerAnswerInvalid(cause);
  }

  if (error instanceof ZodError) {
    const fields = error.issues.map(({ path }) => path.join('.')).join(', ');
    return providerAnswerInvalid(`The answer lacks a usable ${fields || 'body'}.`);
  }

  return providerAnswerInvalid(describe(error));
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return 'Unknown failure.';

  // A JSON parser's message quotes the text, which may be a token.
  const inner = error.cause instanceof Error && !(error.cause instanceof SyntaxError);
  if (error instanceof SyntaxError) return 'The answer is not JSON.';

  return inner ? `${error.message}: ${describe(error.cause)}` : error.message;
}
