import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { configKey, id, time } from '../columns.ts';

/** A set of users and organizations, isolated from those of every other directory. */
export const Directory = defineEntity({
  name: 'Directory',
  tableName: 'directories',
  properties: { id, name: p.text(), version: p.integer().default(1), configKey, createdAt: time },
  uniques: [{ properties: ['configKey'] }],
});

export type Directory = InferEntity<typeof Directory>;
