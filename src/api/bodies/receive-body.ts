import { finished, type Readable } from 'node:stream';
import { badInput } from '../../platform/errors/errors.ts';
import type { Place } from './room.ts';

/**
 * Frees a chunk at once. Left to the garbage collector, the chunks of a few fast uploads pile up
 * to about 100 MB. A chunk that shares its memory with others is left alone.
 */
export function freeChunk({ buffer, length }: Buffer): void {
  if (buffer instanceof ArrayBuffer && buffer.byteLength === length) buffer.transfer(0);
}

/** Throws the rest of a body away, because a browser reads no response until it has sent it all. */
export function drainBody(body: Readable): void {
  body.on('data', freeChunk).resume();
}

/**
 * Passes each chunk of a body to `take`, with the size so far. It fails as soon as `take` throws,
 * the place is lost, or the client breaks off. The caller must then drain the body.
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
    body.off('readable', read);
  }
}
