import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { type ExportFormat, formatHeader, formatLines } from './format-lines.ts';
import { POSTERN_FIELDS } from './sources/postern.ts';
import { selectUsers } from './store/select-users.ts';
import type { UserRecord } from './user-record.ts';

export interface ExportRequest {
  format: ExportFormat;
  /** Whether to include password hashes and unencrypted TOTP secrets. */
  includeHashes: boolean;
  onPage?(count: number): void;
}

/** Yields the text of an export of the call's directory, a page of users at a time. */
export async function* exportUsers(call: Call, request: ExportRequest): AsyncGenerator<string> {
  const { format, includeHashes } = request;
  // A new column goes last, so that a program that counts columns keeps working.
  const hash = includeHashes ? (['passwordHash'] as const) : [];
  const columns = [...POSTERN_FIELDS, ...hash, 'locale'] as const;

  await recordEvent(call, { type: 'directory.users_exported', data: { hashes: includeHashes } });

  yield formatHeader(format, columns);

  for await (const users of selectUsers(call)) {
    const lines = users.map((user) => toLine(user, includeHashes));
    request.onPage?.(lines.length);

    yield formatLines(format, columns, lines);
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
