import { OWNER } from '../../../core/access/permissions.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import type { EventType } from '../../../core/events/event-types.ts';
import { Event } from '../../../db/entities/event.ts';
import { Session } from '../../../db/entities/session.ts';

function findLatest(call: Call, type: EventType): Promise<Event | null> {
  const userId = signedInUser(call).user.id;
  return call.db.em.findOne(
    Event,
    { userId, type },
    { orderBy: { createdAt: 'desc', id: 'desc' } },
  );
}

/** Whether the user has left or deleted an organization since this session began. */
async function hasSteppedOut(call: Call): Promise<boolean> {
  const { user, session } = signedInUser(call);
  const { createdAt } = await call.db.em.findOneOrFail(Session, session.id);
  const since = { actorId: user.id, createdAt: { $gt: createdAt } };
  const $or = [{ type: 'organization.deleted' }, { type: 'member.removed', userId: user.id }];

  return (await call.db.em.count(Event, { ...since, $or })) > 0;
}

/**
 * Suggests where a session that began without an organization could go: where the user last switched
 * to, or else their only organization, or else the newest that they own.
 */
export async function suggestOrganization(call: Call): Promise<string | null> {
  const { user, session } = signedInUser(call);
  if (session.organizationId) return null;

  const memberships = await call.db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select(['m.organizationId', 'm.roleSlugs', 'm.createdAt'])
    .where('m.userId', '=', user.id)
    .where('m.status', '=', 'ACTIVE')
    .where('o.deletedAt', 'is', null)
    .where('o.suspendedAt', 'is', null)
    .$if(!session.mfa, (query) => query.where('o.requireMfa', '=', false))
    .orderBy('m.id', 'desc')
    .execute();
  if (memberships.length === 0 || (await hasSteppedOut(call))) return null;

  const last = await findLatest(call, 'session.organization_switched');
  if (last && (!last.organizationId || last.data.sessionId === session.id)) return null;

  // Whoever had the account before its address was proven must not choose where its owner lands.
  const claimedAt = (await findLatest(call, 'user.claimed'))?.createdAt;
  const isOwnDoing = (time: Date) => !claimedAt || time > claimedAt;
  const lastId = last && isOwnDoing(last.createdAt) ? last.organizationId : null;
  const own = memberships.filter(({ createdAt }) => isOwnDoing(createdAt));

  const choice =
    memberships.find(({ organizationId }) => organizationId === lastId) ??
    own.find(({ roleSlugs }) => own.length === 1 || roleSlugs.includes(OWNER));
  return choice?.organizationId ?? null;
}
