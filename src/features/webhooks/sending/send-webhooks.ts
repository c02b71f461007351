import { setTimeout } from 'node:timers/promises';
import type { Runtime } from '../../../db/runtime.ts';
import type { Sql } from '../../../platform/postgres/sql.ts';
import { createFairQueue } from '../../../platform/queues/fair-queue.ts';
import { attemptDelivery } from './attempt-delivery.ts';
import { createLanes, type DueEndpoint } from './lanes.ts';
import { findDueEndpoints, holdNextDelivery } from './queue.ts';

const POLL_MILLISECONDS = 500;

/**
 * Starts sending due deliveries, and returns a function that stops. A delivery holds no database
 * connection while it waits for its answer, so a slow endpoint delays only itself.
 */
export function sendWebhooks(runtime: Runtime): () => Promise<void> {
  const { clock, log, jobs } = runtime;
  const stopping = new AbortController();
  const { signal } = stopping;

  const inTurn = createFairQueue('Webhooks are backed up.');
  const warn = (err: unknown): void => log.warn({ err }, 'Webhooks could not be sent');

  /**
   * Statements run one at a time, so that a backlog never takes the connections that mail needs.
   * Shares take turns, so that one's backlog never keeps another's statements waiting.
   */
  function sqlOf(shareId: string): Sql {
    return {
      ...jobs.sql,
      query: (text, parameters) => inTurn(shareId, () => jobs.sql.query(text, parameters)),
    };
  }

  async function sendNext({ id, shareId }: DueEndpoint, onClaimed: () => void): Promise<void> {
    const sql = sqlOf(shareId);
    const held = !signal.aborted && (await holdNextDelivery(sql, id, clock.now()));
    if (!held) return;

    onClaimed();
    await attemptDelivery(runtime, sql, held, signal);
  }

  const lanes = createLanes((endpoint, onClaimed) => sendNext(endpoint, onClaimed).catch(warn));

  async function poll(): Promise<void> {
    let failing = false;

    while (await setTimeout(POLL_MILLISECONDS, true, { signal }).catch(() => false)) {
      try {
        for (const due of await findDueEndpoints(sqlOf('poll'), clock.now())) lanes.offer(due);
        failing = false;
      } catch (error) {
        if (!failing) warn(error);
        failing = true;
      }
    }
  }

  const polling = poll();
  return async () => {
    stopping.abort();
    await polling;
    await lanes.drain();
  };
}
