/** A deadlock, or a unique value that someone took after the batch had found it free. */
const COLLISIONS: unknown[] = ['40P01', '23505'];
const MAX_ATTEMPTS = 5;

/**
 * Runs a batch's transaction again when it collides with a request or with another import. One retry
 * is too few: it can take its first rows back before the winner of a deadlock has woken, and lose again.
 */
export async function retryCollisions<Result>(
  store: (isRetry: boolean) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await store(attempt > 1);
    } catch (error) {
      const collided = error instanceof Error && 'code' in error && COLLISIONS.includes(error.code);
      if (!collided || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
