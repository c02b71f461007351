import { Secret } from 'otpauth';
import { z } from 'zod';
import { toStoredForm } from '../../../platform/passwords/foreign-hashes/stored-form.ts';
import { array, date, flag, has, list, nested, object, text } from '../fields/read-field.ts';
import { pickText, readName } from '../fields/read-name.ts';
import { readVerified } from '../fields/read-verified.ts';
import { type Fields, RowError } from '../row.ts';
import type { TotpDraft } from '../user-record.ts';
import { unlessField } from './gaps.ts';
import { parseKeycloakHash } from './hashes/keycloak-hash.ts';
import { keepHash } from './hashes/read-password.ts';
import type { Source } from './source.ts';

const USE_COMMAND = 'export with kc.sh export, since the admin API leaves them out';

const attributes = z.object({ locale: z.array(z.string()) });

export const keycloak: Source = {
  keyColumns: ['email'],
  columns: ['id', 'email', 'emailVerified', 'enabled', 'credentials'],
  lists: ['users'],
  dateFields: ['createdTimestamp'],
  gaps: {
    verification: unlessField(
      ['emailVerified'],
      'export with kc.sh export, which has emailVerified',
    ),
    bans: unlessField(['enabled'], 'export with kc.sh export, which has enabled'),
    passwords: unlessField(['credentials'], USE_COMMAND),
    // The command writes `credentials` for everyone, and identities only for those who have one.
    identities: unlessField(['federatedIdentities', 'credentials'], USE_COMMAND),
  },

  read(fields, context) {
    if (has(fields, 'realm')) throw new RowError('this is a realm; export one realm to a file');
    if (has(fields, 'serviceAccountClientId')) throw new RowError('this is a service account');

    const credentials = list(fields, 'credentials');
    const ofType = (type: string) =>
      credentials.filter((credential) => text(credential, 'type')?.toLowerCase() === type);
    const [password] = ofType('password');
    const otps = ofType('otp');

    if (credentials.length > ofType('password').length + otps.length) {
      context.warn('a credential that is neither a password nor an OTP was left out');
    }

    const actions = array(fields, 'requiredActions');

    if (password && actions.includes('UPDATE_PASSWORD')) {
      context.warn('Keycloak wanted this password changed, and Postern does not ask for that');
    }

    if (!password && has(fields, 'federationLink')) {
      context.warn('the password is in LDAP or another user store, so the user has none');
    }

    return {
      externalId: text(fields, 'id'),
      email: text(fields, 'email'),
      emailVerified: readVerified(fields, 'emailVerified'),
      displayName: readName(fields),
      locale: attributes.safeParse(object(fields, 'attributes')).data?.locale[0],
      // Which attributes a user may edit depends on the realm, so all become admin metadata.
      adminMetadata: object(fields, 'attributes'),
      profile: pickText(fields, { username: 'username' }),
      createdAt: date(fields, 'createdTimestamp', context.dateOrder),
      disabled: flag(fields, 'enabled') === false,
      passwordHash: password && keepHash(context, () => toStoredForm(parseKeycloakHash(password))),
      identities: list(fields, 'federatedIdentities').map((identity) => ({
        provider: text(identity, 'identityProvider') ?? '',
        subject: text(identity, 'userId'),
      })),
      totpFactors: otps.flatMap(readTotp),
      mfaRequired: actions.includes('CONFIGURE_TOTP') || actions.includes('webauthn-register'),
      hadSecondFactor: otps.length + ofType('webauthn').length > 0 || flag(fields, 'totp'),
    };
  },
};

function readTotp(credential: Fields): TotpDraft[] {
  const data = nested(credential, 'credentialData');
  const value = text(nested(credential, 'secretData'), 'value');
  if (text(data, 'subType') !== 'totp' || value === undefined) return [];

  return [
    {
      // Unless the encoding is named, the key is the text itself.
      secret: text(data, 'secretEncoding') === 'BASE32' ? value : Secret.fromUTF8(value).base32,
      label: text(credential, 'userLabel'),
      algorithm: text(data, 'algorithm')?.replace('Hmac', ''),
      digits: Number(text(data, 'digits') ?? 6),
      period: Number(text(data, 'period') ?? 30),
    },
  ];
}
