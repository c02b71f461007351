import { unavailable } from '../../../platform/errors/errors.ts';

export const MAX_WAIT_SECONDS = 10;

/** Gives a place back. It must be called exactly once. */
export type Leave = () => void;

interface Line {
  inside: number;
  waiting: Set<() => void>;
}

/**
 * Returns a function that waits for a place in the line with the given key. Each line admits
 * `places` at a time, in order of arrival. It throws UNAVAILABLE if the wait is too long or the
 * signal is aborted.
 */
export function createLines(places: number): (key: string, signal: AbortSignal) => Promise<Leave> {
  const lines = new Map<string, Line>();

  function waitIn({ waiting }: Line, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      function end(settle: () => void): void {
        waiting.delete(admit);
        clearTimeout(timer);
        signal.removeEventListener('abort', refuse);
        settle();
      }
      const admit = (): void => end(resolve);
      const refuse = (): void =>
        end(() => reject(unavailable('Too many costly requests are waiting. Try again.')));

      const timer = setTimeout(refuse, MAX_WAIT_SECONDS * 1000);
      signal.addEventListener('abort', refuse);
      waiting.add(admit);
      if (signal.aborted) refuse();
    });
  }

  return async (key, signal) => {
    const line = lines.get(key) ?? { inside: 0, waiting: new Set() };
    lines.set(key, line);

    if (line.inside < places) line.inside += 1;
    else await waitIn(line, signal);

    return () => {
      const [next] = line.waiting;
      if (next) return next();

      line.inside -= 1;
      if (line.inside === 0) lines.delete(key);
    };
  };
}
