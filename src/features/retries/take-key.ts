import { setTimeout } from 'node:timers/promises';
import type { Tables } from '../../db/query-builder.ts';
import type { Runtime } from '../../db/runtime.ts';
import { addSeconds } from '../../platform/clock.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, PosternError } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { KEY_SECONDS, RUN_SECONDS, WAIT_SECONDS } from './limits.ts';
import { type StoredAnswer, storedAnswer } from './stored-answers.ts';

export interface KeyedRequest {
  id: string;
  requestHash: string;
}

type Row = Omit<Tables['idempotency_keys'], 'id' | 'about' | 'expiresAt'>;

const FIRST_PAUSE_MILLISECONDS = 20;
const LONGEST_PAUSE_MILLISECONDS = 500;

export function keyReused(): PosternError {
  return conflict(
    'IDEMPOTENCY_KEY_REUSED',
    untranslated('This Idempotency-Key came with another request.'),
  );
}

export function answerGone(why: string): PosternError {
  return conflict('ANSWER_GONE', untranslated(`This request already ran, but ${why}.`));
}

/** Stores the key as running, replacing an expired use of it. Returns false if it is in use. */
async function insertKey({ db, clock }: Runtime, request: KeyedRequest): Promise<boolean> {
  const now = clock.now();
  const run = {
    requestHash: request.requestHash,
    state: 'RUNNING',
    startedAt: now,
    expiresAt: addSeconds(now, KEY_SECONDS),
    encryptedAnswer: null,
    about: null,
  };

  const inserted = await db.kysely
    .insertInto('idempotency_keys')
    .values({ id: request.id, ...run })
    .onConflict((existing) =>
      existing.column('id').doUpdateSet(run).where('idempotency_keys.expiresAt', '<=', now),
    )
    .returning('id')
    .executeTakeFirst();
  return inserted !== undefined;
}

/** Returns the stored answer, or undefined while the first request may still be running. */
function readAnswer(runtime: Runtime, request: KeyedRequest, row: Row): StoredAnswer | undefined {
  if (row.requestHash !== request.requestHash) throw keyReused();
  if (row.state === 'ERASED') throw answerGone('its answer was erased with a user');

  if (row.encryptedAnswer !== null) {
    const text = runtime.secrets.decrypt(`answer:${request.id}`, row.encryptedAnswer);
    return storedAnswer.parse(JSON.parse(text));
  }

  if (row.state === 'RUNNING' && runtime.clock.now() < addSeconds(row.startedAt, RUN_SECONDS)) {
    return undefined;
  }
  throw conflict('OUTCOME_UNKNOWN', errorTexts.outcomeUnknown());
}

/**
 * Claims an idempotency key. Returns null to the one caller that must run the request, and that
 * request's answer to all others. An unfinished request is never run again, since there is no way
 * to tell how far it got.
 */
export async function takeKey(
  runtime: Runtime,
  request: KeyedRequest,
): Promise<StoredAnswer | null> {
  if (await insertKey(runtime, request)) return null;

  // Rate limited, since a match with the first request would confirm a guess at a password in it.
  await runtime.rateLimits.spend('retry', request.id);

  const deadline = performance.now() + WAIT_SECONDS * 1000;
  for (let pause = FIRST_PAUSE_MILLISECONDS; performance.now() < deadline; pause *= 2) {
    const row = await runtime.db.kysely
      .selectFrom('idempotency_keys')
      .select(['requestHash', 'state', 'encryptedAnswer', 'startedAt'])
      .where('id', '=', request.id)
      .executeTakeFirst();
    if (!row && (await insertKey(runtime, request))) return null;

    const answer = row && readAnswer(runtime, request, row);
    if (answer) return answer;
    await setTimeout(Math.min(pause, LONGEST_PAUSE_MILLISECONDS));
  }

  throw new PosternError('UNAVAILABLE', errorTexts.stillRunning(), {
    reason: 'STILL_RUNNING',
    retryAfter: 1,
  });
}
