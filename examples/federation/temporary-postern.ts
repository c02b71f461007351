import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { z } from 'zod';

const COMMAND = join(import.meta.dirname, '..', '..', 'bin', 'postern.js');
const SETTING = /^(POSTERN_.*|DATABASE_URL|REDIS_URL|SMTP_URL|NODE_ENV|HOST)$/;
const POLL_MILLISECONDS = 100;

const inbox = z.object({ messages: z.array(z.object({ link: z.string() })) });

/** Runs `postern serve` in a temporary folder, isolated from your own settings and data. */
export async function startTemporaryPostern(signal: AbortSignal) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const folder = await mkdtemp(join(tmpdir(), 'postern-demo-'));

  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTING.test(name))),
    PORT: String(port),
    POSTERN_PUBLIC_URL: url,
    POSTERN_DATA_DIR: folder,
    POSTERN_TRUSTED_PROXIES: '127.0.0.1',
  };
  const server = spawn(process.execPath, [COMMAND, 'serve'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
    env,
  });
  const ended = once(server, 'close');

  async function stop(): Promise<void> {
    server.kill();
    await ended;
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  }

  async function waitFor<Value>(read: () => Promise<Value | undefined>): Promise<Value> {
    while (server.exitCode === null && server.signalCode === null) {
      const value = await read();
      if (value !== undefined) return value;
      await sleep(POLL_MILLISECONDS, undefined, { signal });
    }
    throw new Error('Postern has stopped.');
  }

  /** Waits for a mail to `to` in the development inbox, and returns the link in the newest one. */
  function mailedLink(to: string): Promise<string> {
    return waitFor(async () => {
      const response = await fetch(`${url}/inbox.json?${new URLSearchParams({ to })}`, { signal });
      return inbox.parse(await response.json()).messages[0]?.link;
    });
  }

  /** Runs another `postern` command on the same data, and returns what it prints. */
  async function run(...parameters: string[]): Promise<string> {
    const command = [COMMAND, ...parameters];
    const { stdout } = await promisify(execFile)(process.execPath, command, { cwd: folder, env });
    return stdout.trim();
  }

  const createServiceKey = (name: string) => run('service-keys', 'create', name);

  try {
    // Postern listens only once it is ready.
    await waitFor(() => fetch(`${url}/readyz`, { signal }).catch(() => undefined));
  } catch (error) {
    await stop();
    throw error;
  }

  return { url, mailedLink, run, createServiceKey, stop };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');

  const { port } = z.object({ port: z.number() }).parse(server.address());
  await once(server.close(), 'close');
  return port;
}
