import type { ForeignHash } from '../../../platform/passwords/foreign-hashes/foreign-hash.ts';
import { parseHash } from '../../../platform/passwords/foreign-hashes/parse-hash.ts';
import { date, flag, has, object, text } from '../fields/read-field.ts';
import { NAME_FIELDS, pickText, readName } from '../fields/read-name.ts';
import { allAgree, readVerified, readVerifiedAt } from '../fields/read-verified.ts';
import { type Fields, fieldKey, quote } from '../row.ts';
import { unescapeCell } from '../spreadsheet-cell.ts';
import { unlessField } from './gaps.ts';
import { readPassword } from './hashes/read-password.ts';
import { type ReadContext, type Source, unescapeSqlNull } from './source.ts';

const withIs = (name: string) => [name, `is_${name}`];

const EMAIL = ['email', 'email_address', 'mail'];
const ID = ['external_id', 'id', 'user_id'];
const VERIFIED = [
  ...['email_verified', 'is_email_verified', 'email_is_verified', 'email_verification_status'],
  ...['email_confirmed', 'is_email_confirmed', 'verified', 'is_verified', 'confirmed'],
];
const VERIFIED_AT = ['email_verified_at', 'email_confirmed_at', 'verified_at', 'confirmed_at'];
const CREATED = ['created_at', 'created', 'date_joined'];
const DISABLED = ['disabled', 'blocked', 'banned', 'suspended'].flatMap(withIs);
const ENABLED = ['enabled', 'active'].flatMap(withIs);
const HASH = ['password_hash', 'password_digest', 'encrypted_password', 'password'];
const PHONE = ['phone_number', 'phone'];

const columns = [
  ...[EMAIL, ID, VERIFIED, VERIFIED_AT, CREATED, DISABLED, ENABLED, HASH, PHONE].flat(),
  ...NAME_FIELDS,
  ...['metadata', 'admin_metadata', 'totp_secret', 'username', 'locale'],
];
const known = new Set(['', ...columns.map(fieldKey)]);

/** A generic table from any other system. Only the address is required. */
export const csv: Source = {
  keyColumns: EMAIL,
  columns,
  lists: ['users'],
  dateFields: [...CREATED, ...VERIFIED_AT],
  unescape: (cell) => unescapeCell(unescapeSqlNull(cell)),
  gaps: {
    verification: unlessField(
      [...VERIFIED, ...VERIFIED_AT],
      'give each row an email_verified of true or false',
    ),
    bans: unlessField([...DISABLED, ...ENABLED], 'if there are any, add a column disabled'),
  },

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
      locale: text(fields, 'locale'),
      metadata: object(fields, 'metadata'),
      adminMetadata: object(fields, 'admin_metadata'),
      profile: pickText(fields, { username: 'username', phoneNumber: PHONE }),
      createdAt: date(fields, CREATED, context.dateOrder),
      disabled:
        DISABLED.some((name) => flag(fields, name)) ||
        ENABLED.some((name) => flag(fields, name) === false),
      passwordHash: readPassword(context, text(fields, HASH), (hash) =>
        parseAnyHash(hash, context),
      ),
      totpFactors: secret ? [{ secret }] : [],
    };
  },
};

/** Applications write `salt:key` for many algorithms, and only a password shows which it is. */
function parseAnyHash(value: string, context: ReadContext): ForeignHash {
  const hash = parseHash(value);

  if (hash.algorithm === 'scrypt-nfkc' && !value.startsWith('$')) {
    context.warn(
      'a hash written as salt:key names no algorithm, and is taken for scrypt; if it is another, no password matches, so try one account first',
    );
  }

  return hash;
}

/**
 * If the file has a column such as `email_verified`, a plain `verified` or `confirmed_at` is
 * ignored, since it must mean something else.
 */
function isVerified(fields: Fields): boolean | undefined {
  const isExact = (name: string) => name.includes('email_');
  const hasExact = [...VERIFIED, ...VERIFIED_AT].some((name) => isExact(name) && has(fields, name));
  const counts = (name: string) => isExact(name) || !hasExact;

  const flags = VERIFIED.filter(counts).map((name) => readVerified(fields, name));
  const times = VERIFIED_AT.filter(counts).map((name) => readVerifiedAt(fields, name));

  // One time is enough: an empty one beside it is a column that the system does not use.
  return allAgree(flags) ?? (times.includes(true) || allAgree(times));
}
