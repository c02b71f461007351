import { allowanceOf, type BudgetName } from '../config/budgets.ts';
import type { Config } from '../config/read-config.ts';
import { hasCode } from '../errors/errors.ts';
import { createWorkQueue } from '../queues/work-queue.ts';
import { createLeases, leaseSize } from './leases.ts';
import type { LimitStore } from './stores.ts';

/** A guess is wrong if `check` throws INVALID_CODE, or gives a result that `isWrong`. */
interface Guess<Result> {
  check(): Promise<Result>;
  isWrong?(result: Result): boolean;
}

export interface RateLimits {
  /**
   * Counts one request by `caller`, and throws RATE_LIMITED when the budget is spent. Where several
   * share the caller's budget, `spender` says which of them it is.
   */
  spend(name: BudgetName, caller: string, spender?: string): Promise<void>;

  /** The fraction of the caller's budget that `spender` has had in this window, on this replica. */
  shareOf(name: BudgetName, caller: string, spender: string): number;

  /**
   * Runs a few pieces of the caller's work at a time, while the others wait in line. The line has no
   * limit of its own, so first spend a budget that counts every request.
   */
  inTurn<Result>(name: BudgetName, caller: string, work: () => Promise<Result>): Promise<Result>;

  /**
   * Checks a guess in its turn, under a budget that counts only wrong ones. Once the budget is
   * spent, it throws RATE_LIMITED and checks nothing.
   */
  guess<Result>(name: BudgetName, caller: string, guess: Guess<Result>): Promise<Result>;
}

/**
 * How many turns of one caller run at once, unless the budget's lease is larger. A crowd then needs
 * only this much of a budget of wrong guesses, and cannot fill the hasher's queue.
 */
const TURNS_AT_ONCE = 4;

export function createRateLimits(config: Config, store: LimitStore): RateLimits {
  const leases = createLeases(config, store);

  async function spend(name: BudgetName, caller: string, spender?: string): Promise<void> {
    if (!config.rateLimits) return;

    const lease = await leases.take(name, caller);
    if (spender === undefined) return;

    lease.spentBy ??= new Map();
    lease.spentBy.set(spender, (lease.spentBy.get(spender) ?? 0) + 1);
  }

  function shareOf(name: BudgetName, caller: string, spender: string): number {
    const spent = leases.current(name, caller).spentBy?.get(spender) ?? 0;
    return spent / allowanceOf(config.budgets, name).requests;
  }

  // A guess pays before it is checked, so concurrent guesses cannot overrun the budget. A right one
  // is repaid to the lease and not to the store, so the next one needs no round trip.
  async function payAndCheck<Result>(
    name: BudgetName,
    caller: string,
    { check, isWrong }: Guess<Result>,
  ): Promise<Result> {
    const decided = Promise.withResolvers<void>();
    const lease = await leases.take(name, caller, decided.promise);
    let wrong = false;

    try {
      const result = await check();
      wrong = isWrong?.(result) ?? false;
      return result;
    } catch (error) {
      wrong = hasCode(error, 'INVALID_CODE');
      throw error;
    } finally {
      if (!wrong) lease.left += 1;
      lease.undecided?.delete(decided.promise);
      decided.resolve();
    }
  }

  function inTurn<Result>(
    name: BudgetName,
    caller: string,
    work: () => Promise<Result>,
  ): Promise<Result> {
    if (!config.rateLimits) return work();

    const lease = leases.current(name, caller);
    const atOnce = Math.max(TURNS_AT_ONCE, leaseSize(allowanceOf(config.budgets, name)));
    lease.line ??= createWorkQueue(atOnce, Number.POSITIVE_INFINITY, 'The line is full.');
    return lease.line(work);
  }

  function guess<Result>(name: BudgetName, caller: string, given: Guess<Result>): Promise<Result> {
    if (!config.rateLimits) return given.check();
    return inTurn(name, caller, () => payAndCheck(name, caller, given));
  }

  return { spend, shareOf, inTurn, guess };
}
