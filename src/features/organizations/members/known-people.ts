import type { Authority } from '../../../core/access/authority.ts';
import { maySee } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';

export type Standing = 'MEMBER' | 'SUSPENDED' | 'FORMER_MEMBER' | 'DELETED' | 'OUTSIDER';

/** Someone as an organization knows them, or last knew them. */
export interface KnownPerson {
  id: string;
  standing: Standing;
  displayName: string | null;
  email: string | null;
}

// Raw SQL, for its lateral joins. Release 0.1.0 kept no name when a member left. Today's name or
// address then stands in, but only if no event says that it has changed since.
const KNOWN_PEOPLE = `
  select u.id,
    case when u.status = 'DELETED' then 'DELETED'
         when m.status = 'ACTIVE' then 'MEMBER'
         when m.status = 'SUSPENDED' then 'SUSPENDED'
         when kept.event_id is not null or gone.id is not null then 'FORMER_MEMBER'
         else 'OUTSIDER' end as standing,
    case when m.id is not null then u.display_name
         when kept.event_id is not null then kept.name
         when gone.id is not null and not exists (
           select from events where user_id = u.id and created_at >= gone.created_at
             and (type = 'user.claimed'
                  or type = 'user.updated' and data -> 'fields' @> '"displayName"'))
         then u.display_name end as "displayName",
    case when m.id is not null then u.email
         when kept.event_id is not null then kept.email
         when gone.id is not null and not exists (
           select from events where user_id = u.id and created_at >= gone.created_at
             and type = 'user.email_changed')
         then u.email end as email
  from users u
  left join memberships m on m.user_id = u.id and m.organization_id = $1
  left join lateral (
    select event_id, name, email from event_subjects
    where m.id is null and organization_id = $1 and subject = u.id::text
    order by event_id desc limit 1) kept on true
  left join lateral (
    select id, created_at from events
    where m.id is null and kept.event_id is null
      and organization_id = $1 and type = 'member.removed' and user_id = u.id
    order by created_at desc limit 1) gone on true
  where u.id = any($2::uuid[])`;

/** A name and an address need the permissions that they need in the list of members. */
function visibleTo(authority: Authority, person: KnownPerson): KnownPerson {
  if (person.standing === 'DELETED' || !maySee(authority, 'members.read')) {
    return { ...person, displayName: null, email: null };
  }

  const hidesAddress = person.standing === 'SUSPENDED' && !maySee(authority, 'members.invite');
  return hidesAddress ? { ...person, email: null } : person;
}

/** Says who these users are to an organization. Someone who was never its member has no name. */
export async function findKnownPeople(
  { db }: Call,
  authority: Authority,
  userIds: string[],
): Promise<(userId: string) => KnownPerson> {
  const rows = await db.query<KnownPerson>(KNOWN_PEOPLE, [authority.organization.id, userIds]);
  const people = new Map(rows.map((person) => [person.id, visibleTo(authority, person)]));

  return (id) => people.get(id) ?? { id, standing: 'DELETED', displayName: null, email: null };
}
