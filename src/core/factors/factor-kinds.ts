import type { Factor, FactorKind } from '../../db/entities/factor.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';

/**
 * Returns the kinds of factor that users may set up. Existing factors of other kinds still work.
 */
export function offeredFactorKinds(config: Config): FactorKind[] {
  const canText = config.twilioAccountSid !== undefined || !config.production;
  return config.factorKinds.filter((kind) => kind !== 'SMS' || canText);
}

export function requireOfferedKind(config: Config, kind: FactorKind): void {
  if (offeredFactorKinds(config).includes(kind)) return;
  throw forbidden('FACTOR_KIND_UNAVAILABLE', errorTexts.factorKindUnavailable());
}

/** The factor's `amr` value. RFC 8176 has none for mail, so `email` is Postern's own. */
export function amrOf({ kind, backedUp }: Pick<Factor, 'kind' | 'backedUp'>): string {
  return { TOTP: 'otp', SMS: 'sms', EMAIL: 'email', PASSKEY: backedUp ? 'swk' : 'hwk' }[kind];
}

/**
 * Masks a phone number or an email address. Its owner can still recognize it, but someone who has
 * only the password cannot learn it.
 */
export function maskDestination(destination: string): string {
  const at = destination.lastIndexOf('@');
  if (at < 0) return `+${destination.slice(-4).padStart(destination.length - 1, '*')}`;

  const [initial] = destination;
  return `${initial}***${destination.slice(at)}`;
}
