import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';
import { User } from './user.ts';

/** A user's account at an upstream provider, with which they can sign in. */
export const Identity = defineEntity({
  name: 'Identity',
  tableName: 'identities',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    userId: () => idOf(User, 'user_id'),
    /** The slug of the provider that it came through, such as `google`, or `sso`. For display. */
    provider: p.text(),
    /** The provider's issuer URL, or `sso:` and the id of a connection. */
    issuer: p.text(),
    /** The provider's permanent id for the user. */
    subject: p.text(),
    /** The address that the provider last reported, verified or not. For display only. */
    email: p.text().nullable(),
    createdAt: time,
    lastUsedAt: () => time().nullable(),
  },
  uniques: [{ properties: ['directoryId', 'issuer', 'subject'] }],
  indexes: [{ properties: ['userId'] }],
});

export type Identity = InferEntity<typeof Identity>;
