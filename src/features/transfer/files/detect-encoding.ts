import { isUtf8 } from 'node:buffer';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { type ByteFile, readBytes } from './read-bytes.ts';

export interface Encoding {
  name: string;
  /** Some bytes do not fit the encoding, so U+FFFD in a row marks lost text. */
  damaged: boolean;
}

/** Reads the whole file, because its first letter outside ASCII may be on its last line. */
export async function detectEncoding(file: ByteFile, stated?: string): Promise<Encoding> {
  const known = (await markedEncoding(file)) ?? stated;
  const name = known ?? 'utf-8';

  if (await decodes(file, name)) return { name, damaged: false };
  if (known) return { name, damaged: true };

  const { valid, short, long, firstLongLine } = await countRuns(file);

  // Western text has an accent here and there. Other scripts have whole words outside ASCII.
  if (long > valid && long * 10 > short) {
    throw new OperatorError(
      `${file.path}:${firstLongLine}: the text is not UTF-8 and does not look like Windows-1252. ` +
        'Name its encoding, such as --encoding windows-1251, shift_jis, gbk or euc-kr.',
    );
  }

  // Windows-1252 text is almost never valid UTF-8 by chance.
  return valid * 100 < short + long
    ? { name: 'windows-1252', damaged: false }
    : { name: 'utf-8', damaged: true };
}

async function markedEncoding(file: ByteFile): Promise<string | undefined> {
  for await (const chunk of readBytes(file)) {
    const start = chunk.toString('hex', 0, 4);

    if (start === 'fffe0000' || start === '0000feff') {
      throw new OperatorError(`${file.path} is UTF-32. Save it as UTF-8.`);
    }

    if (start.startsWith('efbbbf')) return 'utf-8';
    // Without a byte-order mark, UTF-16 is recognized by the zero bytes in its first two letters.
    if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
    if (/^(feff|00..00..)/.test(start)) return 'utf-16be';
    break;
  }

  return undefined;
}

async function decodes(file: ByteFile, encoding: string): Promise<boolean> {
  const decoder = strictDecoder(encoding);

  try {
    for await (const chunk of readBytes(file)) decoder.decode(chunk, { stream: true });
    decoder.decode();

    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

function strictDecoder(encoding: string) {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new OperatorError(`--encoding ${encoding} is unknown. Try a name like windows-1250.`);
  }
}

/**
 * Counts the runs of non-ASCII bytes: valid UTF-8, invalid and up to two bytes, or invalid and
 * longer.
 */
async function countRuns(file: ByteFile) {
  const runs = { valid: 0, short: 0, long: 0, firstLongLine: 0 };
  let line = 1;
  let unfinished = '';

  const count = (run: string) => {
    if (isUtf8(Buffer.from(run, 'latin1'))) runs.valid++;
    else if (run.length <= 2) runs.short++;
    else if (runs.long++ === 0) runs.firstLongLine = line;
  };

  for await (const chunk of readBytes(file)) {
    const text = unfinished + chunk.toString('latin1');
    unfinished = '';

    for (const { 0: run, index } of text.matchAll(/\r\n?|\n|[\x80-\xff]+/g)) {
      if (index + run.length === text.length && run.length < 1000) unfinished = run;
      else if (run < '\x80') line++;
      else count(run);
    }
  }

  if (unfinished >= '\x80') count(unfinished);

  return runs;
}
