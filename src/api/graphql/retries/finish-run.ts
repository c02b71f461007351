import type { FormattedExecutionResult, GraphQLError } from 'graphql';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { mayStore } from '../../../features/retries/may-store.ts';
import { packRights } from '../../../features/retries/pack-rights.ts';
import { readRights } from '../../../features/retries/read-rights.ts';
import { keepAnswer, markInterrupted, releaseKey } from '../../../features/retries/settle-key.ts';
import { findSubjects, type StoredAnswer } from '../../../features/retries/stored-answers.ts';
import { answerGone } from '../../../features/retries/take-key.ts';
import type { ErrorCode } from '../../../platform/errors/codes.ts';
import type { ErrorReason } from '../../../platform/errors/reasons.ts';
import { isOutage } from '../../../platform/postgres/outage.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import type { Trail } from '../../http/trail.ts';
import type { Context } from '../context.ts';

export interface Run {
  id: string;
  trail: Trail;
  /** The document and the variables, as text. */
  request: string;
}

/** Errors that mean the mutation did not run, so the caller may fix the cause and resend it. */
const NOTHING_RAN = new Set<ErrorCode | ErrorReason>([
  'BOT_CHECK_REQUIRED',
  'BOT_CHECK_FAILED',
  'UNAUTHENTICATED',
  'TOKEN_EXPIRED',
  'STEP_UP_REQUIRED',
  'RATE_LIMITED',
  'UNAVAILABLE',
]);

function outcomeOf(trail: Trail, errors: readonly GraphQLError[]): 'ran' | 'refused' | 'unknown' {
  const refusals = errors
    .filter(({ path }) => path?.length === 1)
    .map(({ originalError }) => toPublicError(originalError))
    .filter(
      ({ code, details }) => NOTHING_RAN.has(details.reason ?? code) || NOTHING_RAN.has(code),
    );

  // If any mutation of the document ran, running the document again would repeat it.
  if (refusals.length < trail.mutations) return 'ran';
  return trail.committed && refusals.some(isOutage) ? 'unknown' : 'refused';
}

/**
 * Returns whether a result contains data that must be hidden from a caller who has since lost
 * access. A result of only booleans, such as `{ ok: true }`, does not.
 */
function holdsData(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'boolean';

  return Object.entries(value ?? {}).some(([key, item]) => key !== '__typename' && holdsData(item));
}

async function readReaderRights(
  context: Context,
  data: unknown,
): Promise<StoredAnswer['authority']> {
  const userId = traitsOf(context.actor).principalId;
  if (userId === null || !holdsData(data)) return null;

  return { userId, grants: packRights(await readRights(context, userId)) };
}

/** The key stays used, so the request still runs only once. */
function keepNoAnswer(context: Context, id: string, why: string): Promise<void> {
  const { message, code, details } = answerGone(why);
  const result = JSON.stringify({ errors: [{ message, extensions: { code, ...details } }] });
  const nothing = { cookiesRead: {}, cookiesSet: [], sessions: [], exchangedKeys: [] };

  return keepAnswer(context, id, { ...nothing, result, authority: null }, []);
}

export async function finishRun(
  context: Context,
  { id, trail, request }: Run,
  result: FormattedExecutionResult,
  errors: readonly GraphQLError[],
): Promise<void> {
  const outcome = outcomeOf(trail, errors);
  if (outcome === 'refused') return releaseKey(context, id);
  if (outcome === 'unknown') return markInterrupted(context, id);

  // A failure here must not fail the response. It only means that the result cannot be replayed.
  const authority = await readReaderRights(context, result.data).catch(() => undefined);
  if (authority === undefined) return markInterrupted(context, id);

  const { cookiesRead, cookiesSet, sessions, exchangedKeys } = trail;
  const answer = {
    result: JSON.stringify(result),
    cookiesRead,
    cookiesSet,
    sessions,
    exchangedKeys,
    authority,
  };

  if (context.meter.refusal?.code === 'UNAVAILABLE') {
    return keepNoAnswer(context, id, 'Postern was too busy to finish its answer');
  }
  if (!(await mayStore(context, answer))) {
    return keepNoAnswer(context, id, 'its answer was too large to keep');
  }

  const reader = traitsOf(context.actor).principalId ?? '';
  const about = findSubjects(context, { reader, request, result: answer.result });
  return keepAnswer(context, id, answer, about);
}
