import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Order, Report } from './supervisor.ts';

const SUPERVISOR = fileURLToPath(import.meta.url).replace(/supervised(?=\.\w+$)/, 'supervisor');
const MAX_LOG_LENGTH = 100_000;
const STOPPED = 'its server has been stopped';

/** One temporary folder, and the processes that work on it. */
export interface Supervised {
  /** Runs a command, and returns its standard output. If it fails, the error has what it said. */
  run(...words: string[]): Promise<string>;
  /** Runs the server, and resolves with how it ended. */
  serve(): Promise<string>;
  log(): string;
  /** From now on the server keeps no process alive, and an end that nobody asked for is reported. */
  moveToBackground(): void;
  stop(): Promise<void>;
}

interface Listener {
  write(stream: 'stdout' | 'stderr', text: string): void;
  end(exit: number | string): void;
}

export function supervise(launcher: string, env: NodeJS.ProcessEnv): Supervised {
  // In a process group of its own, it outlives a kill of the tests' group, and can clean up.
  const supervisor = spawn(process.execPath, [SUPERVISOR, launcher], {
    env,
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const listeners = new Map<number, Listener>();
  let lastId = 0;
  let log = '';
  let isInBackground = false;

  const ended = new Promise<void>((resolve) => {
    supervisor.on('exit', () => resolve());
    supervisor.on('error', ({ message }) => {
      log += message;
      resolve();
    });
  }).then(() => {
    for (const { end } of listeners.values()) end(STOPPED);
  });

  supervisor.on('message', (report: Report) => {
    if ('exit' in report) listeners.get(report.id)?.end(report.exit);
    else listeners.get(report.id)?.write(report.stream, report.text);
  });

  /** Beside the server, only a command that is under way keeps this process alive. */
  function holdProcess(): void {
    const method = isInBackground && listeners.size === 1 ? 'unref' : 'ref';
    supervisor[method]();
    supervisor.channel?.[method]();
  }

  async function order(words: string[], write: Listener['write']): Promise<number | string> {
    if (!supervisor.connected) return STOPPED;

    const message: Order = { id: ++lastId, words: words.map(String) };
    const exit = await new Promise<number | string>((end) => {
      listeners.set(message.id, { write, end });
      holdProcess();
      supervisor.send(message, () => {});
    });
    listeners.delete(message.id);
    holdProcess();
    return exit;
  }

  async function stop(): Promise<void> {
    isInBackground = false;
    holdProcess();
    if (supervisor.connected) supervisor.disconnect();
    await ended;
  }

  return {
    log: () => log,
    stop,

    async run(...words) {
      const output = { stdout: '', stderr: '' };
      const exit = await order(words, (stream, text) => {
        output[stream] += text;
      });
      if (exit === 0) return output.stdout.trim();

      const said = output.stderr.trim() || output.stdout.trim();
      throw new Error(`postern ${words[0]} failed (${exit}). ${said}`.trim());
    },

    async serve() {
      const exit = await order(['serve'], (_, text) => {
        log = (log + text).slice(-MAX_LOG_LENGTH);
      });
      const ending = `postern serve has ended (${exit}).`;

      if (isInBackground) {
        process.emitWarning(`${ending} ${log.slice(-2000)}`.trim());
        await stop();
      }
      return ending;
    },

    moveToBackground() {
      isInBackground = true;
      holdProcess();
    },
  };
}
