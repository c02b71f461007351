import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { OperatorError } from '../../../platform/errors/errors.ts';

export interface ByteFile {
  path: string;
  size: number;
  gzipped: boolean;
  /** All of it, if it has been read already. A pipe cannot be read again. */
  content?: Buffer;
}

export async function openBytes(path: string): Promise<ByteFile> {
  const stats = await stat(path).catch((error) => cannotRead(path, error));

  if (!stats.isFile()) {
    throw new OperatorError(
      `${path} is a folder or a pipe. An import reads files, more than once.`,
    );
  }

  await using handle = await open(path).catch((error) => cannotRead(path, error));
  const { buffer } = await handle.read(Buffer.alloc(4), 0, 4, 0);
  const magic = buffer.toString('hex');

  if (magic === '504b0304' || magic === 'd0cf11e0') {
    throw new OperatorError(
      `${path} is a workbook or a ZIP archive. Save it as CSV, or unpack it.`,
    );
  }

  return { path, size: stats.size, gzipped: magic.startsWith('1f8b') };
}

/** `onProgress` gets the number of bytes that have been read from the disk so far. */
export async function* readBytes(
  file: ByteFile,
  onProgress?: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  if (file.content) return yield file.content;

  const disk = createReadStream(file.path);
  // The pipeline hands a failure of either stream to the loop below.
  const bytes = file.gzipped ? pipeline(disk, createGunzip(), () => {}) : disk;

  try {
    for await (const chunk of bytes) {
      onProgress?.(disk.bytesRead);
      yield chunk;
    }
  } catch (error) {
    cannotRead(file.path, error);
  }
}

function cannotRead(path: string, error: unknown): never {
  const missing = error instanceof Error && 'code' in error && error.code === 'ENOENT';
  const cause = error instanceof Error ? error.message : String(error);

  throw new OperatorError(`Cannot read ${path}: ${missing ? 'there is no such file' : cause}.`);
}
