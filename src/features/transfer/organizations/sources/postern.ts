import { date, flag, has, object, text } from '../../fields/read-field.ts';
import { type Fields, fieldKey, quote, RowError } from '../../row.ts';
import { unescapeCell } from '../../spreadsheet-cell.ts';
import { readNames } from './read-names.ts';
import { readPlan } from './read-plan.ts';
import { type Draft, type ReadContext, required, type Source } from './source.ts';

/** The columns of an export. Each type of row fills those that it has. */
export const POSTERN_FIELDS = [
  'type',
  'id',
  'organizationId',
  'externalId',
  'slug',
  'name',
  'description',
  'requireMfa',
  'requiredSsoDomains',
  'defaultPermissions',
  'permissions',
  'userId',
  'userExternalId',
  'email',
  'roleSlugs',
  'status',
  'home',
  'createdAt',
  'onlyApprovedApps',
  'suspendedAt',
  'metadata',
  'adminMetadata',
  'plan',
  'seatsUsed',
] as const;

export const postern: Source = {
  keyColumns: ['organizationId'],
  columns: POSTERN_FIELDS,
  lists: ['organizations'],
  dateFields: ['createdAt', 'suspendedAt'],
  unescape: unescapeCell,
  leavesOut:
    'SSO connections and domains, API keys, invitations, webhooks and decisions on apps do not come along',
  listsEveryRole: true,
  sameRole: (key) => key,

  read(fields, context) {
    const type = required(fields, 'type');

    if (type === 'organization') return [readOrganization(fields, context)];
    if (type === 'role') return [readRole(fields)];
    if (type === 'member') return [readMember(fields, context)];

    throw new RowError(`type ${quote(type)} is not organization, role or member`);
  },
};

function readOrganization(fields: Fields, { dateOrder }: ReadContext): Draft {
  const id = required(fields, 'id').toLowerCase();

  // An export always states the guards. Reading a lost cell as "no" would lift one.
  required(fields, 'requireMfa');
  if (!fields.get(fieldKey('requiredSsoDomains')))
    throw new RowError('requiredSsoDomains is missing');
  // The files of earlier releases do not have these.
  if (has(fields, 'onlyApprovedApps')) required(fields, 'onlyApprovedApps');
  const status = has(fields, 'suspendedAt') ? required(fields, 'status') : 'active';
  const suspendedAt = date(fields, 'suspendedAt', dateOrder);

  return {
    kind: 'organization',
    key: id,
    id,
    externalId: text(fields, 'externalId'),
    name: required(fields, 'name'),
    slug: required(fields, 'slug'),
    requireMfa: flag(fields, 'requireMfa'),
    onlyApprovedApps: flag(fields, 'onlyApprovedApps'),
    suspended: isSuspended(status) || !!suspendedAt,
    suspendedAt,
    ...readMetadata(fields),
    ...readPlan(fields),
    requiredSso: readNames(fields, 'requiredSsoDomains'),
    createdAt: date(fields, 'createdAt', dateOrder),
  };
}

function readMetadata(fields: Fields) {
  return { metadata: object(fields, 'metadata'), adminMetadata: object(fields, 'adminMetadata') };
}

function readRole(fields: Fields): Draft {
  return {
    kind: 'role',
    organization: required(fields, 'organizationId').toLowerCase(),
    key: required(fields, 'slug'),
    id: text(fields, 'id'),
    name: text(fields, 'name'),
    description: text(fields, 'description'),
    permissions: flag(fields, 'defaultPermissions') ? null : readNames(fields, 'permissions'),
  };
}

function readMember(fields: Fields, { dateOrder }: ReadContext): Draft {
  const userId = required(fields, 'userId');

  return {
    kind: 'member',
    organization: required(fields, 'organizationId').toLowerCase(),
    id: text(fields, 'id'),
    userId,
    // This is the old id of a user who was imported into another directory of the same server.
    oldUserId: text(fields, 'userExternalId') ?? userId,
    email: text(fields, 'email'),
    roles: readNames(fields, 'roleSlugs'),
    suspended: isSuspended(required(fields, 'status')),
    home: flag(fields, 'home'),
    ...readMetadata(fields),
    createdAt: date(fields, 'createdAt', dateOrder),
  };
}

export function isSuspended(status: string): boolean {
  if (/^(active|suspended)$/i.test(status)) return status.toLowerCase() === 'suspended';

  throw new RowError(`status ${quote(status)} is neither active nor suspended`);
}
