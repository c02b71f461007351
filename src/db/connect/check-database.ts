import { OperatorError } from '../../platform/errors/errors.ts';
import type { Sql } from '../../platform/postgres/sql.ts';

interface Facts {
  major: number;
  encoding: string;
}

export const OLDEST_MAJOR = 15;

function reasonOf(error: unknown): string {
  // A host with several addresses fails once for each.
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** Checks that the database is reachable and supported. Errors leave out the URL's password. */
export async function checkDatabase(sql: Sql, url: string): Promise<void> {
  const { host, pathname } = new URL(url);
  const database = `The database of DATABASE_URL (${host}${pathname})`;

  const [facts] = await sql
    .query<Facts>(
      `select current_setting('server_version_num')::int / 10000 as major,
              current_setting('server_encoding') as encoding`,
    )
    .catch((cause: unknown) => {
      throw new OperatorError(`${database} cannot be reached: ${reasonOf(cause)}`, { cause });
    });

  if (!facts || facts.major < OLDEST_MAJOR) {
    throw new OperatorError(`${database} must be PostgreSQL ${OLDEST_MAJOR} or later.`);
  }
  if (facts.encoding !== 'UTF8') {
    throw new OperatorError(`${database} must have the encoding UTF8, not ${facts.encoding}.`);
  }
}
