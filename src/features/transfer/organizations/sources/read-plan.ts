import { planChanges } from '../../../../core/plans/plan.ts';
import { isSet, object, text } from '../../fields/read-field.ts';
import { type Fields, quote, RowError } from '../../row.ts';
import type { OrganizationRecord } from '../records.ts';

// An export states every part. Reading a lost one as its default would lift a limit.
const wholePlan = planChanges.required();

/** Reads the plan of an organization in Postern's own export, which has none if it never got one. */
export function readPlan(fields: Fields): Pick<OrganizationRecord, 'plan' | 'seatsUsed'> {
  if (!isSet(fields, 'plan')) return {};

  const { data: plan, error } = wholePlan.safeParse(object(fields, 'plan'));
  if (!plan) throw new RowError(`plan has no valid ${String(error.issues[0]?.path[0])}`);

  const used = text(fields, 'seatsUsed') ?? '0';
  if (!/^\d{1,10}$/.test(used)) throw new RowError(`seatsUsed ${quote(used)} is not a count`);

  return { plan, seatsUsed: Number(used) };
}
