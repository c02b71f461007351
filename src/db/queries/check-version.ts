import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict } from '../../platform/errors/errors.ts';

/** Refuses an update if the locked row has changed since the caller read `expectedVersion`. */
export function checkVersion(row: { version: number }, expectedVersion?: number | null): void {
  if (expectedVersion == null || expectedVersion === row.version) return;

  throw conflict('VERSION_MISMATCH', errorTexts.changedMeanwhile());
}
