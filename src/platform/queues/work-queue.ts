import { unavailable } from '../errors/errors.ts';
import type { Phrase } from '../languages/phrase.ts';

export type WorkQueue = <Result>(work: () => Promise<Result>) => Promise<Result>;

/**
 * Runs `concurrency` pieces of work at a time, in order, and refuses more than `maxWaiting`.
 * While `groupSize` or more are waiting, callers get their results in groups of that size.
 */
export function createWorkQueue(
  concurrency: number,
  maxWaiting: number,
  whenFull: Phrase | string,
  groupSize = 1,
): WorkQueue {
  const waiting: (() => void)[] = [];
  const finished: (() => void)[] = [];
  let running = 0;

  function joinGroup(resume: () => void): void {
    finished.push(resume);
    if (finished.length < groupSize && waiting.length >= groupSize) return;
    for (const member of finished.splice(0)) member();
  }

  return async (work) => {
    if (running < concurrency) {
      running += 1;
    } else if (waiting.length < maxWaiting) {
      await new Promise<void>((resolve) => waiting.push(resolve));
    } else {
      throw unavailable(whenFull);
    }

    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running -= 1;
      await new Promise<void>(joinGroup);
    }
  };
}
