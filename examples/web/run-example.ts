import { once } from 'node:events';
import { stopWithParent } from '../../bin/node-runtime.js';

export interface Interruption {
  signal: AbortSignal;
  /** Resolves at Ctrl-C, at another stop signal, or when the parent process is gone. */
  interrupted: Promise<unknown>;
  interrupt(): void;
}

/** Runs an example's servers, and reports a failure in one line. */
export async function runExample(
  run: (interruption: Interruption) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;
  const interrupt = () => controller.abort();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, interrupt);
  stopWithParent(process.ppid);

  await run({ signal, interrupt, interrupted: once(signal, 'abort') }).catch((error: unknown) => {
    // Ctrl-C also kills any child command that is running, so that failure is not reported.
    if (signal.aborted) return;
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
}
