import { fieldKey, type Position, type Refusal, type Row } from '../row.ts';
import { readCsvRecords } from './csv-records.ts';
import type { CsvLayout, Header } from './find-header.ts';

export async function* readCsvRows(
  file: string,
  blocks: AsyncIterable<string[]>,
  header: Header,
  layout: CsvLayout,
  warn?: (position: Position, message: string) => void,
): AsyncGenerator<Row | Refusal> {
  const keys = header.names.map(fieldKey);
  const width = keys.findLastIndex((key) => key !== '') + 1;
  /**
   * A row with too few cells is held back until the next record. If none follows, the file was cut
   * off in that row.
   */
  let short: Row | undefined;

  for await (const record of readCsvRecords(blocks, header.delimiter, header.firstLine)) {
    const { line } = record;

    if (short) {
      warn?.(short, 'fewer cells than the header has; the last columns were read as empty');
      yield short;
      short = undefined;
    }

    if ('cause' in record) {
      yield { file, line, cause: record.cause };
      continue;
    }

    const trimmed = record.cells.map((cell) => cell.trim());
    const filled = trimmed.slice(0, trimmed.findLastIndex((cell) => cell !== '') + 1);
    if (filled.length === 0) continue;

    const cells = layout.headerless?.mend(filled) ?? filled;

    if (cells.length > keys.length) {
      const cause = `the row has ${cells.length} cells and the ${layout.headerless ? 'format' : 'header'} ${keys.length}; a value with the delimiter in it needs quotes`;
      yield { file, line, cause };
      continue;
    }

    const fields = new Map<string, unknown>();

    keys.forEach((key, index) => {
      const cell = cells[index] ?? '';
      fields.set(key, layout.unescape ? layout.unescape(cell) : cell);
    });

    if (!layout.headerless && trimmed.length < width) short = { file, line, fields };
    else yield { file, line, fields };
  }

  if (short) {
    const cause = 'the file breaks off in this row; if the row is whole, end it with a line break';
    yield { file, line: short.line, cause };
  }
}
