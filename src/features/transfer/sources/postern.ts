import { z } from 'zod';
import { checkLimits } from '../../../platform/passwords/foreign-hashes/check-limits.ts';
import { parseHash } from '../../../platform/passwords/foreign-hashes/parse-hash.ts';
import { readingsOf } from '../../../platform/passwords/foreign-hashes/readings.ts';
import {
  fromStoredForm,
  isForeignHash,
  toPhcString,
  toStoredForm,
} from '../../../platform/passwords/foreign-hashes/stored-form.ts';
import { array, date, flag, list, object, text } from '../fields/read-field.ts';
import { type Fields, quote, RowError } from '../row.ts';
import { unescapeCell } from '../spreadsheet-cell.ts';
import type { IdentityDraft } from '../user-record.ts';
import { unlessField } from './gaps.ts';
import { keepHash } from './hashes/read-password.ts';
import { auth0Identity } from './identity-claims.ts';
import type { ReadContext, Source } from './source.ts';

export const POSTERN_FIELDS = [
  'id',
  'externalId',
  'email',
  'emailVerified',
  'contested',
  'displayName',
  'metadata',
  'adminMetadata',
  'createdAt',
  'lastSignInAt',
  'disabled',
  'superadmin',
  'mfaRequired',
  'enrollment',
  'identities',
  'factors',
  'hasSecondFactor',
] as const;

const ENROLLMENTS = ['ACTIVE', 'PENDING', 'REJECTED', 'SUSPENDED'] as const;

const note = z.object({ provider: z.string(), subject: z.string() });
const notes = z.object({ imported: z.object({ identities: z.array(note) }) });

export const postern: Source = {
  keyColumns: ['email'],
  columns: [...POSTERN_FIELDS, 'passwordHash', 'locale'],
  lists: ['users'],
  dateFields: ['createdAt', 'lastSignInAt'],
  unescape: unescapeCell,
  gaps: {
    verification: unlessField(['emailVerified'], 'keep the field emailVerified of the export'),
    passwords: unlessField(['passwordHash'], 'export with --include-hashes'),
  },

  read(fields, context) {
    const hash = text(fields, 'passwordHash');

    return {
      id: text(fields, 'id'),
      externalId: text(fields, 'externalId'),
      email: text(fields, 'email'),
      emailVerified: flag(fields, 'emailVerified'),
      contested: flag(fields, 'contested'),
      displayName: text(fields, 'displayName'),
      locale: text(fields, 'locale'),
      metadata: object(fields, 'metadata'),
      adminMetadata: object(fields, 'adminMetadata'),
      createdAt: date(fields, 'createdAt', context.dateOrder),
      lastSignInAt: date(fields, 'lastSignInAt', context.dateOrder),
      disabled: flag(fields, 'disabled'),
      superadmin: flag(fields, 'superadmin'),
      mfaRequired: flag(fields, 'mfaRequired'),
      enrollment: readEnrollment(text(fields, 'enrollment')),
      passwordHash: hash && keepHash(context, () => storedForm(hash)),
      identities: [...list(fields, 'identities').map(readIdentity), ...readNoted(fields, context)],
      factors: array(fields, 'factors'),
      hadSecondFactor: flag(fields, 'hasSecondFactor'),
    };
  },
};

function readIdentity(identity: Fields): IdentityDraft {
  return {
    provider: text(identity, 'provider') ?? '',
    issuer: text(identity, 'issuer'),
    subject: text(identity, 'subject'),
    email: text(identity, 'email'),
    createdAt: date(identity, 'createdAt'),
    lastUsedAt: date(identity, 'lastUsedAt'),
  };
}

/** Returns the identities that an import only noted, at the providers that `--issuer` now names. */
function readNoted(fields: Fields, { issuers, linkIdentities }: ReadContext): IdentityDraft[] {
  if (!linkIdentities) return [];
  const { data } = notes.safeParse(object(fields, 'adminMetadata'));

  // Release 0.1.0 left the name of an Auth0 connection in the subject.
  return (data?.imported.identities ?? [])
    .map(({ provider, subject }) => auth0Identity(provider, subject, new Map()))
    .filter(({ provider }) => issuers?.has(provider));
}

function readEnrollment(given: string | undefined) {
  if (given === undefined) return null;

  const status = ENROLLMENTS.find((known) => known === given.toUpperCase());
  if (status) return status;

  throw new RowError(`enrollment ${quote(given)} is not one of ${ENROLLMENTS.join(', ')}`);
}

/**
 * An argon2id hash is stored as a native hash rather than a foreign one. Its cost is still checked
 * against the limits, since the file may have been edited.
 */
function storedForm(text: string): string {
  if (isForeignHash(text)) return toStoredForm(fromStoredForm(text));

  const hash = parseHash(text);
  // A native hash is checked in one way only.
  if (hash.algorithm !== 'argon2id' || readingsOf(hash).length > 1) return toStoredForm(hash);

  checkLimits(hash);

  return toPhcString(hash);
}
