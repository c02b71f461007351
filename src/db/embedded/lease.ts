import pg from 'pg';
import { type Cluster, clusterUrl } from './cluster.ts';
import { type ServerRecord, stopServer } from './server-process.ts';

/**
 * Each process that uses the embedded server holds a shared advisory lock on it, which PostgreSQL
 * releases even if that process is killed. A process that can take the lock exclusively is the last
 * user, and stops the server.
 */
export interface Lease {
  url: string;
  server: ServerRecord;
  connection: pg.Client;
}

const lock = "hashtext('postern'), hashtext('embedded server')";

export async function takeLease(cluster: Cluster, server: ServerRecord): Promise<Lease> {
  const url = await clusterUrl(cluster, server.port);
  const connection = new pg.Client({
    connectionString: url,
    ssl: false,
    application_name: 'postern-lease',
    connectionTimeoutMillis: 10_000,
  });
  // A broken connection also emits `end`, which is what holders listen for.
  connection.on('error', () => {});

  try {
    await connection.connect();
    await connection.query(`select pg_advisory_lock_shared(${lock})`);
    return { url, server, connection };
  } catch (error) {
    await connection.end();
    throw error;
  }
}

export async function releaseLease(cluster: Cluster, lease: Lease): Promise<void> {
  try {
    if (await isLastHolder(lease)) await stopServer(cluster, lease.server);
  } finally {
    await lease.connection.end();
  }
}

async function isLastHolder({ connection }: Lease): Promise<boolean> {
  try {
    // The shared lock is released first. Otherwise two processes that leave together would each
    // see the other's lock, and neither would stop the server.
    await connection.query(`select pg_advisory_unlock_shared(${lock})`);
    const { rows } = await connection.query<{ alone: boolean }>(
      `select pg_try_advisory_lock(${lock}) as alone`,
    );
    return rows[0]?.alone === true;
  } catch {
    // The server has gone already.
    return false;
  }
}

/** Whether a failure to take a lease shows that the server in the lock file is dead. */
export function isServerGone(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ECONNREFUSED';
}
