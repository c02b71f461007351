import type { OrganizationPermission } from '../../../../core/access/permissions.ts';
import { date, has, object, text } from '../../fields/read-field.ts';
import { type Fields, quote, RowError } from '../../row.ts';
import { unescapeSqlNull } from '../../sources/source.ts';
import { readNames } from './read-names.ts';
import { type Draft, type ReadContext, required, type Source } from './source.ts';

/** The plugin's own statements. Postern has one permission for several of them, or none. */
const COUNTERPARTS = new Map<string, OrganizationPermission[]>([
  ['organization:update', ['org.update']],
  ['organization:delete', ['org.delete']],
  ['member:update', ['members.update']],
  ['member:delete', ['members.remove']],
  ['invitation:create', ['members.invite']],
  ['ac:read', ['roles.read']],
  ['ac:update', ['roles.manage']],
]);
const PLUGIN_STATEMENT = /^(organization|member|invitation|team|ac):/;

const ADMIN = [...COUNTERPARTS.keys()].filter((key) => key !== 'organization:delete');
const ID = ['id', '_id'];

/** The tables `organization`, `member` and `organizationRole`, and `user` for the addresses. */
export const betterAuth: Source = {
  keyColumns: ['organizationId', 'slug', 'email'],
  columns: ['id', 'name', 'slug', 'organizationId', 'userId', 'role', 'permission', 'email'],
  lists: ['organization', 'member', 'organizationRole', 'user'],
  dateFields: ['createdAt'],
  unescape: unescapeSqlNull,
  leavesOut: 'teams, invitations, SSO providers and roles defined in your code do not come along',
  sameRole: (key) => (key === 'owner' || key === 'member' ? key : undefined),
  defaultRoles: [{ kind: 'role', key: 'admin', name: 'Admin', permissions: ADMIN }],

  permissions: {
    everyone: ['org.read', 'members.read'],
    counterparts: (key) => COUNTERPARTS.get(key) ?? (PLUGIN_STATEMENT.test(key) ? [] : undefined),
    respell: (key) => key.replace(':', '.'),
  },

  read(fields, context) {
    if (has(fields, 'organizationId')) {
      if (has(fields, 'permission')) return [readRole(fields)];
      if (has(fields, 'userId') && has(fields, 'role')) return [readMember(fields, context)];
    } else {
      const key = text(fields, ID);

      if (key && has(fields, 'slug')) return [readOrganization(fields, key, context)];
      if (key && has(fields, 'email')) {
        return [{ kind: 'person', key, oldUserId: key, email: text(fields, 'email') }];
      }
    }

    throw new RowError('this is not a row of organization, member, organizationRole or user');
  },
};

function readOrganization(fields: Fields, key: string, context: ReadContext): Draft {
  return {
    kind: 'organization',
    key,
    externalId: key,
    name: text(fields, 'name'),
    slug: text(fields, 'slug'),
    // An organization's own admins can write it there.
    metadata: object(fields, 'metadata'),
    createdAt: date(fields, 'createdAt', context.dateOrder),
  };
}

function readMember(fields: Fields, { dateOrder }: ReadContext): Draft {
  const oldUserId = required(fields, 'userId');

  return {
    kind: 'member',
    organization: required(fields, 'organizationId'),
    oldUserId,
    person: oldUserId,
    roles: readNames(fields, 'role', /,/),
    createdAt: date(fields, 'createdAt', dateOrder),
  };
}

function readRole(fields: Fields): Draft {
  const permissions = Object.entries(object(fields, 'permission')).flatMap(([subject, actions]) => {
    if (Array.isArray(actions)) return actions.map((action) => `${subject}:${action}`);

    throw new RowError(`the permission ${quote(subject)} is not a list of actions`);
  });

  return {
    kind: 'role',
    // The table has no such rows, but an operator may add one for a role that their code defines.
    organization: text(fields, 'organizationId'),
    key: required(fields, 'role'),
    permissions,
  };
}
