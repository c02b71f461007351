import type { EnrollmentStatus } from '../../db/entities/enrollment.ts';
import type { FactorRecord } from './factor-record.ts';

type Json = Record<string, unknown>;

/** An account at a provider. Only Postern's own export names the issuer. */
export interface IdentityDraft {
  provider: string;
  issuer?: string;
  subject?: string;
  /** What the old system kept of the provider's ID token. Never data that the user could edit. */
  claims?: Json;
  email?: string;
  createdAt?: Date;
  lastUsedAt?: Date;
}

export interface TotpDraft {
  /** Base32. */
  secret: string;
  label?: string;
  algorithm?: string;
  digits?: number;
  period?: number;
}

/** A user as a source has read them, before any check. */
export interface UserDraft {
  /** Only from Postern's own export. */
  id?: string;
  externalId?: string;
  email?: string;
  emailVerified?: boolean;
  contested?: boolean;
  displayName?: string;
  locale?: string;
  metadata?: Json;
  adminMetadata?: Json;
  /** What Postern has no field for. It is kept as `imported` in the admin metadata. */
  profile?: Json;
  createdAt?: Date;
  lastSignInAt?: Date;
  disabled?: boolean;
  superadmin?: boolean;
  mfaRequired?: boolean;
  enrollment?: EnrollmentStatus | null;
  /** In the form of the `password_hash` column. */
  passwordHash?: string;
  identities?: IdentityDraft[];
  totpFactors?: TotpDraft[];
  /** In the form of `factorRecord`, unchecked. */
  factors?: unknown[];
  hadSecondFactor?: boolean;
}

export interface IdentityRecord {
  provider: string;
  issuer: string;
  subject: string;
  email: string | null;
  createdAt: Date;
  lastUsedAt: Date | null;
}

/** A validated user, ready to store. It is also one line of Postern's own export. */
export interface UserRecord {
  id: string | null;
  externalId: string | null;
  email: string;
  emailVerified: boolean;
  /** Several people may have signed up with the address, so verifying it drops the password. */
  contested: boolean;
  displayName: string | null;
  locale: string | null;
  metadata: Json;
  adminMetadata: Json;
  createdAt: Date;
  lastSignInAt: Date | null;
  disabled: boolean;
  superadmin: boolean;
  mfaRequired: boolean;
  /** Their status in the application of the import or export. */
  enrollment: EnrollmentStatus | null;
  passwordHash: string | null;
  identities: IdentityRecord[];
  factors: FactorRecord[];
}

/**
 * Without an id, only the address says that a row and an account are one person. A stranger may
 * have signed up with that address in another system.
 */
export function hasId({ id, externalId }: UserRecord): boolean {
  return id !== null || externalId !== null;
}

export function passkeyIds({ factors }: UserRecord): string[] {
  return factors.flatMap((factor) => (factor.kind === 'PASSKEY' ? factor.credentialId : []));
}
