import { Secret } from 'otpauth';
import {
  type ForeignHash,
  fromBase64,
  UnusableHashError,
} from '../../../platform/passwords/foreign-hashes/foreign-hash.ts';
import { parseHash, pbkdf2Digest } from '../../../platform/passwords/foreign-hashes/parse-hash.ts';
import { toStoredForm } from '../../../platform/passwords/foreign-hashes/stored-form.ts';
import { array, date, flag, has, list, nested, object, text } from '../fields/read-field.ts';
import { pickText, readName } from '../fields/read-name.ts';
import { type Fields, quote, RowError } from '../row.ts';
import type { TotpDraft } from '../user-record.ts';
import { keepHash } from './read-password.ts';
import type { Source } from './source.ts';

export const keycloak: Source = {
  keyColumns: ['email'],
  columns: ['id', 'email', 'emailVerified', 'enabled', 'credentials'],
  lists: ['users'],
  dateFields: ['createdTimestamp'],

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
      emailVerified: flag(fields, 'emailVerified'),
      displayName: readName(fields),
      // Which attributes a user may edit depends on the realm, so all become admin metadata.
      adminMetadata: object(fields, 'attributes'),
      profile: pickText(fields, { username: 'username' }),
      createdAt: date(fields, 'createdTimestamp', context.dateOrder),
      disabled: flag(fields, 'enabled') === false,
      passwordHash: password && keepHash(context, () => toStoredForm(parseCredential(password))),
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

function parseCredential(credential: Fields): ForeignHash {
  const secret = nested(credential, 'secretData');
  const data = nested(credential, 'credentialData');
  const algorithm = text(data, 'algorithm')?.toLowerCase();
  const iterations = Number(text(data, 'hashIterations'));

  if (algorithm === undefined) throw new UnusableHashError('it names no algorithm');
  if (algorithm === 'bcrypt') return parseHash(text(secret, 'value') ?? '');

  const derived = {
    salt: fromBase64(text(secret, 'salt')),
    key: fromBase64(text(secret, 'value')),
  };

  if (algorithm.startsWith('pbkdf2')) {
    const digest = pbkdf2Digest(algorithm.split('-')[1] ?? 'sha1');

    return { algorithm: 'pbkdf2', digest, iterations, ...derived };
  }

  const parameter = (name: string) => array(nested(data, 'additionalParameters'), name)[0];
  const variant = `${algorithm}${parameter('type') ?? ''}`;

  if (variant !== 'argon2id' && variant !== 'argon2i' && variant !== 'argon2d') {
    throw new UnusableHashError(`the algorithm ${quote(variant)} is not supported`);
  }

  return {
    algorithm: variant,
    version: parameter('version') === '1.0' ? 16 : 19,
    memory: Number(parameter('memory')),
    iterations,
    parallelism: Number(parameter('parallelism')),
    ...derived,
  };
}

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
