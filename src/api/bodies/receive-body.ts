import { finished, type Readable } from 'node:stream';
import { badInput } from '../../platform/errors/errors.ts';
import type { Place } from './room.ts';

/**
 * Passes each chunk of a body to `take`, with the size so far. It fails as soon as `take` throws,
 * the place is lost, or the client breaks off.
 */
export async function receiveBody(
  body: Readable,
  place: Place,
  take: (chunk: Buffer, received: number) => void,
): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const lose = (): void => reject(place.signal.reason);
  let received = 0;

  function read(): void {
    try {
      for (let chunk: Buffer | null = body.read(); chunk; chunk = body.read()) {
        received += chunk.length;
        place.noteReceived(received);
        take(chunk, received);
      }
    } catch (error) {
      reject(error);
    }
  }

  body.on('readable', read);
  place.signal.addEventListener('abort', lose);
  const stopWatching = finished(body, (error) =>
    error ? reject(badInput('body', 'Was cut off before its end.')) : resolve(),
  );

  try {
    await promise;
  } finally {
    stopWatching();
    place.signal.removeEventListener('abort', lose);
    // Drain the rest of the body, because a browser reads no response until it has sent everything.
    body.off('readable', read).resume();
  }
}
