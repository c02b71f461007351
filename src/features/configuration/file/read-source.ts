import { OperatorError } from '../../../platform/errors/errors.ts';
import { detectEncoding } from '../../transfer/files/detect-encoding.ts';
import { readBytes } from '../../transfer/files/read-bytes.ts';
import { fileLimits } from './file-limits.ts';
import { refusal, type Source } from './problems.ts';

async function readWhole(name: string, chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const { max } = fileLimits.bytes;
  const parts: Buffer[] = [];
  let size = 0;

  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > max) throw new OperatorError(`${name} is over ${max / 1024 / 1024} MiB.`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

/** Evens out what editors change unseen: line ends, spaces before them, and how accents are kept. */
export function toSource(name: string, decoded: string): Source {
  const lines = decoded.normalize('NFC').split(/\r*\n|\r/);
  const text = lines.map((line) => line.trimEnd()).join('\n');
  return { name, text: `${text.trimEnd()}\n` };
}

/** Reads a file in whichever encoding it was saved. The path `-` is standard input. */
export async function readSource(path: string, statedEncoding?: string): Promise<Source> {
  const name = path === '-' ? '<stdin>' : path;
  const file = { path: name, size: 0, gzipped: false };
  const content = await readWhole(name, path === '-' ? process.stdin : readBytes(file));

  const encoding = await detectEncoding({ ...file, content }, statedEncoding);
  const source = toSource(name, new TextDecoder(encoding.name).decode(content));

  const offset = source.text.search(encoding.damaged ? /\uFFFD/ : /(?![\t\n])\p{Cc}/u);
  if (offset < 0) return source;

  const message = `This is not text in ${encoding.name.toUpperCase()}. Type it again, and save the file as UTF-8.`;
  throw refusal(source, [{ offset, message }]);
}
