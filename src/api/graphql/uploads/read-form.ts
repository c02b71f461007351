import { setMaxListeners } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { Busboy, type BusboyInstance } from '@fastify/busboy';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { freeChunk, receiveBody } from '../../bodies/receive-body.ts';
import type { Place } from '../../bodies/room.ts';
import { requestLimits } from '../limits/limits.ts';

export interface Part {
  bytes: Buffer;
  isFile: boolean;
}

const { bodyBytes, uploadBytes } = requestLimits;
export const MAX_FORM_BYTES = uploadBytes.max + bodyBytes.max;
const MAX_PARTS = 16;

export function tooLarge(): Error {
  return badInput('file', errorTexts.fileTooLarge({ max: uploadBytes.max }));
}

function malformed(): Error {
  return badInput('body', 'Must be well-formed multipart/form-data.');
}

function createParser({ headers }: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({
      headers: { 'content-type': headers['content-type'] ?? '' },
      isPartAFile: () => true,
      limits: { parts: MAX_PARTS },
    });
  } catch {
    throw malformed();
  }
}

/**
 * Collects a part in a buffer that grows in place. A file is therefore held only once, and its
 * memory goes back when the signal aborts rather than at some later garbage collection.
 */
function collect(part: Readable, signal: AbortSignal): ArrayBuffer {
  const memory = new ArrayBuffer(0, { maxByteLength: MAX_FORM_BYTES });
  signal.addEventListener('abort', () => memory.resize(0));

  part.on('data', (chunk: Buffer) => {
    if (signal.aborted) return;

    const end = memory.byteLength;
    memory.resize(end + chunk.length);
    new Uint8Array(memory).set(chunk, end);
  });
  return memory;
}

/** Reads the parts of a multipart body by name. Their bytes last as long as the place does. */
export async function readForm(request: IncomingMessage, place: Place): Promise<Map<string, Part>> {
  const { signal } = place;
  const parser = createParser(request);
  const parts = new Map<string, { memory: ArrayBuffer; isFile: boolean }>();
  const parsed = Promise.withResolvers<void>();
  let problem: unknown;

  function fail(error: unknown): void {
    problem ??= error;
    parsed.resolve();
  }

  setMaxListeners(2 * MAX_PARTS, signal);
  signal.addEventListener('abort', () => fail(signal.reason));
  parser
    .on('file', (name, part, filename) => {
      part.on('error', () => fail(malformed()));
      if (parts.has(name)) part.resume();
      else parts.set(name, { memory: collect(part, signal), isFile: filename !== undefined });
    })
    .on('partsLimit', () => fail(badInput('body', `Must have at most ${MAX_PARTS} parts.`)))
    .on('error', () => fail(malformed()))
    .on('finish', parsed.resolve);

  await receiveBody(request, place, (chunk, received) => {
    if (received > MAX_FORM_BYTES) throw tooLarge();
    if (problem) throw problem;
    // The parser's streams pass a chunk on within this turn of the event loop, as none is paused.
    parser.write(chunk, () => setImmediate(freeChunk, chunk));
  });
  parser.end();
  await parsed.promise;
  if (problem) throw problem;

  place.noteComplete();
  return new Map(
    [...parts].map(([name, { memory, isFile }]) => [name, { bytes: Buffer.from(memory), isFile }]),
  );
}
