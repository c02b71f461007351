import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { User } from './user.ts';

export type FactorKind = 'TOTP' | 'SMS' | 'EMAIL' | 'PASSKEY';

/** A second factor, such as an authenticator app. It can be used only once it is confirmed. */
export const Factor = defineEntity({
  name: 'Factor',
  tableName: 'factors',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    kind: p.text().$type<FactorKind>(),
    label: p.text().nullable(),
    isDefault: p.boolean().default(false),

    /** TOTP: the secret with its algorithm, digits and period. */
    encryptedSecret: p.text().nullable(),
    /** TOTP: the end of the last time step that was accepted. No earlier step works again. */
    spentUntil: () => time().nullable(),

    /** SMS and email: an E.164 number or a normalized address. */
    destination: p.text().nullable(),

    /** Passkey. The id and the COSE key are in base64url. */
    relyingPartyId: p.text().nullable(),
    credentialId: p.text().nullable(),
    publicKey: p.text().nullable(),
    signCount: p.bigint('number').nullable(),
    transports: p.array().nullable(),
    backedUp: p.boolean().nullable(),
    /**
     * Passkey: it has checked a PIN or biometric during setup or as a second factor. Only then may
     * it sign in alone, since whoever finds a key with no PIN could give it one.
     */
    userVerified: p.boolean().nullable(),

    createdAt: time,
    confirmedAt: () => time().nullable(),
    /** When the factor is deleted if its setup has not been confirmed. */
    expiresAt: () => time().nullable(),
    lastUsedAt: () => time().nullable(),
  },
  uniques: [{ properties: ['credentialId'] }],
  indexes: [{ properties: ['userId'] }, { properties: ['expiresAt'] }],
});

export type Factor = InferEntity<typeof Factor>;

/** An unused recovery code. Spending it deletes the row. */
export const RecoveryCode = defineEntity({
  name: 'RecoveryCode',
  tableName: 'recovery_codes',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    codeHash: p.text(),
  },
  uniques: [{ properties: ['userId', 'codeHash'] }],
});
