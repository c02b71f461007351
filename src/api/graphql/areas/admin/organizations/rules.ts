import { hasAdminScope } from '../../../../../core/access/admin-scopes.ts';
import { adminKeyOf } from '../../../../../core/call/actor-traits.ts';
import { backend, requireBackend, userSteppedUp } from '../../../rules/backend.ts';
import { chain, type Rules, rule } from '../../../rules/rule.ts';

const reader = backend('organizations.read');
const writer = backend('organizations.write');

/** Each of the counts has a rule of its own. */
const readerOfEither = rule(
  'A superadmin, or an admin key with `users.read` or `organizations.read`',
  (context) => {
    const scopes = adminKeyOf(context.actor)?.scopes ?? [];
    if (!hasAdminScope(scopes, 'users.read')) requireBackend(context, 'organizations.read');
  },
);

export const organizationAdminRules: Rules = {
  Query: {
    organizationByExternalId: reader,
    organizationBySlug: reader,
    userMemberships: reader,
    directoryCounts: readerOfEither,
  },
  Mutation: {
    createOrganizationForOwner: writer,
    addMember: writer,
    suspendOrganization: chain(writer, userSteppedUp),
    restoreOrganization: writer,
  },
  DirectoryCounts: { users: backend('users.read'), organizations: reader, members: reader },
  Organization: { memberCount: reader },
  Member: { user: backend('users.read') },
};
