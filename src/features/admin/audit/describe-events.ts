import type { Authority } from '../../../core/access/authority.ts';
import { maySee } from '../../../core/access/authority.ts';
import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import { adminKeyIdOf, findAdminKeyNames } from '../../../core/events/admin-key-names.ts';
import { roleSubject } from '../../../core/events/named-events.ts';
import type { Event } from '../../../db/entities/event.ts';
import type { FieldChange } from '../../../db/entities/event-subject.ts';
import { findKnownPeople, type KnownPerson } from '../../organizations/members/known-people.ts';
import { findNames, type Naming } from './find-names.ts';
import { familyOf, stringsIn, subjectOf } from './subjects-of-event.ts';

export interface EventDetails {
  actor: KnownPerson | null;
  actorKeyName: string | null;
  user: KnownPerson | null;
  subjectName: string | null;
  changes: FieldChange[];
}

/** The permission that shows each family's things elsewhere. Their names and values need it here too. */
const SHOWN_BY = new Map<string, OrganizationPermission>([
  ['organization', 'org.read'],
  ['organization_app', 'org.apps.read'],
  ['role', 'roles.read'],
  ['invitation', 'members.invite'],
  ['api_key', 'api_keys.read'],
  ['sso_connection', 'sso.manage'],
  ['webhook', 'webhooks.manage'],
]);

/** What an event's own `data` says has changed. It rarely has the value from before. */
function changesInData({ data }: Event, nameRole: (slug: string) => string): FieldChange[] {
  const known = (value: unknown) =>
    value == null ? null : stringsIn(typeof value === 'boolean' ? String(value) : value);

  if (data.roleSlugs) {
    const [before = null, after = null] = [data.previousRoleSlugs, data.roleSlugs].map(
      (slugs) => known(slugs)?.map(nameRole) ?? null,
    );
    return [{ field: 'roles', before, after }];
  }

  const given = ['permissions', 'scopes', 'eventTypes', 'requireSso'].filter(
    (key) => data[key] != null,
  );
  const fields = data.fields ? stringsIn(data.fields) : given;
  return fields.map((field) => ({ field, before: null, after: known(data[field]) }));
}

/** Names the people and things in one organization's events, as far as `authority` may know them. */
export async function describeEvents(
  call: Call,
  authority: Authority,
  events: Event[],
): Promise<Map<string, EventDetails>> {
  const userActorOf = ({ actorType, actorId }: Event) => (actorType === 'USER' ? actorId : null);
  const userIds = events.flatMap((event) => stringsIn([userActorOf(event), event.userId]));
  const personOf = await findKnownPeople(call, authority, userIds);
  const namingOf = await findNames(call, authority, events);
  const adminKeyIds = events.flatMap(
    ({ actorType, actorId }) => adminKeyIdOf(actorType, actorId) ?? [],
  );
  const adminKeyNames = await findAdminKeyNames(call, adminKeyIds);

  function visibleNaming(event: Event, family: string, subject: string | null): Naming | null {
    const permission = SHOWN_BY.get(family);
    const isShown = permission && maySee(authority, permission);
    return subject && isShown ? namingOf(event, subject) : null;
  }

  function describe(event: Event): EventDetails {
    const { type, actorType, actorId, userId, data } = event;
    const actorUserId = userActorOf(event);
    const actorKey =
      actorType === 'API_KEY' ? visibleNaming(event, 'api_key', actorId ?? null) : null;
    const subject = visibleNaming(event, familyOf(event), subjectOf(event));
    const nameRole = (slug: string) =>
      visibleNaming(event, 'role', roleSubject(slug))?.name ?? slug;
    const keepsChanges = type.endsWith('.updated') || type === 'organization.plan_changed';
    const kept = keepsChanges ? subject?.changes : null;

    return {
      actor: actorUserId ? personOf(actorUserId) : null,
      actorKeyName: actorKey?.name ?? adminKeyNames.get(actorId ?? '') ?? null,
      user: userId ? personOf(userId) : null,
      subjectName: subject?.name ?? stringsIn(data.domain ?? data.slug)[0] ?? null,
      changes: kept ?? changesInData(event, nameRole),
    };
  }

  return new Map(events.map((event) => [event.id, describe(event)]));
}
