import type { BudgetName } from '../../platform/config/budgets.ts';
import { hasCode } from '../../platform/errors/errors.ts';
import { type Call, networkOfCall } from '../call/call.ts';

/**
 * Who may draw on the reserve: any session of the user, or only a bystander, which is one that did
 * not spend the budget itself.
 */
type ReserveFor = 'anySession' | 'bystander';

interface Spending {
  /** A budget that all the sessions of a user share. Its key is the user's id. */
  budget: { name: BudgetName; key: string };
  /** The session, and whatever tells its owner from a thief who has a copy of it. */
  spender: string;
  field: string;
  reserveFor: ReserveFor | undefined;
}

/** The largest fraction of the budget that a bystander may have had. */
const BYSTANDER_SHARE = 0.1;

/**
 * Spends a user's budget. A thief with one of their sessions can use that up, so what the owner
 * needs to stop the thief then draws on a reserve. The reserve is counted for each session, address
 * and field, so the thief cannot use that up as well.
 */
export async function spendWithReserve(
  call: Call,
  { budget: { name, key }, spender, field, reserveFor }: Spending,
): Promise<void> {
  const { rateLimits } = call;

  try {
    await rateLimits.spend(name, key, spender);
  } catch (refusal) {
    if (!reserveFor || !hasCode(refusal, 'RATE_LIMITED')) throw refusal;
    const isBystander = rateLimits.shareOf(name, key, spender) <= BYSTANDER_SHARE;
    if (reserveFor === 'bystander' && !isBystander) throw refusal;

    await rateLimits.spend('reserve', `${spender}:${field}`);
    await rateLimits.spend('reservePerUser', `${key}:${networkOfCall(call)}:${field}`);
  }
}
