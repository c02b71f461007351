import { OperatorError } from '../../../platform/errors/errors.ts';
import { fieldKey, quote } from '../row.ts';
import { parseCsv } from './csv-records.ts';

const DELIMITERS = [',', ';', '\t', '|'];

/** What a source's CSV files look like. */
export interface CsvLayout {
  /** The columns that the source reads. */
  columns: readonly string[];
  /** A header has at least one of these. */
  keyColumns: readonly string[];
  /** The file has no header, and `columns` are in their order. */
  headerless?: {
    /** Writers leave out the last columns when they are empty, but never these first ones. */
    minCells: number;
    /** Repairs a row that the exporting tool wrote incorrectly. */
    mend(cells: string[]): string[];
    warning: string;
  };
  /** Reverses the escaping that the source applies to each cell. */
  unescape?: (cell: string) => string;
}

export interface Header {
  delimiter: string;
  names: readonly string[];
  /** The line after the header. */
  firstLine: number;
}

/**
 * Picks the line and delimiter that yield the most known columns. Any lines above are skipped as
 * titles.
 */
export function findHeader(path: string, head: string[], layout: CsvLayout): Header {
  const candidates = head.flatMap((text, index) =>
    DELIMITERS.map((delimiter) => ({
      delimiter,
      names: parseCsv(text, delimiter).records[0]?.map((name) => name.trim()) ?? [],
      firstLine: index + 2,
    })),
  );

  if (layout.headerless) return firstFullRow(path, candidates, layout, layout.headerless.minCells);

  const matches = (header: Header, columns: readonly string[]) =>
    columns.filter((column) => header.names.some((name) => fieldKey(name) === fieldKey(column)));

  const [header] = candidates
    .filter((candidate) => matches(candidate, layout.keyColumns).length > 0)
    .sort((a, b) => matches(b, layout.columns).length - matches(a, layout.columns).length);

  if (!header) {
    throw new OperatorError(
      `${path} is not JSON, and its first lines have no CSV header with the column ` +
        `${layout.keyColumns.join(' or ')}. Check --from.`,
    );
  }

  for (const column of matches(header, layout.columns)) {
    if (header.names.filter((name) => fieldKey(name) === fieldKey(column)).length > 1) {
      throw new OperatorError(
        `${path}:${header.firstLine - 1}: two columns are named ${quote(column)}. Remove or rename one.`,
      );
    }
  }

  return header;
}

function firstFullRow(
  path: string,
  candidates: Header[],
  layout: CsvLayout,
  minCells: number,
): Header {
  const first = candidates.find(({ names }) => names.length >= minCells);

  if (!first) {
    throw new OperatorError(
      `${path} is not JSON, nor CSV with ${minCells} columns or more. Check --from.`,
    );
  }

  // Only lines with at most two cells are skipped as titles. A longer row that lacks cells is
  // refused later.
  const start = candidates.find(
    ({ delimiter, names }) => delimiter === first.delimiter && names.length > 2,
  );
  const { names, firstLine } = start ?? first;
  const addedHeader = names.some((name) => layout.keyColumns.includes(fieldKey(name)));

  return { ...first, names: layout.columns, firstLine: addedHeader ? firstLine : firstLine - 1 };
}
