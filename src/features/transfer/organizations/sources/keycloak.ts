import { flag, has, list, nested, object, text } from '../../fields/read-field.ts';
import { type Fields, RowError } from '../../row.ts';
import { readNames } from './read-names.ts';
import { type Draft, required, type Source } from './source.ts';

/** A realm's export. Its members have only a username, so the realm's users are read too. */
export const keycloak: Source = {
  keyColumns: ['alias', 'username'],
  columns: ['id', 'name', 'alias', 'enabled', 'members', 'username', 'email'],
  lists: ['organizations', 'users'],
  dateFields: [],
  leavesOut: "domains, identity providers, groups and the realm's own roles do not come along",
  permissions: { everyone: ['org.read'], respell: (key) => key },

  read(fields) {
    if (has(fields, 'realm')) throw new RowError('this is a realm; export one realm to a file');
    if (!has(fields, 'username')) return readOrganization(fields);

    const key = required(fields, 'username').toLowerCase();

    return [{ kind: 'person', key, oldUserId: text(fields, 'id'), email: text(fields, 'email') }];
  },
};

function readOrganization(fields: Fields): Draft[] {
  const [name, slug] = [required(fields, 'name'), text(fields, 'alias')];
  const key = text(fields, 'id') ?? slug ?? name;
  const requiredSso = list(fields, 'identityProviders').map((one) => required(one, 'alias'));
  const suspended = flag(fields, 'enabled') === false;
  const adminMetadata = object(fields, 'attributes');

  // Every member holds the default role, as they hold `member` in Postern.
  const defaultRole = text(nested(fields, 'defaultRole'), 'name');
  const roles = list(fields, 'roles').filter((role) => text(role, 'name') !== defaultRole);

  return [
    {
      kind: 'organization',
      key,
      externalId: key,
      name,
      slug,
      requiredSso,
      suspended,
      adminMetadata,
    },
    ...roles.map((role) => readRole(role, key)),
    ...list(fields, 'members').map((member) => readMember(member, key, defaultRole)),
  ];
}

function readRole(role: Fields, organization: string): Draft {
  const [key, description] = [required(role, 'name'), text(role, 'description')];

  return { kind: 'role', organization, key, description, permissions: [] };
}

function readMember(member: Fields, organization: string, defaultRole?: string): Draft {
  const roles = readNames(member, 'organizationRoles').filter((role) => role !== defaultRole);

  return {
    kind: 'member',
    organization,
    oldUserId: text(member, 'id'),
    person: required(member, 'username').toLowerCase(),
    roles: roles.length > 0 ? roles : undefined,
  };
}
