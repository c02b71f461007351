import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { configKey, id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';

export const hookKinds = ['BEFORE_USER_CREATED', 'BEFORE_SIGN_IN', 'BEFORE_TOKEN'] as const;
export type HookKind = (typeof hookKinds)[number];

export interface StoredHook {
  encryptedUrl: string;
  encryptedKey: string;
  /** The key before the last rotation, which also signs until that time. */
  previous?: { encryptedKey: string; expiresAt: string };
  timeoutMilliseconds: number;
  onFailure: 'CLOSED' | 'OPEN';
  enabled: boolean;
}

export type StoredHooks = Partial<Record<HookKind, StoredHook>>;

export const ApplicationRow = defineEntity({
  name: 'Application',
  tableName: 'applications',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    name: p.text(),
    isDefault: p.boolean().default(false),
    active: p.boolean().default(true),
    policy: p.json<Record<string, unknown>>(),
    /** For each language in which the operator has texts, the `version` that last changed them. */
    textVersions: p.json<Record<string, number>>().nullable(),
    /** The claims that its users' access tokens get beside Postern's own, with placeholders. */
    claimTemplate: p.json<Record<string, unknown>>().nullable(),
    /** Goes up with every change, which is how other replicas notice one. */
    version: p.integer().default(1),
    configKey,
    /**
     * After the policy becomes stricter, existing sessions are checked against it in batches. This
     * is the id of the last one checked, or null when no check is under way.
     */
    reviewSessionsAfter: p.uuid().nullable(),
    hooks: p.json<StoredHooks>().nullable(),
    createdAt: time,
  },
  indexes: [{ properties: ['directoryId', 'id'] }],
  uniques: [
    { properties: ['configKey'] },
    {
      name: 'applications_one_default',
      expression:
        'create unique index applications_one_default on applications (is_default) where is_default',
    },
  ],
});

export type ApplicationRow = InferEntity<typeof ApplicationRow>;
