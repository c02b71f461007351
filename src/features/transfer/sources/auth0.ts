import { array, date, flag, has, list, nested, object, text } from '../fields/read-field.ts';
import { NAME_FIELDS, pickText, readName } from '../fields/read-name.ts';
import { readVerified } from '../fields/read-verified.ts';
import type { Fields } from '../row.ts';
import type { IdentityDraft } from '../user-record.ts';
import { unlessField } from './gaps.ts';
import {
  DATABASE,
  findHashRow,
  HASH,
  hasHash,
  isHashRow,
  readHash,
  verifiedIn,
} from './hashes/auth0-hash-rows.ts';
import { auth0Identity } from './identity-claims.ts';
import type { Source } from './source.ts';

/** Connections that prove an address or a number, and so link no outside account. */
const BUILT_IN = new Set([DATABASE, 'email', 'sms']);

/** Auth0 leaves out a field that has no value, so its absence may also mean that nobody has one. */
const askFor = (field: string) => `ask the export job for ${field}, or ignore this if you did`;

export const auth0: Source = {
  keyColumns: ['email'],
  columns: ['user_id', 'email', 'email_verified', 'created_at', 'blocked', ...HASH, ...NAME_FIELDS],
  lists: ['users'],
  dateFields: ['created_at'],
  // Auth0's CSV puts an apostrophe before every text.
  unescape: (cell) => cell.replace(/^'/, ''),
  attachmentsStandAlone: true,
  gaps: {
    verification: unlessField(
      ['email_verified'],
      'ask the export job for the field email_verified',
    ),
    bans: unlessField(['blocked'], askFor('blocked')),
    passwords: unlessField(
      HASH,
      "ask Auth0's support for the hashes, and add their file to this run",
    ),
    identities: unlessField(['identities'], askFor('identities')),
    factors: unlessField(['multifactor', 'mfa_factors'], askFor('multifactor')),
    metadata: unlessField(
      ['user_metadata', 'app_metadata'],
      askFor('user_metadata and app_metadata'),
    ),
  },

  ownerKeys(fields) {
    if (has(fields, 'user_id') || !isHashRow(fields)) return [];

    const ids = [text(fields, 'alt_id'), text(fields, '_id')].filter((id) => id !== undefined);
    const email = text(fields, 'email')?.toLowerCase();

    return [...ids.map((id) => `id:${id}`), ...(email ? [`email:${email}`] : [])];
  },

  read(fields, context) {
    const externalId = readId(fields);
    const accounts = readAccounts(fields, externalId);
    const email = text(fields, 'email');
    const hashRow = hasHash(fields) ? fields : findHashRow(accounts, email, context);
    const totpSecrets = list(fields, 'mfa_factors').flatMap(
      (factor) => text(nested(factor, 'totp'), 'secret') ?? [],
    );

    const isDatabaseUser = accounts.some(({ provider }) => provider === DATABASE);

    if (isDatabaseUser && !(hashRow && hasHash(hashRow)) && !context.lacks('passwords')) {
      context.warn('a database user with no hash in these files has no password');
    }

    return {
      externalId,
      email,
      emailVerified: readVerified(fields, 'email_verified') ?? verifiedIn(hashRow, email),
      // Auth0 fills a missing name with the address.
      displayName: text(fields, 'name') === email ? nameFromParts(fields) : readName(fields),
      locale: text(fields, 'locale'),
      metadata: object(fields, 'user_metadata'),
      adminMetadata: object(fields, 'app_metadata'),
      profile: pickText(fields, {
        username: 'username',
        nickname: 'nickname',
        phoneNumber: 'phone_number',
        locale: 'locale',
        picture: 'picture',
      }),
      createdAt: date(fields, 'created_at', context.dateOrder),
      disabled: flag(fields, 'blocked'),
      passwordHash: hashRow && readHash(hashRow, context),
      identities: accounts.filter(({ provider }) => !BUILT_IN.has(provider)),
      totpFactors: totpSecrets.map((secret) => ({ secret })),
      hadSecondFactor: ['multifactor', 'mfa_factors'].some(
        (name) => array(fields, name).length > 0,
      ),
    };
  },
};

function readId(fields: Fields): string | undefined {
  const id = text(fields, ['user_id', 'alt_id', '_id']);

  return id === undefined || id.includes('|') ? id : `${DATABASE}|${id}`;
}

function nameFromParts(fields: Fields): string | undefined {
  return readName(new Map([...fields].filter(([key]) => key !== 'name')));
}

/** A user id is `provider|subject`, and `identities` adds the accounts that were linked to it. */
function readAccounts(fields: Fields, id: string | undefined): IdentityDraft[] {
  const linked = list(fields, 'identities').map((identity) => {
    const [provider, subject] = [text(identity, 'provider') ?? '', text(identity, 'user_id')];
    const profile = id === `${provider}|${subject}` ? fields : nested(identity, 'profileData');

    return auth0Identity(provider, subject, profile);
  });

  if (linked.length > 0) return linked;

  const [provider = DATABASE, ...subject] = id?.split('|') ?? [];

  return [auth0Identity(provider, subject.join('|'), fields)];
}
