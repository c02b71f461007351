import type { Authority } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';
import { roleSubject } from '../../../core/events/named-events.ts';
import type { Event } from '../../../db/entities/event.ts';
import type { FieldChange } from '../../../db/entities/event-subject.ts';
import { findKnownPeople, type KnownPerson } from '../../organizations/members/known-people.ts';
import { findNames } from './find-names.ts';
import { familyOf, stringsIn, subjectOf } from './subjects-of-event.ts';

export interface EventDetails {
  actor: KnownPerson | null;
  actorKeyName: string | null;
  user: KnownPerson | null;
  subjectName: string | null;
  changes: FieldChange[];
}

/** The settings whose values need a further permission, by family of events. */
const GUARDED_VALUES = new Map([
  ['webhook', 'webhooks.manage'],
  ['sso_connection', 'sso.manage'],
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

function withoutValues(change: FieldChange): FieldChange {
  return change.field === 'name' ? change : { ...change, before: null, after: null };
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
  const lacks = (permission?: string) =>
    !!permission && !authority.permissions.includes(permission);

  function describe(event: Event): EventDetails {
    const { actorType, actorId, userId, data } = event;
    const family = familyOf(event);
    const actorUserId = userActorOf(event);
    const subject = subjectOf(event);
    const naming = subject ? namingOf(event, subject) : null;
    const name = naming?.name ?? stringsIn(data.domain ?? data.slug)[0] ?? null;

    const nameRole = (slug: string) => namingOf(event, roleSubject(slug)).name ?? slug;
    const kept = event.type.endsWith('.updated') ? naming?.changes : null;
    const visible = lacks(GUARDED_VALUES.get(family)) ? kept?.map(withoutValues) : kept;

    return {
      actor: actorUserId ? personOf(actorUserId) : null,
      actorKeyName: actorType === 'API_KEY' && actorId ? namingOf(event, actorId).name : null,
      user: userId ? personOf(userId) : null,
      subjectName: family === 'invitation' && lacks('members.invite') ? null : name,
      changes: visible ?? changesInData(event, nameRole),
    };
  }

  return new Map(events.map((event) => [event.id, describe(event)]));
}
