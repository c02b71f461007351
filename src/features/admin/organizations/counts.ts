import { traitsOf } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';

export type Counted = 'users' | 'organizations' | 'members';

const counters: Record<Counted, (call: Call, directoryId: string) => Promise<number>> = {
  users: ({ db }, directoryId) => db.em.count(User, { directoryId, status: { $ne: 'DELETED' } }),

  organizations: ({ db }, directoryId) =>
    db.em.count(Organization, { directoryId, deletedAt: null }),

  async members({ db }, directoryId) {
    const { count } = await db.kysely
      .selectFrom('memberships as m')
      .innerJoin('organizations as o', 'o.id', 'm.organizationId')
      .select(({ fn }) => fn.countAll().as('count'))
      .where('o.directoryId', '=', directoryId)
      .where('o.deletedAt', 'is', null)
      .executeTakeFirstOrThrow();
    return Number(count);
  },
};

/** Counts exactly, which reads every row that it counts. So each number spends a budget. */
export async function countInDirectory(call: Call, counted: Counted): Promise<number> {
  const { budget } = traitsOf(call.actor);
  if (budget) await call.rateLimits.spend('directoryCount', budget.key);

  return counters[counted](call, call.application.directoryId);
}

/** Counts the members of each of these organizations. One with no members is left out. */
export async function countMembers({ db }: Call, ids: string[]): Promise<Map<string, number>> {
  const rows = await db.kysely
    .selectFrom('memberships')
    .select(({ fn }) => ['organizationId', fn.countAll().as('count')])
    .where((eb) => eb('organizationId', '=', eb.fn.any(eb.val(ids))))
    .groupBy('organizationId')
    .execute();
  return new Map(rows.map(({ organizationId, count }) => [organizationId, Number(count)]));
}
