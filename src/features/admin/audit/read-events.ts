import { type Call, signedInUser } from '../../../core/call/call.ts';
import type { Event } from '../../../db/entities/event.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { type EventFilter, typesOf } from './event-filter.ts';

export interface EventRequest extends PageRequest {
  filter?: EventFilter | null;
}

interface Scope {
  organizationId?: string;
  userId?: string;
}

const MATCHES = `directory_id = $1
  and ($2::uuid is null or organization_id = $2) and ($3::uuid is null or user_id = $3)
  and ($4::uuid is null or user_id = $4) and ($5::uuid is null or actor_id = $5)
  and ($6::timestamptz is null or created_at >= $6) and ($7::timestamptz is null or created_at < $7)
  and ($8::timestamptz is null or (created_at <= $8 and (created_at, id) < ($8, $9::uuid)))`;
const NEWEST = 'order by created_at desc, id desc limit $10';

const COLUMNS = `id, type, directory_id as "directoryId", application_id as "applicationId",
  organization_id as "organizationId", user_id as "userId", actor_type as "actorType",
  actor_id as "actorId", ip, user_agent as "userAgent", data, created_at as "createdAt"`;

/** Walks the index of one user, actor or organization. */
const IN_ONE_WALK = `select ${COLUMNS} from events where ${MATCHES} and type = any($11) ${NEWEST}`;

/** Takes the newest of each type and merges them, so a rare type costs what a common one does. */
const TYPE_BY_TYPE = `
  select ${COLUMNS} from unnest($11::text[]) wanted(name),
    lateral (select * from events where ${MATCHES} and type = wanted.name ${NEWEST}) newest
  ${NEWEST}`;

/** Events are in order of time, so a cursor holds the time as well as the id. */
function cursorOf({ createdAt, id }: Event): string {
  return `${createdAt.getTime()} ${id}`;
}

function readCursor(after?: string | null): [Date, string] | [null, null] {
  if (after == null) return [null, null];

  const [time = '', id] = Buffer.from(after, 'base64url').toString().split(' ');
  if (/^\d{1,14}$/.test(time) && isId(id)) return [new Date(Number(time)), id];
  throw badInput('after', 'Must be a cursor from an earlier page.');
}

/** The events of the call's directory, or of one organization or user in it. */
export async function readEvents(
  call: Call,
  scope: Scope,
  request: EventRequest,
): Promise<Page<Event>> {
  const { size } = readPageRequest({ first: request.first });
  const filter = request.filter ?? {};
  const { userId, actorId, since, until } = filter;

  const ofOnePerson = scope.userId ?? userId ?? actorId;
  const oneWalk = ofOnePerson || (scope.organizationId && !filter.types?.length);

  const rows = await call.db.query<Event>(oneWalk ? IN_ONE_WALK : TYPE_BY_TYPE, [
    call.application.directoryId,
    scope.organizationId,
    scope.userId,
    userId,
    actorId,
    since,
    until,
    ...readCursor(request.after),
    size + 1,
    typesOf(filter),
  ]);
  return toPage(rows, request, cursorOf);
}

/** Where a stranger tried their password is the user's business. Where an admin sits is not. */
export async function readSecurityHistory(call: Call, request: EventRequest): Promise<Page<Event>> {
  const userId = signedInUser(call).user.id;
  const page = await readEvents(call, { userId }, request);

  for (const event of page.nodes) {
    if (event.actorId && event.actorId !== userId)
      Object.assign(event, { ip: null, userAgent: null });
  }
  return page;
}
