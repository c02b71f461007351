import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ORGANIZATION_WORDS } from '../search/organization-words.ts';
import { AdminKey } from './admin-key.ts';
import { ApplicationRow } from './application.ts';
import { Directory } from './directory.ts';
import { User } from './user.ts';

/** They can be large, so `em.find` leaves them out unless its `populate` names them. */
const metadataColumns = {
  /** What the organization's own people may write. */
  metadata: () => p.json<Record<string, unknown>>().nullable().lazy(),
  /** What only the backend may write. */
  adminMetadata: () => p.json<Record<string, unknown>>().nullable().lazy(),
};

export interface StoredPlan {
  features: string[];
  seatLimit: number | null;
  allowSso: boolean;
  allowScim: boolean;
}

export const Organization = defineEntity({
  name: 'Organization',
  tableName: 'organizations',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    name: p.text(),
    slug: p.text(),
    requireMfa: p.boolean().default(false),
    /** Whether members may connect only the third parties that it has approved. */
    onlyApprovedApps: p.boolean().default(false),
    version: p.integer().default(1),
    createdAt: time,
    deletedAt: () => time().nullable(),
    /** Its id in the backend, or in the system that it was imported from. */
    externalId: p.text().nullable(),
    suspendedAt: () => time().nullable(),
    ...metadataColumns,
    /** Null until the backend sets one, which means no features and no limits. */
    plan: p.json<StoredPlan>().nullable(),
  },
  indexes: [
    { properties: ['directoryId', 'id'] },
    {
      name: 'organizations_words',
      expression: `create index organizations_words on organizations using gin (${ORGANIZATION_WORDS})`,
    },
    {
      name: 'organizations_suspended',
      expression:
        'create index organizations_suspended on organizations (directory_id, id) where suspended_at is not null',
    },
    {
      name: 'organizations_deleted',
      expression:
        'create index organizations_deleted on organizations (deleted_at) where deleted_at is not null',
    },
  ],
  uniques: [
    {
      name: 'organizations_live_slug',
      expression:
        'create unique index organizations_live_slug on organizations (directory_id, slug) where deleted_at is null',
    },
    { properties: ['directoryId', 'externalId'], where: 'external_id is not null' },
  ],
});

export type Organization = InferEntity<typeof Organization>;

export const Role = defineEntity({
  name: 'Role',
  tableName: 'roles',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    /** Never changes, so members, invitations and tokens name a role by it. */
    slug: p.text(),
    name: p.text(),
    description: p.text().nullable(),
    /**
     * Null for a built-in role that has not been edited. Its permissions then come from a role
     * template, or else are the defaults, which include any that are added to the catalog later.
     */
    permissions: p.array().nullable(),
    version: p.integer().default(1),
  },
  uniques: [{ properties: ['organizationId', 'slug'] }],
});

export type Role = InferEntity<typeof Role>;

export type MembershipStatus = 'ACTIVE' | 'SUSPENDED';

export const Membership = defineEntity({
  name: 'Membership',
  tableName: 'memberships',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    userId: () => idOf(User, 'user_id'),
    status: p.text().$type<MembershipStatus>().default('ACTIVE'),
    roleSlugs: p.array(),
    /** Whether a sign-in that names no organization starts in this one. */
    home: p.boolean().default(false),
    ...metadataColumns,
    version: p.integer().default(1),
    createdAt: time,
  },
  uniques: [
    { properties: ['userId', 'organizationId'] },
    {
      name: 'memberships_one_home',
      expression: 'create unique index memberships_one_home on memberships (user_id) where home',
    },
  ],
  indexes: [
    { properties: ['organizationId', 'id'] },
    {
      name: 'memberships_suspended',
      expression: `create index memberships_suspended on memberships (organization_id, id) where status = 'SUSPENDED'`,
    },
    {
      name: 'memberships_owners',
      expression: `create index memberships_owners on memberships (organization_id) where 'owner' = any(role_slugs)`,
    },
    {
      name: 'memberships_by_role',
      expression: 'create index memberships_by_role on memberships using gin (role_slugs)',
    },
  ],
});

export type Membership = InferEntity<typeof Membership>;

export const ApiKey = defineEntity({
  name: 'ApiKey',
  tableName: 'api_keys',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    /** The user who created the key. The key is limited to that user's current permissions. */
    userId: () => idOf(User, 'user_id'),
    name: p.text(),
    prefix: p.text(),
    secretHash: p.text().unique(),
    scopes: p.array(),
    allowedIps: p.array(),
    allowedReferrers: p.array(),
    createdAt: time,
    expiresAt: () => time().nullable(),
    lastUsedAt: () => time().nullable(),
    revokedAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['organizationId', 'id'] },
    { properties: ['applicationId'] },
    { properties: ['userId', 'id'] },
    {
      name: 'api_keys_unrevoked',
      expression: `create index api_keys_unrevoked on api_keys (user_id, organization_id, coalesce(expires_at, 'infinity')) where revoked_at is null`,
    },
    {
      name: 'api_keys_ended',
      expression: 'create index api_keys_ended on api_keys (coalesce(revoked_at, expires_at))',
    },
  ],
});

export type ApiKey = InferEntity<typeof ApiKey>;

/** A pending invitation. The row is deleted when it is accepted, replaced or revoked. */
export const Invitation = defineEntity({
  name: 'Invitation',
  tableName: 'invitations',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    email: p.text(),
    roleSlugs: p.array(),
    tokenHash: p.text().unique(),
    /** Who sent it last: a user, or the creator of the API key `apiKeyId`. Null for an admin key. */
    inviterId: () => idOf(User, 'inviter_id').nullable(),
    adminKeyId: () => idOf(AdminKey, 'admin_key_id').nullable(),
    apiKeyId: () => idOf(ApiKey, 'api_key_id').nullable(),
    createdAt: time,
    expiresAt: time,
  },
  uniques: [{ properties: ['email', 'organizationId'] }],
  indexes: [
    { properties: ['organizationId', 'id'] },
    { properties: ['applicationId'] },
    { properties: ['inviterId'] },
    { properties: ['apiKeyId'] },
    { properties: ['adminKeyId'] },
    { properties: ['expiresAt'] },
  ],
});

export type Invitation = InferEntity<typeof Invitation>;
