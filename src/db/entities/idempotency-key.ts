import { defineEntity, p } from '@mikro-orm/core';
import { time } from '../columns.ts';

/** One caller's use of one Idempotency-Key. */
export const IdempotencyKey = defineEntity({
  name: 'IdempotencyKey',
  tableName: 'idempotency_keys',
  properties: {
    /** A keyed hash of the caller and the key. */
    id: p.text().primary(),
    requestHash: p.text(),
    /** RUNNING, ANSWERED, INTERRUPTED or ERASED. */
    state: p.text(),
    encryptedAnswer: p.text().nullable(),
    /**
     * Keyed hashes of the ids and addresses in the stored response. They let a deletion find and
     * erase the responses that mention what was deleted.
     */
    about: p.array().nullable(),
    startedAt: time,
    expiresAt: time,
  },
  indexes: [
    { properties: ['expiresAt'] },
    {
      name: 'idempotency_keys_about',
      expression: 'create index idempotency_keys_about on idempotency_keys using gin (about)',
    },
  ],
});
