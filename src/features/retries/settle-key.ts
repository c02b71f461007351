import { setTimeout } from 'node:timers/promises';
import type { Runtime } from '../../db/runtime.ts';
import { isOutage } from '../../platform/postgres/outage.ts';
import { RUN_SECONDS } from './limits.ts';
import type { StoredAnswer } from './stored-answers.ts';

/**
 * The caller's answer never waits for an outage to end. The write goes on trying behind it, for
 * as long as a repeat would still wait for this run.
 */
async function settle(runtime: Runtime, statement: string, parameters: unknown[]): Promise<void> {
  const deadline = performance.now() + RUN_SECONDS * 1000;

  async function write(): Promise<void> {
    try {
      await runtime.db.query(`${statement} where id = $1 and state = 'RUNNING'`, parameters);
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

export function keepAnswer(
  runtime: Runtime,
  id: string,
  answer: StoredAnswer,
  about: string[],
): Promise<void> {
  return settle(
    runtime,
    `update idempotency_keys set state = 'ANSWERED', encrypted_answer = $2, about = $3`,
    [id, runtime.secrets.encrypt(`answer:${id}`, JSON.stringify(answer)), about],
  );
}

/** Nothing ran, so the key is free again. */
export function releaseKey(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, 'delete from idempotency_keys', [id]);
}

/** Something may have run, and there is no answer to keep. */
export function markInterrupted(runtime: Runtime, id: string): Promise<void> {
  return settle(runtime, `update idempotency_keys set state = 'INTERRUPTED'`, [id]);
}
