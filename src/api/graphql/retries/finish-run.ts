import type { FormattedExecutionResult, GraphQLError } from 'graphql';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { readRights } from '../../../features/retries/read-rights.ts';
import { keepAnswer, markInterrupted, releaseKey } from '../../../features/retries/settle-key.ts';
import { findSubjects, type StoredAnswer } from '../../../features/retries/stored-answers.ts';
import type { ErrorCode } from '../../../platform/errors/errors.ts';
import { isOutage } from '../../../platform/postgres/outage.ts';
import { toPublicError } from '../../http/public-error.ts';
import type { Trail } from '../../http/trail.ts';
import type { Context } from '../context.ts';

export interface Run {
  id: string;
  trail: Trail;
  /** The document and the variables, as text. */
  request: string;
}

/** Refusals that tell a client to put something right, and then send the same request again. */
const NOTHING_RAN = new Set<ErrorCode>([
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
    .filter(({ code }) => NOTHING_RAN.has(code));

  // Where an earlier mutation of the document ran, a second run would repeat that one.
  if (refusals.length < trail.mutations) return 'ran';
  return trail.committed && refusals.some(isOutage) ? 'unknown' : 'refused';
}

/** An answer such as `{ ok: true }` shows nothing that a loss of access should hide. */
function holdsData(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'boolean';

  return Object.entries(value ?? {}).some(([key, item]) => key !== '__typename' && holdsData(item));
}

async function readAuthority(context: Context, data: unknown): Promise<StoredAnswer['authority']> {
  const userId = traitsOf(context.actor).principalId;
  if (userId === null || !holdsData(data)) return null;

  return { userId, grants: await readRights(context, userId) };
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

  // The caller gets the answer of this run even if it cannot be kept for a repeat.
  const authority = await readAuthority(context, result.data).catch(() => undefined);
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

  const reader = traitsOf(context.actor).principalId ?? '';
  const about = findSubjects(context, { reader, request, result: answer.result });
  return keepAnswer(context, id, answer, about);
}
