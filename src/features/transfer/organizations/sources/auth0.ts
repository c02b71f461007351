import { has, list, object, text } from '../../fields/read-field.ts';
import { type Fields, RowError } from '../../row.ts';
import { type Draft, type ReadContext, required, type Source } from './source.ts';

/**
 * The lists of the Management API. A member does not name its organization there, nor a role its
 * permissions, so whoever saves them adds `organization_id` and `permissions`.
 */
export const auth0: Source = {
  keyColumns: ['organization_id', 'display_name', 'permissions'],
  columns: ['id', 'name', 'display_name', 'organization_id', 'user_id', 'email', 'roles'],
  lists: ['organizations'],
  dateFields: [],
  leavesOut:
    "an organization's connections and invitations do not come along; whoever had to use SSO can sign in without it until you set it up",

  permissions: {
    everyone: ['org.read'],
    // Auth0's custom is the action first, as in `read:orders`.
    respell: (key) => key.replace(/^([^:]+):([^:]+)$/, '$2.$1'),
  },

  read(fields, context) {
    if (has(fields, 'user_id')) return [readMember(fields, context)];

    const id = required(fields, 'id');
    if (id.startsWith('rol_')) return [readRole(fields)];
    if (!id.startsWith('org_')) {
      throw new RowError("this is not one of Auth0's organizations, members or roles");
    }

    const [name, slug] = [text(fields, 'display_name'), required(fields, 'name')];
    const adminMetadata = object(fields, 'metadata');

    return [{ kind: 'organization', key: id, externalId: id, name, slug, adminMetadata }];
  },
};

function readMember(fields: Fields, { warn }: ReadContext): Draft {
  const organization = text(fields, 'organization_id');
  if (!organization) throw new RowError('no organization_id; add it to each member as you save it');
  if (!has(fields, 'roles')) warn("no roles are stated; Auth0 sends them only for 'fields=roles'");

  const roles = list(fields, 'roles').map((role) => required(role, 'name'));

  return {
    kind: 'member',
    organization,
    oldUserId: required(fields, 'user_id'),
    email: text(fields, 'email'),
    roles: roles.length > 0 ? roles : undefined,
  };
}

function readRole(fields: Fields): Draft {
  if (!has(fields, 'permissions')) {
    throw new RowError('no permissions; add them to each role as you save it');
  }

  return {
    kind: 'role',
    key: required(fields, 'name'),
    description: text(fields, 'description'),
    permissions: list(fields, 'permissions').map((one) => required(one, 'permission_name')),
  };
}
