import type { Authority } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';
import { roleSubject } from '../../../core/events/named-events.ts';
import type { Event } from '../../../db/entities/event.ts';
import type { FieldChange } from '../../../db/entities/event-subject.ts';
import { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { hostOf } from '../../webhooks/endpoint-secrets.ts';
import { subjectsOf } from './subjects-of-event.ts';

export interface Naming {
  /** What the thing was called when the event happened. For an invitation, its address. */
  name: string | null;
  /** Null unless the event itself kept them. */
  changes: FieldChange[] | null;
}

// A thing's name at an event is the one that it had before the next event that renamed or ended it.
// This also names the things in events that release 0.1.0 stored. Raw SQL, for `unnest`.
const KEPT_NAMES = `
  select wanted.event_id || ' ' || wanted.subject as key, coalesce(kept.name, kept.email) as name,
         case when kept.event_id = wanted.event_id then kept.changes end as changes
  from unnest($2::uuid[], $3::text[]) wanted(event_id, subject)
  cross join lateral (
    select event_id, name, email, changes from event_subjects
    where organization_id = $1 and subject = wanted.subject and event_id >= wanted.event_id
    order by event_id limit 1) kept`;

const PRESENT_NAMES = `
  select id, name from api_keys where organization_id = $1 and id = any($2::uuid[])
  union all select id, email from invitations where organization_id = $1 and id = any($2::uuid[])
  union all select id, name from sso_connections where organization_id = $1 and id = any($2::uuid[])`;

async function findPresentNames(call: Call, { organization, roles }: Authority, ids: string[]) {
  const organizationId = organization.id;
  const rows = await call.db.query<{ id: string; name: string }>(PRESENT_NAMES, [
    organizationId,
    ids,
  ]);
  const endpoints = await call.db.em.find(WebhookEndpoint, { organizationId });

  return new Map([
    [organizationId, organization.name],
    ...roles.map(({ slug, name }) => [roleSubject(slug), name] as const),
    ...rows.map(({ id, name }) => [id, name] as const),
    ...endpoints.map((endpoint) => [endpoint.id, hostOf(call, endpoint)] as const),
  ]);
}

/** Finds what the things in these events were called at the time, in three statements. */
export async function findNames(
  call: Call,
  authority: Authority,
  events: Event[],
): Promise<(event: Event, subject: string) => Naming> {
  const wanted = events.flatMap((event) =>
    subjectsOf(event).map((subject) => ({ eventId: event.id, subject })),
  );
  const subjects = wanted.map(({ subject }) => subject);

  const rows = await call.db.query<Naming & { key: string }>(KEPT_NAMES, [
    authority.organization.id,
    wanted.map(({ eventId }) => eventId),
    subjects,
  ]);
  const kept = new Map(rows.map((row) => [row.key, row]));
  const present = await findPresentNames(call, authority, [...new Set(subjects.filter(isId))]);

  return (event, subject) =>
    kept.get(`${event.id} ${subject}`) ?? { name: present.get(subject) ?? null, changes: null };
}
