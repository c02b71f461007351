import { fromNow } from '../languages/formats.ts';
import { inEnglish, type Translator } from '../languages/translator.ts';
import type { ErrorCode } from './codes.ts';
import { errorTexts } from './error-texts.ts';
import { type Findable, notFoundWording, type TokenNoun, tokenWordings } from './nouns.ts';
import type { ErrorReason } from './reasons.ts';
import { say, type Wording } from './wording.ts';

interface FieldProblem<Message = string> {
  field: string;
  message: Message;
}

/** Why a session is over. `cause` is the `reason` of its `session.revoked` event, or `expired`. */
export interface SessionEnd {
  cause: string;
  organizationName: string | null;
}

/** The size of a token's claims in bytes of JSON, and what each custom claim takes of it. */
export interface TokenSize {
  bytes: number;
  limit: number;
  claims: { name: string; bytes: number }[];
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
  tokenSize?: TokenSize;
  organizations?: { id: string; name: string }[];
}

type GivenDetails = Omit<ErrorDetails, 'fields'> & { fields?: FieldProblem<Wording>[] };

function sayFields(problems: FieldProblem<Wording>[] | undefined, translate: Translator) {
  const fields = problems?.map(({ field, message }) => ({
    field,
    message: say(message, translate),
  }));
  return fields && { fields };
}

/**
 * An error that is safe to show to the caller. Its `cause` is private, and is only logged. Its
 * `message` and `details` are English, and `translated` gives them in the caller's language.
 */
export class PosternError extends Error {
  readonly code: ErrorCode;
  readonly details: ErrorDetails;
  readonly #wording: Wording;
  readonly #fields: GivenDetails['fields'];

  constructor(code: ErrorCode, wording: Wording, details: GivenDetails = {}, cause?: unknown) {
    super(say(wording, inEnglish), { cause });
    const { fields, ...others } = details;
    this.name = 'PosternError';
    this.code = code;
    this.details = { ...others, ...sayFields(fields, inEnglish) };
    this.#wording = wording;
    this.#fields = fields;
  }

  get wording(): Wording {
    return this.#wording;
  }

  translated(translate: Translator): { message: string; details: ErrorDetails } {
    return {
      message: say(this.#wording, translate),
      details: { ...this.details, ...sayFields(this.#fields, translate) },
    };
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

export function badFields(fields: FieldProblem<Wording>[], reason?: ErrorReason): PosternError {
  const summary = (translate: Translator): string =>
    fields.map(({ field, message }) => `${field}: ${say(message, translate)}`).join('; ');
  return new PosternError('BAD_USER_INPUT', summary, { ...(reason && { reason }), fields });
}

export function badInput(field: string, message: Wording): PosternError {
  return badFields([{ field, message }]);
}

export function forbidden(reason: ErrorReason, message: Wording): PosternError {
  return new PosternError('FORBIDDEN', message, { reason });
}

export function conflict(reason: ErrorReason, message: Wording): PosternError {
  return new PosternError('CONFLICT', message, { reason });
}

export function notFound(thing: Findable): PosternError {
  return new PosternError('NOT_FOUND', notFoundWording(thing));
}

export function invalidToken(thing: TokenNoun = 'link'): PosternError {
  return new PosternError('INVALID_TOKEN', tokenWordings[thing].invalid);
}

export function expiredToken(thing: TokenNoun): PosternError {
  return new PosternError('INVALID_TOKEN', tokenWordings[thing].expired, { reason: 'EXPIRED' });
}

export function unauthenticated(message: Wording = errorTexts.signInFirst()): PosternError {
  return new PosternError('UNAUTHENTICATED', message);
}

export function rateLimited(seconds: number, limit: number): PosternError {
  const retryAfter = Math.max(1, Math.ceil(seconds));
  const message = errorTexts.rateLimited({ when: fromNow(retryAfter) });
  return new PosternError('RATE_LIMITED', message, { retryAfter, limit });
}

export function unavailable(message: Wording, cause?: unknown, retryAfter = 1): PosternError {
  return new PosternError('UNAVAILABLE', message, { retryAfter }, cause);
}
