import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

export const root = join(import.meta.dirname, '..', '..', '..');
export const patiently = { timeout: 90_000, interval: 100 };

/** The setting that lets a script start from compiled code, as the `postern` command does. */
export const compileCache = { NODE_COMPILE_CACHE: join(root, 'node_modules', '.cache', 'postern') };

/** A private (0700) folder that is removed after the test, once nothing runs in it. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'postern-operations-'));
  onTestFinished(async () => {
    await vi.waitFor(() => expect(processesMentioning(folder)).toEqual([]), patiently);
    rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}

/** Starts a program in its own process group, as a terminal would, with none of our settings. */
export function launch(program, parameters, { env, ...options } = {}) {
  const child = spawn(program, parameters, {
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { PATH: process.env.PATH, ...env },
    ...options,
  });

  const running = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    hasEnded: false,
    signal: (name) => child.kill(name),
    signalGroup: (name) => process.kill(-child.pid, name),
    async waitFor(pattern) {
      const output = () => running.stdout + running.stderr;
      await expect.poll(() => running.hasEnded || pattern.test(output()), patiently).toBe(true);
      expect(output()).toMatch(pattern);
      return output().match(pattern);
    },
    ended: once(child, 'close').then(([status, signal]) => {
      running.hasEnded = true;
      return { status, signal, stdout: running.stdout, stderr: running.stderr };
    }),
  };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      running[stream] += text;
    });
  }

  onTestFinished(async () => {
    if (!running.hasEnded) running.signalGroup('SIGKILL');
    await running.ended;
  });
  return running;
}

export function processesMentioning(text) {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' });

  return lines
    .split('\n')
    .filter((line) => line.includes(text))
    .map((line) => ({ pid: Number.parseInt(line, 10), command: line.trim() }));
}

export function killProcessesMentioning(text) {
  for (const { pid } of processesMentioning(text)) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      // It has ended by itself since it was listed.
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

export function postgresPid(dataDir) {
  return Number.parseInt(readFileSync(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8'), 10);
}
