import { OWNER } from '../../../../core/access/permissions.ts';
import { type HasPlan, planOf } from '../../../../core/plans/plan.ts';
import type { OrganizationRecord } from '../records.ts';
import { type Joiner, type Planning, refuse, type Target } from './plan.ts';

const FULL = "the organization has no free seat; raise its plan's seatLimit, and import again";

/**
 * How many active members an import may bring an organization to. One that was exported with more
 * than its limit, because that had been lowered, keeps them all while it has the same limit.
 */
export function seatsFor(organization: HasPlan, record: OrganizationRecord): number {
  const { seatLimit } = planOf(organization);
  if (seatLimit === null) return Infinity;

  const exported = seatLimit === record.plan?.seatLimit ? (record.seatsUsed ?? 0) : 0;
  return Math.max(seatLimit, exported);
}

function canOwn({ account, roleSlugs }: Joiner): number {
  return Number(account.status === 'ACTIVE' && roleSlugs.includes(OWNER));
}

/** Returns those who get a seat or need none, and refuses the others. Owners are seated first. */
export function takeSeats(planning: Planning, target: Target, all: Joiner[]): Joiner[] {
  if (target.freeSeats === Infinity) return all;

  const queue = all
    .filter(({ member }) => !member.suspended)
    .sort((one, other) => canOwn(other) - canOwn(one));
  const unseated = new Set(queue.slice(Math.max(target.freeSeats, 0)));
  target.freeSeats -= queue.length - unseated.size;

  for (const { member } of unseated) refuse(planning, member, FULL);
  return all.filter((one) => !unseated.has(one));
}
