import cluster from 'node:cluster';
import type { Registry } from 'prom-client';
import { type ToPrimary, type ToWorker, WORKER_VARIABLE } from './messages.ts';

/** A worker's line to the process that started it. If that one dies, Node ends the worker. */
export interface Primary {
  reportReady(warnings: string[]): void;
  shareMetrics(registry: Registry): void;
  /** Hangs up, so that this process can end. */
  leave(): void;
}

export function findPrimary(): Primary | undefined {
  const { worker } = cluster;
  const number = process.env[WORKER_VARIABLE];
  if (!worker || !number) return undefined;

  const send = (message: ToPrimary): void => void worker.send(message, () => {});

  return {
    reportReady: (warnings) => send({ type: 'ready', warnings }),

    shareMetrics(registry) {
      // A sum over workers would fall when one is replaced, which reads as a burst of requests.
      registry.setDefaultLabels({ worker: number });

      worker.on('message', async ({ type }: ToWorker) => {
        if (type !== 'measure') return;
        send({ type: 'measured', metrics: await registry.getMetricsAsJSON() });
      });
    },

    leave: () => void worker.disconnect(),
  };
}
