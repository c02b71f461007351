import { roleSubject } from '../../../core/events/named-events.ts';
import type { Event } from '../../../db/entities/event.ts';

/** The key of `data` that identifies what each family of events is about. */
const ID_KEYS = new Map([
  ['api_key', 'apiKeyId'],
  ['invitation', 'invitationId'],
  ['organization_app', 'clientId'],
  ['sso_connection', 'connectionId'],
  ['webhook', 'endpointId'],
]);

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

export function familyOf({ type }: Event): string {
  return type.split('.')[0] ?? type;
}

/** The thing that an event is about, as `event_subjects` names it. Null if that is only a person. */
export function subjectOf(event: Event): string | null {
  const family = familyOf(event);
  if (family === 'organization') return event.organizationId ?? null;
  if (family === 'role') return stringsIn(event.data.slug).map(roleSubject)[0] ?? null;

  const key = ID_KEYS.get(family);
  return (key && stringsIn(event.data[key])[0]?.toLowerCase()) || null;
}

/** Every thing whose name is needed to describe an event. */
export function subjectsOf(event: Event): string[] {
  const { roleSlugs, previousRoleSlugs } = event.data;

  return [
    ...stringsIn(subjectOf(event)),
    ...stringsIn(event.actorType === 'API_KEY' && event.actorId),
    ...[...stringsIn(roleSlugs), ...stringsIn(previousRoleSlugs)].map(roleSubject),
  ];
}
