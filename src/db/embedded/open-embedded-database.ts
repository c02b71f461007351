import { setTimeout as sleep } from 'node:timers/promises';
import { OperatorError } from '../../platform/errors/errors.ts';
import { attachOrStart } from './attach-or-start.ts';
import { type Cluster, clusterIn, ensureCluster } from './cluster.ts';
import { type Lease, releaseLease } from './lease.ts';
import { startWatchdog } from './watchdog.ts';

export interface EmbeddedDatabaseOptions {
  dataDir: string;
  /** False turns fsync off, for data that need not outlive a power cut. */
  durable?: boolean;
}

export interface EmbeddedDatabase {
  url: string;
  close(): Promise<void>;
}

const reviveDelayMs = 500;

/** Processes that open one data directory share one PostgreSQL, and the last to leave stops it. */
export async function openEmbeddedDatabase({
  dataDir,
  durable = true,
}: EmbeddedDatabaseOptions): Promise<EmbeddedDatabase> {
  const cluster = clusterIn(dataDir);
  const dismissWatchdog = await startWatchdog(cluster);

  try {
    await ensureCluster(cluster, durable);
    const lease = await attachOrStart(cluster, { durable });
    const release = keepLease(cluster, lease, durable);

    let closing: Promise<void> | undefined;
    return { url: lease.url, close: () => (closing ??= release().finally(dismissWatchdog)) };
  } catch (error) {
    await dismissWatchdog();
    throw explain(error, cluster);
  }
}

/** Renews a lost lease. A server that died comes back on its port, so that the URL stays good. */
function keepLease(cluster: Cluster, first: Lease, durable: boolean): () => Promise<void> {
  let isWanted = true;
  let current = Promise.resolve<Lease | undefined>(watch(first));

  function watch(lease: Lease): Lease {
    lease.connection.once('end', () => {
      if (isWanted) current = renew();
    });
    return lease;
  }

  async function renew(): Promise<Lease | undefined> {
    while (isWanted) {
      try {
        return watch(await attachOrStart(cluster, { durable, port: first.server.port }));
      } catch {
        // Meanwhile the outage shows in readiness, and its cause in the server's log.
        await sleep(reviveDelayMs);
      }
    }
    return undefined;
  }

  return async () => {
    isWanted = false;
    const lease = await current;
    if (lease) await releaseLease(cluster, lease);
  };
}

function explain(cause: unknown, cluster: Cluster): OperatorError {
  if (cause instanceof OperatorError) return cause;

  const output = cause instanceof Error && 'stderr' in cause ? String(cause.stderr).trim() : '';
  const [reason] = (output || (cause instanceof Error ? cause.message : String(cause))).split('\n');

  return new OperatorError(
    `The embedded PostgreSQL in ${cluster.dataDir} cannot start: ${reason}`,
    {
      cause,
    },
  );
}
