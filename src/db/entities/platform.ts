import { defineEntity, p } from '@mikro-orm/core';
import { id, time } from '../columns.ts';

// The platform layer reads and writes these tables with plain SQL.

export const DataKey = defineEntity({
  name: 'DataKey',
  tableName: 'data_keys',
  properties: { id: p.integer().primary().autoincrement(false), wrapped: p.text() },
});

const keyProperties = {
  sequence: () => p.integer().primary(),
  kid: () => p.text().unique(),
  algorithm: () => p.text(),
  publicJwk: () => p.json(),
  encryptedPrivateJwk: () => p.text(),
  createdAt: time,
  activatesAt: time,
  revokedAt: () => time().nullable(),
};

export const SigningKey = defineEntity({
  name: 'SigningKey',
  tableName: 'signing_keys',
  properties: keyProperties,
});

/** An RSA key for ID and logout tokens, kept while access tokens are signed in another way. */
export const IdTokenKey = defineEntity({
  name: 'IdTokenKey',
  tableName: 'id_token_keys',
  properties: { ...keyProperties, retiredAt: () => time().nullable() },
});

/** The library rate-limiter-flexible dictates these columns and their order. */
export const RateLimit = defineEntity({
  name: 'RateLimit',
  tableName: 'rate_limits',
  properties: {
    key: p.string().primary(),
    points: p.integer().default(0),
    expire: p.bigint().nullable().index(),
  },
});

export const InboxMessageRow = defineEntity({
  name: 'InboxMessage',
  tableName: 'inbox_messages',
  properties: { id, encrypted: p.text(), receivedAt: time },
});
