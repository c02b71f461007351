import type { Registry } from 'prom-client';
import type { Config } from '../platform/config/read-config.ts';
import { startBackgroundWork } from './background-work.ts';
import { buildHttpServer } from './http-server.ts';
import { listen } from './listen.ts';
import { measure, serveMetrics } from './metrics.ts';
import { type OpenRuntime, openRuntime, type RuntimeOptions } from './open-runtime.ts';

interface ServerOptions extends RuntimeOptions {
  /** Receives the metrics of a worker, whose primary process serves the metrics port. */
  shareMetrics?: (registry: Registry) => void;
  /** The pause before each round of chores. */
  choreSeconds?: number;
}

/** Starts a whole server. Closing it finishes the requests under way, then the jobs. */
export async function startPostern(
  config: Config,
  { shareMetrics, choreSeconds, ...options }: ServerOptions = {},
): Promise<OpenRuntime> {
  await using starting = new AsyncDisposableStack();

  const { runtime, close } = await openRuntime(config, { ...options, serving: true });
  starting.defer(close);
  starting.defer(await startBackgroundWork(runtime, choreSeconds));

  const http = await buildHttpServer(runtime);
  if (config.metricsPort !== undefined) {
    const registry = measure(http, runtime);
    if (shareMetrics) shareMetrics(registry);
    else starting.defer(await serveMetrics(config, () => registry.metrics()));
  }
  starting.defer(await listen(http, config));

  const started = starting.move();
  return { runtime, close: () => started.disposeAsync() };
}
