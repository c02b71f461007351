import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Organization } from './organization.ts';
import { User } from './user.ts';

/** `REQUESTED` is no decision: a member tried an app that was not approved. */
export type AppDecision = 'APPROVED' | 'FORBIDDEN' | 'REQUESTED';

/** What an organization has decided about a third party's client. */
export const OrganizationApp = defineEntity({
  name: 'OrganizationApp',
  tableName: 'organization_apps',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    /** No foreign key, so that a decision outlasts the stored copy of a metadata document. */
    clientPublicId: p.text(),
    decision: p.text().$type<AppDecision>(),
    /** Set only while the decision is `REQUESTED`. */
    requesterId: () => idOf(User, 'requester_id').nullable(),
    createdAt: time,
  },
  uniques: [{ properties: ['organizationId', 'clientPublicId'] }],
  indexes: [
    { properties: ['requesterId'] },
    {
      name: 'organization_apps_requested',
      expression: `create index organization_apps_requested on organization_apps (created_at) where decision = 'REQUESTED'`,
    },
  ],
});

export type OrganizationApp = InferEntity<typeof OrganizationApp>;
