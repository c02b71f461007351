import { conflict } from '../../platform/errors/errors.ts';

/** Refuses an update if the locked row has changed since the caller read `expectedVersion`. */
export function checkVersion(row: { version: number }, expectedVersion?: number | null): void {
  if (expectedVersion == null || expectedVersion === row.version) return;

  throw conflict(
    'VERSION_MISMATCH',
    'This has changed since you read it. Look at it again, then repeat your change.',
  );
}
