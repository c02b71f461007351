import { join } from 'node:path';

export type Program = 'initdb' | 'postgres' | 'pg_ctl';

export function programIn(bin: string, name: Program): string {
  return join(bin, process.platform === 'win32' ? `${name}.exe` : name);
}

/** PostgreSQL gets none of Postern's secrets, nor the locale and PG* settings of the shell. */
export function postgresEnvironment(): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, ComSpec } = process.env;
  return { PATH, SystemRoot, ComSpec, LC_ALL: 'C', TZ: 'UTC' };
}

/** The first line of what a failed program printed, or else of the error's own message. */
export function reasonOf(error: unknown): string {
  const output = error instanceof Error && 'stderr' in error ? String(error.stderr).trim() : '';
  const text = output || (error instanceof Error ? error.message : String(error));

  return text.replace(/\r?\n.*/s, '');
}
