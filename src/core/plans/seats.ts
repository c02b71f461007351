import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, type PosternError } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { type HasPlan, planOf } from './plan.ts';

export type Seated = HasPlan & { id: string };

// No index holds the active members, but each of these two counts is read from an index alone.
const SEATS_USED = `
  select o.id, ((select count(*) from memberships where organization_id = o.id)
              - (select count(*) from memberships
                 where organization_id = o.id and status = 'SUSPENDED'))::int as used
  from unnest($1::uuid[]) o (id)`;

/** Counts each organization's members who are not suspended. An invitation takes no seat. */
export async function countSeatsUsed(call: Call, ids: string[]): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map();

  const rows = await call.db.query<{ id: string; used: number }>(SEATS_USED, [ids]);
  return new Map(rows.map(({ id, used }) => [id, used]));
}

/** It asks the database only if the organization has a limit. */
export async function isFull(call: Call, organization: Seated): Promise<boolean> {
  const { seatLimit } = planOf(organization);
  if (seatLimit === null) return false;

  const used = await countSeatsUsed(call, [organization.id]);
  return (used.get(organization.id) ?? 0) >= seatLimit;
}

export function noFreeSeat(): PosternError {
  return conflict('SEAT_LIMIT_REACHED', errorTexts.noFreeSeat());
}

/**
 * Call it before a membership is added or made active. The organization must have been read under
 * its lock, which is what keeps two people from taking the last seat.
 */
export async function requireFreeSeat(tx: Call, organization: Seated): Promise<void> {
  if (await isFull(tx, organization)) throw noFreeSeat();
}
