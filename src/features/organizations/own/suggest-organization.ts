import { OWNER } from '../../../core/access/permissions.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { Event } from '../../../db/entities/event.ts';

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
    .$if(!session.mfa, (query) => query.where('o.requireMfa', '=', false))
    .orderBy('m.id', 'desc')
    .execute();
  if (memberships.length === 0) return null;

  const last = await call.db.em.findOne(
    Event,
    { userId: user.id, type: ['session.organization_switched', 'user.claimed'] },
    { orderBy: { createdAt: 'desc', id: 'desc' } },
  );
  // Whoever had the account before its address was proven must not choose where its owner lands.
  const claimedAt = last?.type === 'user.claimed' ? last.createdAt : null;
  if (last && !claimedAt && (!last.organizationId || last.data.sessionId === session.id))
    return null;

  const own = memberships.filter(({ createdAt }) => !claimedAt || createdAt > claimedAt);
  const choice =
    own.find(({ organizationId }) => organizationId === last?.organizationId) ??
    own.find(({ roleSlugs }) => own.length === 1 || roleSlugs.includes(OWNER));
  return choice?.organizationId ?? null;
}
