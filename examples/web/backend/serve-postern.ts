import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';

const FOLDER = join(import.meta.dirname, '..');
const COMMAND = join(FOLDER, '..', '..', 'bin', 'postern.js');

/** Runs `postern serve` in the app's folder, so that its `.env` and its data are kept there. */
export async function servePostern(port: number, folder = FOLDER) {
  const url = `http://localhost:${port}`;
  const env = {
    ...process.env,
    PORT: String(port),
    POSTERN_PUBLIC_URL: url,
    POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
    POSTERN_LOG_FORMAT: 'pretty',
  };

  const server = spawn(process.execPath, [COMMAND, 'serve'], {
    cwd: folder,
    // With this, Postern stops even if this process is killed.
    env: { ...env, LAUNCHER_PID_FOR_POSTERN: String(process.pid) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'close');

  await new Promise<void>((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('Postern is ready') && resolve());
    ended.then(() => reject(new Error('Postern did not start.')), reject);
  });

  return {
    url,
    ended,
    log: server.stdout,

    /** Runs another `postern` command on the same data, and returns its standard output. */
    async run(...parameters: string[]): Promise<string> {
      const command = [COMMAND, ...parameters];
      return (await promisify(execFile)(process.execPath, command, { cwd: folder, env })).stdout;
    },

    async stop(): Promise<void> {
      server.kill();
      await ended;
    },
  };
}
