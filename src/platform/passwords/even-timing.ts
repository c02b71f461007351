import { setTimeout } from 'node:timers/promises';

export const TIMING_FLOOR_MILLISECONDS = 100;

/**
 * Makes `work` take a fixed time, whether it succeeds or fails. The writes that only a known
 * address causes fit inside it, so they do not show that an account exists.
 */
export async function withEvenTiming<Result>(
  { timingFloorMilliseconds }: { timingFloorMilliseconds: number },
  work: () => Promise<Result>,
): Promise<Result> {
  const floor = setTimeout(timingFloorMilliseconds);
  try {
    return await work();
  } finally {
    await floor;
  }
}

/** Like `withEvenTiming`, but only a failure waits. A success must be followed by slower work. */
export async function withEvenFailure<Result>(
  { timingFloorMilliseconds }: { timingFloorMilliseconds: number },
  work: () => Promise<Result>,
): Promise<Result> {
  const floor = setTimeout(timingFloorMilliseconds);
  try {
    return await work();
  } catch (error) {
    await floor;
    throw error;
  }
}
