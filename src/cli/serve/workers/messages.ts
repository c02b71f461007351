import type { Registry } from 'prom-client';

/** Set by the primary alone. A process manager's own cluster mode does not make a worker. */
export const WORKER_VARIABLE = 'WORKER_NUMBER_FOR_POSTERN';

export type Metrics = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

export interface ToWorker {
  type: 'measure';
}

export type ToPrimary =
  { type: 'ready'; warnings: string[] } | { type: 'measured'; metrics: Metrics };
