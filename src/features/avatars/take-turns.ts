import { createWorkQueue, type WorkQueue } from '../../platform/passwords/work-queue.ts';

const MAX_WAITING_USERS = 64;
const MAX_WAITING_PER_USER = 8;

type Turns = <Result>(userId: string, work: () => Promise<Result>) => Promise<Result>;

/**
 * Runs one piece of work at a time. Each user has one place in the shared line, and their other
 * work waits behind it, so nobody waits for more than one piece of any other user's.
 */
export function createTurns(whenFull: string): Turns {
  const shared = createWorkQueue(1, MAX_WAITING_USERS, whenFull);
  const lines = new Map<string, { queue: WorkQueue; length: number }>();

  return async (userId, work) => {
    const line = lines.get(userId) ?? {
      queue: createWorkQueue(1, MAX_WAITING_PER_USER, whenFull),
      length: 0,
    };
    lines.set(userId, line);
    line.length += 1;

    try {
      return await line.queue(() => shared(work));
    } finally {
      line.length -= 1;
      if (line.length === 0) lines.delete(userId);
    }
  };
}
