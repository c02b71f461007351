import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Cluster } from './cluster.ts';
import { installationsToTry } from './cluster.ts';
import { isServerGone, type Lease, takeLease } from './lease.ts';
import {
  lastLoggedProblem,
  readServerRecord,
  type StartOptions,
  startServer,
} from './server-process.ts';

const timeoutMs = 120_000;
const invalidPassword = '28P01';

/**
 * A start can fail for a passing reason: another process started the server first, or the child
 * processes of a killed server have not exited yet.
 */
const maxStarts = 6;

/** Takes a lease on the cluster's server, and starts that server first if none is running. */
export async function attachOrStart(cluster: Cluster, options: StartOptions): Promise<Lease> {
  const deadline = performance.now() + timeoutMs;
  const installations = installationsToTry(cluster, options.postgresBin);
  let started: ChildProcess | undefined;
  let starts = 0;
  let nextStartAt = 0;

  for (;;) {
    const server = await readServerRecord(cluster);
    let isRunning = false;

    if (server) {
      try {
        const lease = await takeLease(cluster, server);
        if (started?.pid !== server.pid) started?.kill('SIGINT');
        return lease;
      } catch (error) {
        const isRefused = error instanceof pg.DatabaseError && error.code === invalidPassword;
        if (isRefused || performance.now() > deadline) throw error;
        isRunning = !isServerGone(error);
      }
    }

    const isStarting = started?.exitCode === null && started.signalCode === null;
    if (!isRunning && !isStarting && performance.now() >= nextStartAt) {
      if (starts === maxStarts) throw new Error(lastLoggedProblem(cluster));

      const { bin } = (await installations.next()).value;
      started = await startServer(cluster, bin, { ...options, stalePid: server?.pid });
      starts += 1;
      nextStartAt = performance.now() + 250 * starts;
    }

    if (performance.now() > deadline) throw new Error(lastLoggedProblem(cluster));
    await sleep(40);
  }
}
