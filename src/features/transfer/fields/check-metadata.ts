import { MAX_ADMIN_METADATA_BYTES, MAX_METADATA_BYTES } from '../../../core/users/profile-input.ts';
import { checkJson, hasLongNumber } from './clean-text.ts';

type JsonObject = Record<string, unknown>;

/** Throws a `RowError` unless both objects can be stored. */
export function checkMetadata(
  { metadata = {}, adminMetadata = {} }: { metadata?: JsonObject; adminMetadata?: JsonObject },
  warn: (message: string) => void,
): void {
  checkJson('the metadata', metadata, MAX_METADATA_BYTES);
  checkJson('the admin metadata', adminMetadata, MAX_ADMIN_METADATA_BYTES);

  if (hasLongNumber([metadata, adminMetadata])) {
    warn('a number above 2^53 in the metadata may have been rounded; quote it to keep it');
  }
}
