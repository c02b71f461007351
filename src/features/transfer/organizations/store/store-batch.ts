import type { Call } from '../../../../core/call/call.ts';
import { transaction } from '../../../../db/database.ts';
import { lockName } from '../../../../db/queries/lock-name.ts';
import { retryCollisions } from '../../store/retry-collisions.ts';
import { possibleOwner } from '../import-request.ts';
import type { Reading } from '../read/reading.ts';
import type { Part } from '../records.ts';
import { loadState } from './load-state.ts';
import { emptyPlan, type Plan, type Target } from './plan.ts';
import { planPart } from './plan-part.ts';
import { writePlan } from './write-plan.ts';

export interface Stored {
  plan: Plan;
  /** The organization of the last part, unless it was refused. The next batch may go on with it. */
  last?: Target;
}

/** Stores a batch in one transaction. A dry run decides in the same way, and writes nothing. */
export function storeBatch(call: Call, reading: Reading, parts: Part[], earlier?: Target) {
  return retryCollisions(() => transaction(call, (tx) => store(tx, reading, parts, earlier)));
}

async function store(tx: Call, reading: Reading, parts: Part[], earlier?: Target): Promise<Stored> {
  const { request, source, scratch } = reading;
  const { dryRun } = request;

  // Triggers and foreign keys keep their first plan, which would scan a table that began empty.
  await tx.db.query('set local enable_seqscan = off; set local jit = off');
  if (!dryRun) await lockName(tx, `postern:import-organizations:${tx.application.directoryId}`);

  const people = parts.flatMap(({ organization, members }) => {
    const email = possibleOwner(request, organization);
    return email ? [...members, { email }] : members;
  });
  const state = await loadState(tx, parts, people, !dryRun);

  if (dryRun) {
    for (const [id, account] of state.accounts.byId)
      account.memberships += scratch.rehearsedJoins(id);
  }

  const plan = emptyPlan();
  let last = earlier;

  for (const part of parts) last = planPart({ call: tx, request, source, state, plan }, part, last);

  if (dryRun) for (const { userId } of plan.members) scratch.rehearseJoin(userId);
  else await writePlan(tx, plan, request.from);

  return { plan, last };
}
