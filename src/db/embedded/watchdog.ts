import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { extname, join } from 'node:path';
import type { Cluster } from './cluster.ts';
import { postgresEnvironment } from './installations/programs.ts';

const script = join(import.meta.dirname, `stop-abandoned-server${extname(import.meta.filename)}`);

/**
 * Starts a watchdog process that waits on a pipe from this process. If this process dies without
 * closing the database, the pipe closes, and the watchdog stops the server unless others use it.
 * Returns a function that ends the watchdog.
 */
export async function startWatchdog(cluster: Cluster): Promise<() => Promise<void>> {
  const parameters = [script, cluster.dataDir];
  const options = { detached: true, env: postgresEnvironment() };

  // Except on Windows, a shell waits and starts Node only when needed, which saves memory.
  const watchdog =
    process.platform === 'win32'
      ? spawn(process.execPath, parameters, options)
      : spawn(
          '/bin/sh',
          ['-c', 'read _; exec "$0" "$@"', process.execPath, ...parameters],
          options,
        );

  await once(watchdog, 'spawn');
  const exited = once(watchdog, 'exit');

  return async () => {
    watchdog.kill();
    await exited;
  };
}
