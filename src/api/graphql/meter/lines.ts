import { unavailable } from '../../../platform/errors/errors.ts';
import type { Room } from '../../bodies/room.ts';

export const MAX_WAIT_SECONDS = 10;
export const TOO_MANY_WAITING = 'Too many costly requests are waiting. Try again in a moment.';

/** A request that holds less costs about as much as its connection, and needs no part of the room. */
const FEW_BYTES = 65_536;

/** Gives a place back. It must be called exactly once. */
export type Leave = () => void;

/** A request that wants a place in a line. */
export interface Entrant {
  caller: string;
  /** The memory that it holds while it waits. */
  bytes: number;
  /** Is aborted when its client has gone. */
  over: AbortSignal;
}

interface Line {
  inside: number;
  waiting: Set<() => void>;
}

/**
 * Returns a function that waits for a place in the line with the given key. Each line admits
 * `places` at a time, in order of arrival. It throws UNAVAILABLE if the wait is too long, the client
 * has gone, or the request has to give way in the room that all who wait share.
 */
export function createLines(
  places: number,
  room: Room,
): (key: string, entrant: Entrant) => Promise<Leave> {
  const lines = new Map<string, Line>();

  async function waitIn({ waiting }: Line, { caller, bytes, over }: Entrant): Promise<void> {
    over.throwIfAborted();
    const seat = room(caller);
    seat.noteComplete();
    if (bytes > FEW_BYTES) seat.claim(bytes);

    const { promise, resolve, reject } = Promise.withResolvers<void>();

    function end(settle: () => void): void {
      waiting.delete(admit);
      clearTimeout(timer);
      for (const signal of [over, seat.signal]) signal.removeEventListener('abort', refuse);
      seat.leave();
      settle();
    }
    const admit = (): void => end(resolve);
    const refuse = (): void => end(() => reject(unavailable(TOO_MANY_WAITING)));

    const timer = setTimeout(refuse, MAX_WAIT_SECONDS * 1000);
    for (const signal of [over, seat.signal]) signal.addEventListener('abort', refuse);
    waiting.add(admit);
    return promise;
  }

  return async (key, entrant) => {
    const line = lines.get(key) ?? { inside: 0, waiting: new Set() };
    lines.set(key, line);

    if (line.inside < places) line.inside += 1;
    else await waitIn(line, entrant);

    return () => {
      const [next] = line.waiting;
      if (next) return next();

      line.inside -= 1;
      if (line.inside === 0) lines.delete(key);
    };
  };
}
