import { setTimeout } from 'node:timers/promises';
import { IdempotencyKey } from '../../db/entities/idempotency-key.ts';
import type { Runtime } from '../../db/runtime.ts';
import { isOutage } from '../../platform/postgres/outage.ts';
import { RUN_SECONDS } from './limits.ts';
import type { StoredAnswer } from './stored-answers.ts';

/**
 * The caller's answer never waits for an outage to end. The write goes on trying behind it, for
 * as long as a repeat would still wait for this run.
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

/** Nothing ran, so the key is free again. */
export function releaseKey(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, () =>
    runtime.db.em.nativeDelete(IdempotencyKey, { id, state: 'RUNNING' }),
  );
}

/** Something may have run, and there is no answer to keep. */
export function markInterrupted(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, () => updateRunning(runtime, id).set({ state: 'INTERRUPTED' }).execute());
}
