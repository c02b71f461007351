import { OperatorError } from '../../../platform/errors/errors.ts';
import { messageOf } from '../../../platform/errors/problem.ts';
import { readBytes } from './read-bytes.ts';

/**
 * Reads a whole file, such as one that holds a secret. It is read only once, so the path may be a
 * pipe, and the secret need never be on disk.
 */
export async function readSmallFile(path: string, maxKibibytes = 64): Promise<string> {
  const maxBytes = maxKibibytes * 1024;
  let bytes = Buffer.alloc(0);

  for await (const chunk of readBytes({ path, size: maxBytes, gzipped: false })) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > maxBytes) throw new OperatorError(`${path} is over ${maxKibibytes} KiB.`);
  }

  const encoding = bytes.toString('hex', 0, 2) === 'fffe' ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).trim();
  } catch {
    throw new OperatorError(`${path} is not UTF-8 text. Save it as UTF-8, and try again.`);
  }
}

export async function readJsonFile(path: string, maxKibibytes?: number): Promise<unknown> {
  const text = await readSmallFile(path, maxKibibytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new OperatorError(`${path} is not JSON. ${messageOf(error)}`);
  }
}
