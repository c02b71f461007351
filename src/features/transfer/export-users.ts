import { stringify } from 'csv-stringify/sync';
import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { POSTERN_FIELDS } from './sources/postern.ts';
import { escapeCell } from './spreadsheet-cell.ts';
import { selectUsers } from './store/select-users.ts';
import type { UserRecord } from './user-record.ts';

export interface ExportRequest {
  format: 'ndjson' | 'csv';
  /** Whether to include password hashes and unencrypted TOTP secrets. */
  includeHashes: boolean;
  onPage?(count: number): void;
}

// Every cell is quoted, so that a spreadsheet that splits at semicolons cannot find a formula
// inside one.
const CSV = { quoted: true, quoted_empty: true, record_delimiter: '\r\n' };

/** Yields the text of an export of the call's directory, a page of users at a time. */
export async function* exportUsers(call: Call, request: ExportRequest): AsyncGenerator<string> {
  const { format, includeHashes } = request;
  const columns = includeHashes ? ([...POSTERN_FIELDS, 'passwordHash'] as const) : POSTERN_FIELDS;

  await recordEvent(call, { type: 'directory.users_exported', data: { hashes: includeHashes } });

  // Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
  if (format === 'csv') yield `\ufeff${columns.join()}\r\n`;

  for await (const users of selectUsers(call)) {
    const lines = users.map((user) => toLine(user, includeHashes));
    request.onPage?.(lines.length);

    yield format === 'csv'
      ? stringify(
          lines.map((line) => columns.map((column) => toCell(line[column]))),
          CSV,
        )
      : lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  }
}

function toLine(user: UserRecord, includeHashes: boolean) {
  return {
    ...user,
    passwordHash: includeHashes ? user.passwordHash : undefined,
    factors: user.factors.filter((factor) => includeHashes || factor.kind !== 'TOTP'),
    hasSecondFactor: user.factors.length > 0,
  };
}

function toCell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toISOString();

  return typeof value === 'string' ? escapeCell(value) : JSON.stringify(value);
}
