import { date, flag, happened, has, object, text } from '../fields/read-field.ts';
import { NAME_FIELDS, pickText, readName } from '../fields/read-name.ts';
import { type Fields, fieldKey, quote } from '../row.ts';
import { unescapeCell } from '../spreadsheet-cell.ts';
import { readPassword } from './read-password.ts';
import { type Source, unescapeSqlNull } from './source.ts';

const EMAIL = ['email', 'email_address', 'mail'];
const ID = ['external_id', 'id', 'user_id'];
const VERIFIED = ['email_verified', 'verified'];
const VERIFIED_AT = ['email_verified_at', 'email_confirmed_at', 'confirmed_at'];
const CREATED = ['created_at', 'created', 'date_joined'];
const DISABLED = ['disabled', 'blocked', 'banned'];
const ENABLED = ['enabled', 'active', 'is_active'];
const HASH = ['password_hash', 'password_digest', 'encrypted_password', 'password'];
const PHONE = ['phone_number', 'phone'];

const columns = [
  ...[EMAIL, ID, VERIFIED, VERIFIED_AT, CREATED, DISABLED, ENABLED, HASH, PHONE].flat(),
  ...NAME_FIELDS,
  ...['metadata', 'admin_metadata', 'totp_secret', 'username'],
];
const known = new Set(['', ...columns.map(fieldKey)]);

/** A generic table from any other system. Only the address is required. */
export const csv: Source = {
  keyColumns: EMAIL,
  columns,
  lists: ['users'],
  dateFields: [...CREATED, ...VERIFIED_AT],
  unescape: (cell) => unescapeCell(unescapeSqlNull(cell)),

  read(fields, context) {
    const secret = text(fields, 'totp_secret');

    for (const key of fields.keys()) {
      if (!known.has(key)) context.warn(`the column ${quote(key)} is unknown and was left out`);
    }

    return {
      externalId: text(fields, ID),
      email: text(fields, EMAIL),
      emailVerified: isVerified(fields),
      displayName: readName(fields),
      metadata: object(fields, 'metadata'),
      adminMetadata: object(fields, 'admin_metadata'),
      profile: pickText(fields, { username: 'username', phoneNumber: PHONE }),
      createdAt: date(fields, CREATED, context.dateOrder),
      disabled:
        DISABLED.some((name) => flag(fields, name)) ||
        ENABLED.some((name) => flag(fields, name) === false),
      passwordHash: readPassword(context, text(fields, HASH)),
      totpFactors: secret ? [{ secret }] : [],
    };
  },
};

/**
 * If the file has a column such as `email_verified`, a plain `verified` or `confirmed_at` is
 * ignored, since it must mean something else.
 */
function isVerified(fields: Fields): boolean {
  const isExact = (name: string) => name.startsWith('email_');
  const hasExact = [...VERIFIED, ...VERIFIED_AT].some((name) => isExact(name) && has(fields, name));
  const counts = (name: string) => isExact(name) || !hasExact;

  return flag(fields, VERIFIED.filter(counts)) ?? happened(fields, VERIFIED_AT.filter(counts));
}
