// A process that owns one temporary folder, and runs `postern` on it when its parent asks. However
// the parent ends, their channel closes, and this stops every command and removes the folder.
import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Order {
  id: number;
  words: string[];
}

export type Report = { id: number } & (
  | { stream: 'stdout' | 'stderr'; text: string }
  | { exit: number | string }
);

const DATABASE_STOP_MILLISECONDS = 10_000;
const POLL_MILLISECONDS = 50;

const [launcher = ''] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'postern-testing-'));
const running = new Map<ChildProcess, Promise<unknown>>();
let isStopping = false;

/** With a callback, a parent that has gone is no error. */
const report = (message: Report) => process.send?.(message, () => {});

function run({ id, words }: Order): void {
  if (isStopping) return;

  const child = spawn(process.execPath, [launcher, ...words], {
    cwd: folder,
    env: { ...process.env, POSTERN_DATA_DIR: folder },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => report({ id, stream, text }));
  }

  running.set(child, new Promise((ended) => child.on('close', ended)));
  child.on('error', ({ message }) => report({ id, stream: 'stderr', text: message }));
  child.on('close', (status, signal) => {
    running.delete(child);
    report({ id, exit: signal ?? status ?? 1 });
  });
}

/** After a command was killed, Postern's watchdog stops the database, and needs its files for that. */
async function waitForDatabase(): Promise<void> {
  const deadline = performance.now() + DATABASE_STOP_MILLISECONDS;
  const lockFile = join(folder, 'postgres', 'postmaster.pid');
  while (existsSync(lockFile) && performance.now() < deadline) await sleep(POLL_MILLISECONDS);
}

async function stop(): Promise<void> {
  if (isStopping) return;
  isStopping = true;

  for (const child of running.keys()) child.kill();
  await Promise.all(running.values());
  await waitForDatabase();
  await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  process.exit();
}

process.on('message', run);
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, stop);
if (!process.connected) await stop();
