import { setTimeout } from 'node:timers/promises';
import type { Runtime } from '../../db/runtime.ts';
import { createWorkQueue } from '../../platform/passwords/work-queue.ts';
import type { Sql } from '../../platform/postgres/sql.ts';
import { attemptDelivery } from './attempt-delivery.ts';
import { findDueEndpoints, holdNextDelivery } from './queue.ts';

const POLL_MILLISECONDS = 500;

const LANES_PER_ENDPOINT = 8;
/** Once this many lanes are open in total, an endpoint may open only its first. */
const MAX_LANES = 256;

/** Runs one statement at a time, so that a backlog never takes the connections that mail needs. */
function inTurn(sql: Sql): Sql {
  const queue = createWorkQueue(1, Number.POSITIVE_INFINITY, 'Webhooks are backed up.');
  return { ...sql, query: (text, parameters) => queue(() => sql.query(text, parameters)) };
}

/**
 * Starts sending due deliveries, and returns a function that stops. A lane is a loop that sends one
 * endpoint's deliveries one after another. Each endpoint has its own lanes, and a lane holds no
 * database connection while it waits, so a slow endpoint delays only itself.
 */
export function sendWebhooks(runtime: Runtime): () => Promise<void> {
  const { clock, log } = runtime;
  const sql = inTurn(runtime.jobs.sql);
  const stopping = new AbortController();
  const { signal } = stopping;

  const lanes = new Set<Promise<void>>();
  const lanesOf = new Map<string, number>();
  const warn = (err: unknown): void => log.warn({ err }, 'Webhooks could not be sent');

  async function runLane(endpointId: string): Promise<void> {
    while (!signal.aborted) {
      const held = await holdNextDelivery(sql, endpointId, clock.now());
      if (!held) return;

      // More deliveries may be due, so open another lane to send them in parallel.
      openLane(endpointId);
      await attemptDelivery(runtime, sql, held, signal);
    }
  }

  function openLane(endpointId: string): void {
    const open = lanesOf.get(endpointId) ?? 0;
    if (open >= LANES_PER_ENDPOINT || (open > 0 && lanes.size >= MAX_LANES)) return;
    lanesOf.set(endpointId, open + 1);

    const lane = runLane(endpointId)
      .catch(warn)
      .finally(() => {
        const left = (lanesOf.get(endpointId) ?? 1) - 1;
        if (left > 0) lanesOf.set(endpointId, left);
        else lanesOf.delete(endpointId);
        lanes.delete(lane);
      });
    lanes.add(lane);
  }

  async function poll(): Promise<void> {
    let failing = false;

    while (await setTimeout(POLL_MILLISECONDS, true, { signal }).catch(() => false)) {
      try {
        for (const endpointId of await findDueEndpoints(sql, clock.now())) openLane(endpointId);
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
    await Promise.all(lanes);
  };
}
