import type { OrganizationPermission } from '../../../../core/access/permissions.ts';
import { date, has, list, nested, text } from '../../fields/read-field.ts';
import { type Fields, RowError } from '../../row.ts';
import { readAdminMetadata } from '../../sources/clerk/clerk.ts';
import { readNames } from './read-names.ts';
import { type Draft, type ReadContext, required, type Source } from './source.ts';

const DELETE = 'org:sys_profile:delete';

/** Clerk's other system permissions, for its billing and its domains, have no counterpart. */
const COUNTERPARTS = new Map<string, OrganizationPermission[]>([
  ['org:sys_profile:manage', ['org.update']],
  [DELETE, ['org.delete']],
  ['org:sys_memberships:read', ['members.read', 'roles.read']],
  ['org:sys_memberships:manage', ['members.invite', 'members.update', 'members.remove']],
]);

/** The lists of the Backend API: organizations, their memberships, and the instance's roles. */
export const clerk: Source = {
  keyColumns: ['object'],
  columns: ['object', 'id', 'name', 'slug', 'role', 'key', 'permissions'],
  lists: ['data'],
  dateFields: ['created_at'],
  leavesOut:
    'domains, enterprise connections and invitations do not come along; whoever had to use SSO can sign in without it until you set it up',

  permissions: {
    everyone: ['org.read'],
    counterparts: (key) => COUNTERPARTS.get(key) ?? (key.startsWith('org:sys_') ? [] : undefined),
    respell: (key) => key.replace(/^org:/, '').replaceAll(':', '.'),
  },

  read(fields, context) {
    if (has(fields, 'public_user_data')) return readMembership(fields, context);
    if (has(fields, 'key') && has(fields, 'permissions')) return [readRole(fields)];
    if (has(fields, 'slug')) return [readOrganization(fields, context)];

    throw new RowError("this is not one of Clerk's organizations, memberships or roles");
  },
};

function readOrganization(fields: Fields, context: ReadContext): Draft {
  const key = required(fields, 'id');

  return {
    kind: 'organization',
    key,
    externalId: key,
    name: text(fields, 'name'),
    slug: text(fields, 'slug'),
    adminMetadata: readAdminMetadata(fields, context),
    creator: text(fields, 'created_by'),
    createdAt: date(fields, 'created_at', context.dateOrder),
  };
}

/** A membership carries its whole organization. */
function readMembership(fields: Fields, context: ReadContext): Draft[] {
  const organization = nested(fields, 'organization');
  const user = nested(fields, 'public_user_data');
  const identifier = text(user, 'identifier');
  const role = required(fields, 'role');

  return [
    readOrganization(organization, context),
    {
      kind: 'member',
      organization: required(organization, 'id'),
      oldUserId: required(user, 'user_id'),
      // The identifier may also be a username or a phone number.
      email: identifier?.includes('@') ? identifier : undefined,
      roles: [role],
      adminMetadata: readAdminMetadata(fields, context),
      mayOwn: role === 'org:admin' || readNames(fields, 'permissions').includes(DELETE),
      createdAt: date(fields, 'created_at', context.dateOrder),
    },
  ];
}

function readRole(fields: Fields): Draft {
  const key = required(fields, 'key');

  return {
    kind: 'role',
    key,
    stem: key.replace(/^org:/, ''),
    name: text(fields, 'name'),
    description: text(fields, 'description'),
    permissions: list(fields, 'permissions').map((permission) => required(permission, 'key')),
  };
}
