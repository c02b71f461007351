import { setTimeout } from 'node:timers/promises';
import type { Runtime } from '../../db/runtime.ts';
import { addSeconds } from '../../platform/clock.ts';
import { conflict, PosternError } from '../../platform/errors/errors.ts';
import { KEY_SECONDS, RUN_SECONDS, WAIT_SECONDS } from './limits.ts';
import { type StoredAnswer, storedAnswer } from './stored-answers.ts';

export interface KeyedRequest {
  id: string;
  requestHash: string;
}

interface Row {
  requestHash: string;
  state: 'RUNNING' | 'ANSWERED' | 'INTERRUPTED' | 'ERASED';
  encryptedAnswer: string | null;
  startedAt: Date;
}

const FIRST_PAUSE_MILLISECONDS = 20;
const LONGEST_PAUSE_MILLISECONDS = 500;

export function keyReused(): PosternError {
  return conflict('IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key came with another request.');
}

export function answerGone(why: string): PosternError {
  return conflict('ANSWER_GONE', `This request already ran, but ${why}.`);
}

async function insertKey({ db, clock }: Runtime, request: KeyedRequest): Promise<boolean> {
  const now = clock.now();
  const inserted = await db.query(
    `insert into idempotency_keys (id, request_hash, state, started_at, expires_at)
     values ($1, $2, 'RUNNING', $3, $4)
     on conflict (id) do update
       set request_hash = $2, state = 'RUNNING', started_at = $3, expires_at = $4,
           encrypted_answer = null, about = null
       where idempotency_keys.expires_at <= $3
     returning 1`,
    [request.id, request.requestHash, now, addSeconds(now, KEY_SECONDS)],
  );
  return inserted.length > 0;
}

/** Gives the answer of an earlier run, or nothing while that run may still be under way. */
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
  throw conflict(
    'OUTCOME_UNKNOWN',
    'The first try was cut short, and may have taken effect. Check, then use a new Idempotency-Key.',
  );
}

/**
 * Gives null to the one caller who is to run the request, and that run's answer to every other.
 * A run is never taken over, since nobody can tell how far it got.
 */
export async function takeKey(
  runtime: Runtime,
  request: KeyedRequest,
): Promise<StoredAnswer | null> {
  if (await insertKey(runtime, request)) return null;

  // Whether a request matches tells whether a password in it is right, so guesses are counted.
  await runtime.rateLimits.spend('retry', request.id);

  const deadline = performance.now() + WAIT_SECONDS * 1000;
  for (let pause = FIRST_PAUSE_MILLISECONDS; performance.now() < deadline; pause *= 2) {
    const [row] = await runtime.db.query<Row>(
      `select request_hash as "requestHash", state, encrypted_answer as "encryptedAnswer",
              started_at as "startedAt"
       from idempotency_keys where id = $1`,
      [request.id],
    );
    if (!row && (await insertKey(runtime, request))) return null;

    const answer = row && readAnswer(runtime, request, row);
    if (answer) return answer;
    await setTimeout(Math.min(pause, LONGEST_PAUSE_MILLISECONDS));
  }

  throw new PosternError('UNAVAILABLE', 'The first try is still running. Send this again.', {
    reason: 'STILL_RUNNING',
    retryAfter: 1,
  });
}
