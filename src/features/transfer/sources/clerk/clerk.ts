import { date, flag, has, isSet, object, text } from '../../fields/read-field.ts';
import { pickText, readName } from '../../fields/read-name.ts';
import { type Fields, RowError } from '../../row.ts';
import { unlessField } from '../gaps.ts';
import { parseClerkHash } from '../hashes/clerk-hash.ts';
import { readPassword } from '../hashes/read-password.ts';
import type { ReadContext, Source } from '../source.ts';
import { isShutOut, readExternalAccounts } from './access.ts';
import { isFromMigrationTool, readAddresses, statesVerification } from './addresses.ts';

const ID = ['id', 'userId'];
const METADATA = ['unsafe_metadata', 'public_metadata', 'private_metadata'];
const ADD_JSON = "add the JSON of the Backend API's GET /v1/users to this run";
const ADD_CSV = "add the CSV from the dashboard's Export users to this run";

/**
 * The dashboard's CSV has the secrets, and the Backend API's JSON has the rest. Rows with one id are
 * joined, whichever files they are in.
 */
export const clerk: Source = {
  keyColumns: ['primary_email_address', 'verified_email_addresses', 'email_addresses'],
  columns: [
    'id',
    'first_name',
    'last_name',
    'primary_email_address',
    'verified_email_addresses',
    'unverified_email_addresses',
    'totp_secret',
    'password_digest',
    'password_hasher',
    'banned',
    'locked',
  ],
  lists: ['users', 'data'],
  dateFields: ['created_at'],
  gaps: {
    verification: { isFilledBy: statesVerification, remedy: ADD_JSON },
    bans: {
      isFilledBy: statesBan,
      remedy: ADD_JSON,
      ifPartial:
        "the Backend API's JSON has fewer users than the other files, and the rest arrive active even if banned; fetch every page of it",
    },
    passwords: unlessField(['password_digest', 'password'], ADD_CSV),
    identities: unlessField(['external_accounts'], ADD_JSON),
    factors: unlessField(['totp_secret', 'two_factor_enabled', 'totp_enabled'], ADD_CSV),
    metadata: unlessField([...METADATA, 'deleteSelfEnabled'], ADD_JSON),
  },

  ownerKeys: (fields) => [text(fields, ID) ?? []].flat(),
  isJoinedUser: () => true,

  read(own, context) {
    if (has(own, 'data')) throw new RowError('this is a page of users; save each page as a file');

    const id = text(own, ID);
    const rows = id ? context.attached(id) : [own];
    const fields = merge(rows);
    const { email, emailVerified, otherEmails } = readAddresses(rows);
    const digest = text(fields, ['password_digest', 'password']);
    const secret = text(fields, 'totp_secret');

    if (!rows.some(statesBan) && !context.lacks('bans')) {
      context.warn(
        "not in the Backend API's JSON, so the user arrives active even if banned; fetch every page of it",
      );
    }

    if (!digest && flag(fields, 'password_enabled') && !context.lacks('passwords')) {
      context.warn(
        'the user has a password in Clerk, but no file has its hash; export the CSV anew',
      );
    }

    return {
      externalId: id,
      email,
      emailVerified,
      displayName: readName(fields),
      // In Clerk, users can edit only the unsafe metadata, so the rest becomes admin metadata.
      metadata: object(fields, 'unsafe_metadata'),
      adminMetadata: readAdminMetadata(fields, context),
      profile: {
        ...pickText(fields, { username: 'username', phoneNumber: 'primary_phone_number' }),
        ...(otherEmails.length > 0 && { otherEmails }),
      },
      createdAt: date(fields, 'created_at', context.dateOrder),
      disabled: rows.some((row) => isShutOut(row, context)),
      passwordHash: readPassword(context, digest, (value) =>
        parseClerkHash(value, text(fields, 'password_hasher')),
      ),
      identities: readExternalAccounts(fields, context),
      totpFactors: secret ? [{ secret }] : [],
      hadSecondFactor: flag(fields, 'two_factor_enabled') || flag(fields, 'totp_enabled'),
    };
  },
};

function statesBan(row: Fields): boolean {
  return has(row, 'banned') || isFromMigrationTool(row);
}

/** Where both have a value, the API's wins, so that the order of the files makes no difference. */
function merge(rows: Fields[]): Fields {
  const digests = new Set(rows.flatMap((row) => text(row, 'password_digest') ?? []));
  if (digests.size > 1) throw new RowError('rows with this id have different password hashes');

  const merged = new Map<string, unknown>();

  for (const row of rows.toSorted((a, b) => Number(statesBan(a)) - Number(statesBan(b)))) {
    for (const [key, value] of row) if (isSet(row, key) || !merged.has(key)) merged.set(key, value);
  }

  return merged;
}

export function readAdminMetadata(
  fields: Fields,
  context: Pick<ReadContext, 'warn'>,
): Record<string, unknown> {
  const publicMetadata = object(fields, 'public_metadata');
  const privateMetadata = object(fields, 'private_metadata');

  if (Object.keys(publicMetadata).some((key) => Object.hasOwn(privateMetadata, key))) {
    context.warn('a key is in both the public and the private metadata; the private one was kept');
  }

  return { ...publicMetadata, ...privateMetadata };
}
