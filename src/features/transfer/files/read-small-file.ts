import { OperatorError } from '../../../platform/errors/errors.ts';
import { readBytes } from './read-bytes.ts';

const MAX_BYTES = 64 * 1024;

/**
 * Reads a file that holds a key or a secret. It is read only once, so the path may be a pipe, and
 * the secret need never be on disk.
 */
export async function readSmallFile(path: string): Promise<string> {
  let bytes = Buffer.alloc(0);

  for await (const chunk of readBytes({ path, size: MAX_BYTES, gzipped: false })) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_BYTES) throw new OperatorError(`${path} is over 64 KiB.`);
  }

  const encoding = bytes.toString('hex', 0, 2) === 'fffe' ? 'utf-16le' : 'utf-8';

  return new TextDecoder(encoding).decode(bytes).trim();
}
