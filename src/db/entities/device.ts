import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';
import { User } from './user.ts';

export const Device = defineEntity({
  name: 'Device',
  tableName: 'devices',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    fingerprint: p.text(),
    /** The device's public key, as SPKI in PEM. */
    publicKey: p.text(),
    label: p.text().nullable(),
    userAgent: p.text().nullable(),
    trustedAt: () => time().nullable(),
    lastSeenAt: () => time().nullable(),
    createdAt: time,
  },
  uniques: [{ properties: ['userId', 'fingerprint'] }],
});

export type Device = InferEntity<typeof Device>;

/** A directory's certificate authority (CA), created when it is first needed. */
export const DeviceCa = defineEntity({
  name: 'DeviceCa',
  tableName: 'device_authorities',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id').unique(),
    certificate: p.text(),
    encryptedPrivateKey: p.text(),
    createdAt: time,
  },
});

export const DeviceCertificate = defineEntity({
  name: 'DeviceCertificate',
  tableName: 'device_certificates',
  properties: {
    serialNumber: p.text().primary(),
    directoryId: () => idOf(Directory, 'directory_id'),
    /** No foreign key: a revoked certificate stays listed after its device is gone. */
    deviceId: p.uuid(),
    kid: p.text(),
    certificate: p.text(),
    issuedAt: time,
    expiresAt: time,
    revokedAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['deviceId'] },
    { properties: ['directoryId', 'revokedAt'] },
    { properties: ['expiresAt'] },
  ],
});

export type DeviceCertificate = InferEntity<typeof DeviceCertificate>;
