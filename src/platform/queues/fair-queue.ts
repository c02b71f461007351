import type { Phrase } from '../languages/phrase.ts';
import { createWorkQueue, type WorkQueue } from './work-queue.ts';

export type FairQueue = <Result>(owner: string, work: () => Promise<Result>) => Promise<Result>;

/**
 * Runs one piece of work at a time. Each owner has one place in the shared line, and their other
 * work waits behind it, so nobody waits for more than one piece of any other owner's.
 */
export function createFairQueue(
  whenFull: Phrase | string,
  { maxOwners = Number.POSITIVE_INFINITY, maxPerOwner = Number.POSITIVE_INFINITY } = {},
): FairQueue {
  const shared = createWorkQueue(1, maxOwners, whenFull);
  const lines = new Map<string, { queue: WorkQueue; length: number }>();

  return async (owner, work) => {
    const line = lines.get(owner) ?? {
      queue: createWorkQueue(1, maxPerOwner, whenFull),
      length: 0,
    };
    lines.set(owner, line);
    line.length += 1;

    try {
      return await line.queue(() => shared(work));
    } finally {
      line.length -= 1;
      if (line.length === 0) lines.delete(owner);
    }
  };
}
