import { CsvError, parse } from 'csv-parse/sync';
import { MAX_ROW_LENGTH } from '../row.ts';

export type CsvRecord = { line: number; cells: string[] } | { line: number; cause: string };

const LENIENT = { record_delimiter: '\n', ltrim: true, relax_column_count: true };

/** Parses as many records as it can. `complete` is false if the text ends inside quotes. */
export function parseCsv(text: string, delimiter: string, relaxQuotes = true) {
  const records: string[][] = [];
  const keep = (cells: string[]) => {
    records.push(cells);
    return null;
  };

  try {
    parse(`${text}\n`, { ...LENIENT, delimiter, relax_quotes: relaxQuotes, on_record: keep });

    return { records, complete: true };
  } catch (error) {
    if (error instanceof CsvError) return { records, complete: false };
    throw error;
  }
}

/**
 * Parses the lines from `firstLine` on, a block at a time. A quote that is never closed would
 * swallow the rows below it, so its line is refused and parsing starts again on the next one.
 */
export async function* readCsvRecords(
  blocks: AsyncIterable<string[]>,
  delimiter: string,
  firstLine: number,
): AsyncGenerator<CsvRecord> {
  let pending: string[] = [];
  let line = 1;

  function drop(count: number): void {
    pending = pending.slice(count);
    line += count;
  }

  function* drain(atEnd: boolean): Generator<CsvRecord> {
    while (pending.length > 0) {
      const { records, complete } = parseCsv(pending.join('\n'), delimiter);
      let used = 0;
      let broken = false;

      for (const cells of records) {
        const lines = pending.slice(used, used + 1 + countLineBreaks(cells));
        broken = lines.length > 1 && !parseCsv(lines.join('\n'), delimiter, false).complete;
        if (broken) break;

        yield length(lines) > MAX_ROW_LENGTH
          ? { line: line + used, cause: 'the row is longer than 1 MiB' }
          : { line: line + used, cells };
        used += lines.length;
      }

      drop(used);
      if (!broken && (complete || (!atEnd && length(pending) <= MAX_ROW_LENGTH))) return;

      yield { line, cause: 'a quote opens in this row and is not closed' };
      drop(1);
    }
  }

  for await (const lines of blocks) {
    pending = pending.concat(lines);
    if (line < firstLine) drop(Math.min(firstLine - line, pending.length));

    yield* drain(false);
  }

  yield* drain(true);
}

function countLineBreaks(cells: string[]): number {
  let count = 0;

  for (const cell of cells) if (cell.includes('\n')) count += cell.split('\n').length - 1;

  return count;
}

function length(lines: string[]): number {
  return lines.reduce((sum, text) => sum + text.length, 0);
}
