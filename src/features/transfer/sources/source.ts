import type { FirebaseHashConfig } from '../../../platform/passwords/foreign-hashes/firebase-scrypt.ts';
import type { DateOrder } from '../fields/parse-date.ts';
import type { FileLayout } from '../files/open-rows.ts';
import type { Fields } from '../row.ts';
import type { UserDraft } from '../user-record.ts';

export interface ReadOptions {
  dateOrder?: DateOrder;
  /** Import a user without a password, rather than refuse the row, when the hash is unusable. */
  dropUnusableHashes?: boolean;
  firebaseHashConfig?: FirebaseHashConfig;
  /** One to a line, or a list as `BETTER_AUTH_SECRETS` has it. */
  betterAuthSecret?: string;
  /** The issuer of each provider that Postern does not know by name. */
  issuers?: ReadonlyMap<string, string>;
}

export interface ReadContext extends ReadOptions {
  now: Date;
  /** Says what was left out of a user who still goes in. Equal messages are counted together. */
  warn(message: string): void;
  /** The rows of other tables that `ownerKeys` filed under this key, and that `fits` accepts. */
  attached(key: string, fits?: (fields: Fields) => boolean): Fields[];
}

/** A table beside the users' own. Nothing in a user's row shows that it was forgotten. */
export interface Table {
  /** Any of these fields shows that the files have it. */
  marks: readonly string[];
  ifMissing: string;
}

/** How one system's export becomes users. */
export interface Source extends FileLayout {
  /** The fields whose dates show whether a file puts the day or the month first. */
  dateFields: readonly string[];
  /** For exports that spread a user over tables: the keys of the user whom this row belongs to. */
  ownerKeys?(fields: Fields): string[];
  tables?: readonly Table[];
  /** Whether a row that has owner keys is a user as well, as in the result of an SQL join. */
  isJoinedUser?(fields: Fields): boolean;
  /** Rows with owner keys are whole enough to import when the files hold no users. */
  attachmentsStandAlone?: boolean;
  read(fields: Fields, context: ReadContext): UserDraft;
}

/** Database tools write these for a missing value. A surname is spelled `Null`. */
export function unescapeSqlNull(cell: string): string {
  return cell === 'null' || cell === 'NULL' || cell === '\\N' ? '' : cell;
}
