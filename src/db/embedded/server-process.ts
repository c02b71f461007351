import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Cluster, runningBin, type ServerOptions } from './cluster.ts';
import { postgresEnvironment, programIn } from './installations/programs.ts';
import { unprivileged } from './unprivileged.ts';

export interface ServerRecord {
  pid: number;
  port: number;
}

export interface StartOptions extends ServerOptions {
  port?: number;
  /** The process id in a lock file whose server is known to be dead. */
  stalePid?: number;
}

export const MAX_EMBEDDED_CONNECTIONS = 200;

const maxLogBytes = 1024 * 1024;
const stopTimeoutMs = 30_000;

const settings = [
  'listen_addresses=127.0.0.1',
  // A build's default folder, such as Debian's /var/run/postgresql, may not be writable.
  'unix_socket_directories=',
  `max_connections=${MAX_EMBEDDED_CONNECTIONS}`,
  // Some builds compile queries with LLVM, which takes longer than Postern's queries do.
  'jit=off',
  'log_checkpoints=off',
  // Failed statements and their details can hold users' data.
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
];
const throwawaySettings = ['fsync=off', 'full_page_writes=off'];

/** What PostgreSQL's lock file says, once the server that wrote it has begun to listen. */
export async function readServerRecord(cluster: Cluster): Promise<ServerRecord | undefined> {
  const text = await readFile(join(cluster.folder, 'postmaster.pid'), 'utf8').catch(() => '');
  const [pid, , , port, , , , status] = text.split('\n');

  return status?.trim() ? { pid: Number(pid), port: Number(port) } : undefined;
}

/** If several processes start a server at once, PostgreSQL's lock file makes all but one exit. */
export async function startServer(
  cluster: Cluster,
  bin: string,
  options: StartOptions,
): Promise<ChildProcess> {
  const chosen = [
    `port=${options.port ?? (await findFreePort())}`,
    ...settings,
    ...(options.durable ? [] : throwawaySettings),
  ];
  const [program, ...parameters] = unprivileged(cluster.folder, [
    programIn(bin, 'postgres'),
    ...['-D', cluster.folder],
    ...chosen.flatMap((setting) => ['-c', setting]),
  ]);

  const logBytes = statSync(cluster.logFile, { throwIfNoEntry: false })?.size ?? 0;
  const log = openSync(cluster.logFile, logBytes > maxLogBytes ? 'w' : 'a', 0o600);
  const server = spawn(program, parameters, {
    // Its own process group keeps Ctrl-C from stopping it while requests are still finishing.
    detached: true,
    stdio: ['ignore', log, log],
    // After a reboot, another program may have the process id in the old lock file, and PostgreSQL
    // would refuse to start. It disregards the id that PG_GRANDPARENT_PID names.
    env: { ...postgresEnvironment(), PG_GRANDPARENT_PID: options.stalePid?.toString() },
  });
  closeSync(log);

  await once(server, 'spawn');
  server.unref();
  return server;
}

/** Asks for a fast, clean shutdown, and waits until the server has given up its lock file. */
export async function stopServer(cluster: Cluster, { pid }: ServerRecord): Promise<void> {
  if (process.platform === 'win32') {
    execFileSync(programIn(runningBin(cluster), 'pg_ctl'), ['kill', 'INT', `${pid}`]);
  } else {
    process.kill(pid, 'SIGINT');
  }

  const deadline = performance.now() + stopTimeoutMs;
  while (performance.now() < deadline && (await readServerRecord(cluster))?.pid === pid) {
    await sleep(20);
  }
}

export function lastLoggedProblem(cluster: Cluster): string {
  const lines = readFileSync(cluster.logFile, 'utf8').trim().split('\n');
  const line = lines.findLast((each) => /FATAL|PANIC/.test(each)) ?? lines.at(-1) ?? '';

  return `${line.replace(/^.*(FATAL|PANIC):\s+/, '')} (see ${cluster.logFile})`;
}

async function findFreePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = probe.address();
  await once(probe.close(), 'close');

  if (address === null || typeof address === 'string') throw new Error('No port is free.');
  return address.port;
}
