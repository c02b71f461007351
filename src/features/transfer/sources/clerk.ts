import { array, date, flag, object, text } from '../fields/read-field.ts';
import { pickText, readName } from '../fields/read-name.ts';
import { type Fields, fieldKey } from '../row.ts';
import { parseClerkHash } from './clerk-hash.ts';
import { readPassword } from './read-password.ts';
import type { Source } from './source.ts';

export const clerk: Source = {
  keyColumns: ['primary_email_address', 'verified_email_addresses'],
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
  ],
  lists: ['users'],
  dateFields: ['created_at'],

  read(fields, context) {
    const verified = readAddresses(fields, 'verified_email_addresses');
    const all = [...verified, ...readAddresses(fields, 'unverified_email_addresses')];
    const email = text(fields, 'primary_email_address') ?? all[0];
    const isPrimary = (address: string) => address.toLowerCase() === email?.toLowerCase();
    const otherEmails = all.filter((address) => !isPrimary(address));
    const secret = text(fields, 'totp_secret');
    const publicMetadata = object(fields, 'public_metadata');
    const privateMetadata = object(fields, 'private_metadata');

    if (Object.keys(publicMetadata).some((key) => Object.hasOwn(privateMetadata, key))) {
      context.warn(
        'a key is in both the public and the private metadata; the private one was kept',
      );
    }

    return {
      externalId: text(fields, 'id'),
      email,
      emailVerified: verified.some(isPrimary),
      displayName: readName(fields),
      // In Clerk, users can edit only the unsafe metadata, so the rest becomes admin metadata.
      metadata: object(fields, 'unsafe_metadata'),
      adminMetadata: { ...publicMetadata, ...privateMetadata },
      profile: {
        ...pickText(fields, { username: 'username', phoneNumber: 'primary_phone_number' }),
        ...(otherEmails.length > 0 && { otherEmails }),
      },
      createdAt: date(fields, 'created_at', context.dateOrder),
      disabled: flag(fields, 'banned'),
      passwordHash: readPassword(context, text(fields, 'password_digest'), (digest) =>
        parseClerkHash(digest, text(fields, 'password_hasher')),
      ),
      totpFactors: secret ? [{ secret }] : [],
    };
  },
};

function readAddresses(fields: Fields, name: string): string[] {
  const joined = Array.isArray(fields.get(fieldKey(name)))
    ? array(fields, name).join()
    : text(fields, name);

  return joined?.split(/[,|;\s]+/).filter(Boolean) ?? [];
}
