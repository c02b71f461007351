import { OperatorError } from '../../../platform/errors/errors.ts';
import { type RowFile, readRows } from '../files/open-rows.ts';
import { fieldKey } from '../row.ts';
import { type DateOrder, dateOrderOf } from './parse-date.ts';

/** The search stops if this many rows have no date of the form 01/02/2024. */
const SAMPLE_ROWS = 100;

/**
 * Infers whether a file's dates put the day or the month first. For example, 01/02/2024 is 1
 * February if the file also has a 31/01/2024, and no 01/31/2024.
 */
export async function detectDateOrder(
  file: RowFile,
  dateFields: readonly string[],
): Promise<DateOrder | undefined> {
  const seen = new Set<DateOrder | 'either'>();
  let count = 0;

  try {
    for await (const row of readRows(file)) {
      for (const name of dateFields) {
        const value = 'fields' in row && row.fields.get(fieldKey(name));
        const order = typeof value === 'string' && dateOrderOf(value.trim());
        if (order) seen.add(order);
      }

      if (++count >= SAMPLE_ROWS && seen.size === 0) break;
    }
  } catch (error) {
    // Ignored here: the import reports the same error when it gets there, after storing earlier
    // rows.
    if (!(error instanceof OperatorError)) throw error;
  }

  if (seen.has('day-first') === seen.has('month-first')) return undefined;

  return seen.has('day-first') ? 'day-first' : 'month-first';
}
