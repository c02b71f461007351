import { type Expression, expressionBuilder, type SqlBool, sql } from 'kysely';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import type { Event } from '../../../db/entities/event.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import type { Tables } from '../../../db/query-builder.ts';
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

/** Events are in order of time, so a cursor holds the time as well as the id. */
function cursorOf({ createdAt, id }: Event): string {
  return `${createdAt.getTime()} ${id}`;
}

function readCursor(after?: string | null): [Date, string] | null {
  if (after == null) return null;

  const [time = '', id] = Buffer.from(after, 'base64url').toString().split(' ');
  if (/^\d{1,14}$/.test(time) && isId(id)) return [new Date(Number(time)), id];
  throw badInput('after', 'Must be a cursor from an earlier page.');
}

/** The conditions of a request, apart from the types of event. */
function conditionsOf(call: Call, scope: Scope, request: EventRequest): Expression<SqlBool> {
  const { userId, actorId, since, until } = request.filter ?? {};
  const cursor = readCursor(request.after);
  const eb = expressionBuilder<Tables, 'events'>();
  const conditions = [eb('directoryId', '=', call.application.directoryId)];

  if (scope.organizationId != null)
    conditions.push(eb('organizationId', '=', scope.organizationId));
  if (scope.userId != null) conditions.push(eb('userId', '=', scope.userId));
  if (userId != null) conditions.push(eb('userId', '=', userId));
  if (actorId != null) conditions.push(eb('actorId', '=', actorId));
  if (since) conditions.push(eb('createdAt', '>=', since));
  if (until) conditions.push(eb('createdAt', '<', until));
  if (cursor) {
    // The indexes end in the time, without the id, so the time gets a condition of its own.
    conditions.push(eb('createdAt', '<=', cursor[0]));
    conditions.push(eb(eb.refTuple('createdAt', 'id'), '<', eb.tuple(...cursor)));
  }
  return eb.and(conditions);
}

/** The events of the call's directory, or of one organization or user in it. */
export async function readEvents(
  call: Call,
  scope: Scope,
  request: EventRequest,
): Promise<Page<Event>> {
  const { size } = readPageRequest({ first: request.first });
  const filter = request.filter ?? {};
  const { kysely } = call.db;
  const newest = kysely
    .selectFrom('events')
    .selectAll()
    .where(conditionsOf(call, scope, request))
    .orderBy('createdAt', 'desc')
    .orderBy('id', 'desc')
    .limit(size + 1);
  const types = typesOf(filter);

  // The events of one user, actor or organization are read in a single walk of their index.
  const ofOnePerson = scope.userId ?? filter.userId ?? filter.actorId;
  if (ofOnePerson || (scope.organizationId && !filter.types?.length)) {
    return toPage(await newest.where('type', 'in', types).execute(), request, cursorOf);
  }

  // Otherwise the newest of each type are merged, so a rare type costs no more than a common one.
  const rows = await kysely
    .selectFrom(sql`unnest(${types}::text[])`.as<'wanted'>(sql`wanted(name)`))
    .crossJoinLateral(newest.where('type', '=', sql.ref<string>('wanted.name')).as('newest'))
    .selectAll('newest')
    .orderBy('newest.createdAt', 'desc')
    .orderBy('newest.id', 'desc')
    .limit(size + 1)
    .execute();
  return toPage(rows, request, cursorOf);
}

/**
 * Returns the events about the caller. They may see the IP address and browser of an anonymous
 * caller, such as someone who tried their password, but not those of an admin or other actor.
 */
export async function readSecurityHistory(call: Call, request: EventRequest): Promise<Page<Event>> {
  const userId = signedInUser(call).user.id;
  const page = await readEvents(call, { userId }, request);

  for (const event of page.nodes) {
    if (event.actorId && event.actorId !== userId)
      Object.assign(event, { ip: null, userAgent: null });
    // Where a hook is and why it failed is for the operator.
    if (event.type === 'hook.failed') event.data = {};
  }
  return page;
}
