import { defineEntity, p } from '@mikro-orm/core';
import { idOf } from '../columns.ts';
import { Membership } from './organization.ts';

/**
 * A term by which a search finds a member. A page of results is one range of the index, however
 * large the organization. The triggers in triggers/index-members.ts write this table.
 */
export const MemberSearchTerm = defineEntity({
  name: 'MemberSearchTerm',
  tableName: 'member_search_terms',
  properties: {
    membershipId: () => idOf(Membership, 'membership_id').primary(),
    term: p.text().collation('C').primary(),
    organizationId: p.uuid(),
    /**
     * The same member's previous term in sort order. If that also matches a search, this row is
     * skipped, so that each member is listed once.
     */
    previousTerm: p.text().collation('C'),
  },
  indexes: [
    {
      name: 'member_search_terms_in_order',
      properties: ['organizationId', 'term', 'membershipId'],
    },
  ],
});
