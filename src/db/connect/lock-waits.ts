import type { Config } from '../../platform/config/read-config.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unavailable } from '../../platform/errors/errors.ts';

/** Runs one transaction, which waits that many milliseconds for a lock, or without a limit. */
type Attempt<Result> = (lockTimeout: number | null) => Promise<Result>;

export type LockWaits = <Result>(attempt: Attempt<Result>) => Promise<Result>;

const BRIEF_WAIT_MILLISECONDS = 20;
const FIRST_PAUSE_MILLISECONDS = 50;
const LONGEST_PAUSE_MILLISECONDS = 2000;

const LOCK_NOT_AVAILABLE = '55P03';

function isLockTimeout(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === LOCK_NOT_AVAILABLE;
}

/**
 * Keeps transactions that wait for a lock from filling the pool. Half of its connections may wait
 * for as long as it takes. A transaction that starts while those are in use waits only briefly. If
 * that is not enough, it is rolled back, waits in memory, and runs again. So however many requests
 * queue up behind one tenant's lock, the other half of the pool serves those that need no such lock.
 */
export function limitLockWaits(
  config: Pick<Config, 'databasePoolSize' | 'databaseTimeout'>,
): LockWaits {
  let freePlaces = Math.ceil(config.databasePoolSize / 2);
  const queue = new Set<() => void>();

  function takePlace(): boolean {
    if (freePlaces === 0) return false;
    freePlaces -= 1;
    return true;
  }

  function passPlaceOn(): void {
    const [next] = queue;
    if (next) next();
    else freePlaces += 1;
  }

  /** Resolves to whether a place was handed over within that time. */
  function waitForPlace(milliseconds: number): Promise<boolean> {
    return new Promise((resolve) => {
      function settle(handedOver: boolean): void {
        clearTimeout(timer);
        queue.delete(handOver);
        resolve(handedOver);
      }
      const handOver = (): void => settle(true);
      const timer = setTimeout(settle, milliseconds, false);
      queue.add(handOver);
    });
  }

  return async (attempt) => {
    const deadline = performance.now() + config.databaseTimeout * 1000;

    // The pause ends even if no place comes free, since the lock that this transaction needs may be
    // released long before the one that the others are waiting for.
    let pause = FIRST_PAUSE_MILLISECONDS;
    let hasPlace = takePlace();
    while (!hasPlace) {
      try {
        return await attempt(BRIEF_WAIT_MILLISECONDS);
      } catch (error) {
        if (!isLockTimeout(error)) throw error;
        if (performance.now() >= deadline) {
          throw unavailable(errorTexts.busyWithChange(), error);
        }
      }

      hasPlace = takePlace() || (await waitForPlace(pause * (0.5 + Math.random())));
      pause = Math.min(pause * 2, LONGEST_PAUSE_MILLISECONDS);
    }

    return attempt(null).finally(passPlaceOn);
  };
}
