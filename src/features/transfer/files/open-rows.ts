import { OperatorError } from '../../../platform/errors/errors.ts';
import { parseJson } from '../../../platform/formats/parse-json.ts';
import { isObject, type Position, type Refusal, type Row } from '../row.ts';
import { readCsvRows } from './csv-rows.ts';
import { detectEncoding } from './detect-encoding.ts';
import { type CsvLayout, findHeader, type Header } from './find-header.ts';
import { readJsonRows } from './json-rows.ts';
import { readNdjsonRows } from './ndjson-rows.ts';
import { openBytes } from './read-bytes.ts';
import { readHead, readText, splitLines, type TextFile } from './read-text.ts';

const HEAD_LINES = 50;

export interface FileLayout extends CsvLayout {
  /** The keys under which a JSON document holds its rows. */
  lists: readonly string[];
}

/** A file whose encoding and format are known. It can be read any number of times. */
export interface RowFile extends TextFile {
  layout: FileLayout;
  format: 'ndjson' | 'json-array' | 'json-object' | Header;
}

export interface ReadListener {
  onProgress?: (bytes: number) => void;
  warn?: (position: Position, message: string) => void;
}

/** The content decides the format. The name of the file plays no part. */
export async function openRows(
  path: string,
  layout: FileLayout,
  encoding?: string,
): Promise<RowFile> {
  const bytes = await openBytes(path);
  const file = { ...bytes, encoding: await detectEncoding(bytes, encoding) };
  const head = await readHead(file, HEAD_LINES);

  if (head.length < HEAD_LINES && head.join('').trim() === '') {
    throw new OperatorError(`${path} is empty.`);
  }

  return { ...file, layout, format: jsonFormat(head, layout) ?? findHeader(path, head, layout) };
}

function jsonFormat(head: string[], layout: FileLayout): RowFile['format'] | undefined {
  // Comments and code fences are ignored here, so that they do not make JSON look like CSV. The
  // JSON reader refuses them later.
  const lines = head.filter((line) => !/^\s*($|\/\/|#|```)/.test(line));
  const [first = '', second = ''] = lines;

  if (/^\s*\[\s*([{\]]|$)/.test(first)) return 'json-array';
  if (!first.trimStart().startsWith('{')) return undefined;

  const value = parseJson(first);

  if (isObject(value)) {
    const isDocument = !second && layout.lists.some((list) => Array.isArray(value[list]));
    return isDocument && !('email' in value) ? 'json-object' : 'ndjson';
  }

  // If the second line is a whole object, this is NDJSON whose first line is broken.
  return isObject(parseJson(second)) && !first.trimEnd().endsWith('[') ? 'ndjson' : 'json-object';
}

export async function* readRows(
  file: RowFile,
  listener: ReadListener = {},
): AsyncGenerator<Row | Refusal> {
  for await (const row of parseRows(file, listener)) {
    const lostText =
      file.encoding.damaged &&
      'fields' in row &&
      JSON.stringify([...row.fields.values()]).includes('\ufffd');

    yield lostText
      ? {
          file: row.file,
          line: row.line,
          cause: `the row has bytes that are not ${file.encoding.name}, as the rest of the file is`,
        }
      : row;
  }
}

function parseRows(file: RowFile, { onProgress, warn }: ReadListener) {
  const { path, format, layout } = file;
  const text = readText(file, onProgress);

  if (format === 'ndjson') return readNdjsonRows(path, splitLines(text));
  if (format === 'json-array') return readJsonRows(path, text, undefined);
  if (format === 'json-object') return readJsonRows(path, text, layout.lists);

  return readCsvRows(path, splitLines(text), format, layout, warn);
}
