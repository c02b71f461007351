import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Command } from './command.ts';

const SUPERVISOR = new URL(`supervisor${extname(import.meta.url)}`, import.meta.url);
const POLL_MILLISECONDS = 50;
const MAX_LOG_LENGTH = 100_000;

export interface Server {
  /** Resolves once the server answers, and rejects with its log if it has stopped. */
  ready(url: string, signal: AbortSignal): Promise<void>;
  log(): string;
  stop(): Promise<void>;
}

/** Returns `wanted` if it is free, or any free port. A taken one would have another server answer. */
export async function freePort(wanted = 0): Promise<number> {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening').catch((cause: unknown) => {
    throw new Error(`Port ${wanted} is taken. Stop what uses it, or choose another.`, { cause });
  });

  const address = probe.address();
  await once(probe.close(), 'close');
  return typeof address === 'object' && address ? address.port : wanted;
}

export function serve({ launcher, folder, env }: Command): Server {
  const child = spawn(process.execPath, [fileURLToPath(SUPERVISOR), launcher, folder], { env });
  const ended = once(child, 'close');

  let log = '';
  for (const output of [child.stdout, child.stderr]) {
    output.setEncoding('utf8').on('data', (text) => {
      log = (log + text).slice(-MAX_LOG_LENGTH);
    });
  }

  return {
    log: () => log,

    async ready(url, signal) {
      while (child.exitCode === null && child.signalCode === null) {
        const answer = await fetch(`${url}/readyz`, { signal }).catch(() => undefined);
        if (answer?.ok) return;
        await sleep(POLL_MILLISECONDS, undefined, { signal });
      }
      await ended;
      throw new Error(`Postern did not start. ${log.trim()}`);
    },

    async stop() {
      child.stdin.destroy();
      await ended;
    },
  };
}
