import { VerifyError } from '../errors.ts';
import type { Verifier } from '../verifier.ts';

const CHECK_MILLISECONDS = 250;
/** A call that began with a good token has this long to finish after the token has expired. */
const GRACE_MILLISECONDS = 60_000;

export const isEventStream = (mediaTypes: unknown): boolean =>
  String(mediaTypes).includes('text/event-stream');

/**
 * Calls `end` once the token no longer works, since a stream would otherwise outlive a revocation.
 * Returns a function that stops watching.
 */
export function watchToken(verifier: Verifier, token: string, end: () => void): () => void {
  let goodAt = performance.now();

  async function check(): Promise<void> {
    try {
      await verifier.verify(token);
      goodAt = performance.now();
    } catch (error) {
      const isRevoked = error instanceof VerifyError && error.code === 'UNAUTHENTICATED';
      if (!isRevoked && performance.now() - goodAt < GRACE_MILLISECONDS) return;

      clearInterval(timer);
      end();
    }
  }

  const timer = setInterval(check, CHECK_MILLISECONDS);
  timer.unref?.();
  return () => clearInterval(timer);
}

/** Returns the response as it is, unless it is an event stream. That ends with the token. */
export function endingWithToken(verifier: Verifier, token: string, response: Response): Response {
  if (!response.body || !isEventStream(response.headers.get('content-type'))) return response;

  let stop = () => {};
  const { readable, writable } = new TransformStream({
    start(controller) {
      stop = watchToken(verifier, token, () => controller.terminate());
    },
  });
  // A failure of either side reaches the other through the pipe.
  response.body.pipeTo(writable).then(stop, stop);
  return new Response(readable, response);
}
