import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { OAuthClient } from './oauth.ts';
import { User } from './user.ts';

export type DeviceCodeStatus = 'PENDING' | 'APPROVED' | 'DENIED' | 'SPENT';

/** One run of OAuth's device flow (RFC 8628), from a client's request to its tokens. */
export const DeviceCode = defineEntity({
  name: 'DeviceCode',
  tableName: 'device_codes',
  properties: {
    id,
    deviceCodeHash: p.text().unique(),
    userCodeHash: p.text().unique(),
    clientId: () => idOf(OAuthClient, 'client_id'),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    /** Who approved it. */
    userId: () => idOf(User, 'user_id').nullable(),
    status: p.text().$type<DeviceCodeStatus>(),
    encryptedRequest: p.text(),
    /** Set only while it is approved. */
    encryptedGrant: p.text().nullable(),
    /** How long the client must wait between two polls. */
    intervalSeconds: p.integer(),
    polledAt: () => time().nullable(),
    createdAt: time,
    expiresAt: time,
  },
  indexes: [
    { properties: ['clientId'] },
    { properties: ['applicationId'] },
    { properties: ['userId'] },
    { properties: ['expiresAt'] },
  ],
});

export type DeviceCode = InferEntity<typeof DeviceCode>;
