import { setTimeout } from 'node:timers/promises';
import { IdempotencyKey } from '../../db/entities/idempotency-key.ts';
import type { Runtime } from '../../db/runtime.ts';
import { isOutage } from '../../platform/postgres/outage.ts';
import { RUN_SECONDS } from './limits.ts';
import type { StoredAnswer } from './stored-answers.ts';

/**
 * Writes the outcome of a key's request. During a database outage it returns after the first
 * failure, so that the response is not delayed. The write is retried in the background for as long
 * as the key counts as running.
 */
async function settle(runtime: Runtime, statement: () => Promise<unknown>): Promise<void> {
  const deadline = performance.now() + RUN_SECONDS * 1000;

  async function write(): Promise<void> {
    try {
      await statement();
    } catch (err) {
      if (isOutage(err) && performance.now() < deadline) {
        void setTimeout(1000, undefined, { ref: false }).then(write);
      } else {
        runtime.log.warn({ err }, 'An Idempotency-Key could not be settled');
      }
    }
  }
  await write();
}

function updateRunning({ db }: Runtime, id: string) {
  return db.kysely
    .updateTable('idempotency_keys')
    .where('id', '=', id)
    .where('state', '=', 'RUNNING');
}

export function keepAnswer(
  runtime: Runtime,
  id: string,
  answer: StoredAnswer,
  about: string[],
): Promise<void> {
  const encryptedAnswer = runtime.secrets.encrypt(`answer:${id}`, JSON.stringify(answer));
  return settle(runtime, () =>
    updateRunning(runtime, id).set({ state: 'ANSWERED', encryptedAnswer, about }).execute(),
  );
}

/** Frees the key for another attempt. Call it only if the request did not run. */
export function releaseKey(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, () =>
    runtime.db.em.nativeDelete(IdempotencyKey, { id, state: 'RUNNING' }),
  );
}

/** Records that the request may have taken effect, but left no answer to store. */
export function markInterrupted(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, () => updateRunning(runtime, id).set({ state: 'INTERRUPTED' }).execute());
}
