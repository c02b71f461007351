import type { ClientAuthentication } from '../../../db/entities/oauth-provider.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { type ErrorDetails, forbidden, PosternError } from '../../../platform/errors/errors.ts';

export function providerDenied(): PosternError {
  return forbidden('PROVIDER_DENIED', errorTexts.providerDenied());
}

export function providerAnswerInvalid(cause: string): PosternError {
  const details: ErrorDetails = { reason: 'PROVIDER_ANSWER_INVALID' };
  return new PosternError('INVALID_TOKEN', errorTexts.providerAnswerInvalid(), details, cause);
}

/** The provider refused one way of presenting the secret, and spent the code in doing so. */
export class CodeSpentError extends PosternError {
  readonly refusedMethods: ClientAuthentication[];

  constructor(cause: string, refusedMethods: ClientAuthentication[]) {
    const { code, wording, details } = providerAnswerInvalid(cause);
    super(code, wording, details, cause);
    this.refusedMethods = refusedMethods;
  }
}

export function providerUnavailable(cause: string): PosternError {
  const details: ErrorDetails = { reason: 'PROVIDER_UNAVAILABLE', retryAfter: 5 };
  return new PosternError('UNAVAILABLE', errorTexts.providerUnavailable(), details, cause);
}
