import { MAX_ROW_LENGTH } from '../row.ts';
import type { Encoding } from './detect-encoding.ts';
import { type ByteFile, readBytes } from './read-bytes.ts';

export interface TextFile extends ByteFile {
  encoding: Encoding;
}

/** Decodes a file piece by piece. Every kind of line end comes out as LF. */
export async function* readText(
  file: TextFile,
  onProgress?: (bytes: number) => void,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(file.encoding.name);
  let afterReturn = false;

  for await (const chunk of readBytes(file, onProgress)) {
    const text = decoder.decode(chunk, { stream: true });
    const rest = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    afterReturn = text.endsWith('\r');

    yield rest.replace(/\r\n?/g, '\n');
  }

  yield decoder.decode();
}

/** Yields a few lines at a time. A line over the limit is cut just past it, to bound memory. */
export async function* splitLines(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let unfinished = '';

  for await (const piece of pieces) {
    const lines = piece.split('\n');
    lines[0] = (unfinished + lines[0]).slice(0, MAX_ROW_LENGTH + 1);
    unfinished = lines.pop() ?? '';

    if (lines.length > 0) yield lines;
  }

  // This last line is empty if the file ends with a line break.
  yield [unfinished];
}

/** Returns a file's first lines, for detecting its format. The last of them may be cut short. */
export async function readHead(file: TextFile, count: number): Promise<string[]> {
  let head = '';

  for await (const piece of readText(file)) {
    head += piece;
    if (head.length > MAX_ROW_LENGTH) break;
  }

  return head.split('\n', count);
}
