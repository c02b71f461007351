import { LRUCache } from 'lru-cache';
import { RateLimiterRes } from 'rate-limiter-flexible';
import type { Allowance } from '../config/budget.ts';
import { allowanceOf, type BudgetName } from '../config/budgets.ts';
import type { Config } from '../config/read-config.ts';
import { hashToken } from '../crypto/tokens.ts';
import { errorTexts } from '../errors/error-texts.ts';
import { hasCode, rateLimited, unavailable } from '../errors/errors.ts';
import type { WorkQueue } from '../queues/work-queue.ts';
import type { Limiter, LimitStore } from './stores.ts';

/** A caller's guesses at this replica. They outlast the window that they were paid for in. */
interface Guesses {
  /** For each guess that is wrong or still being checked, when it stops counting. Oldest first. */
  countUntil: number[];
  /** Settles when a guess has been checked. A right one has by then given its request back. */
  undecided: Set<Promise<void>>;
}

/** The requests that this replica has reserved in the shared store, for one caller and window. */
export interface Lease {
  /** Negative while the guesses of the previous window are not yet paid for in this one. */
  left: number;
  /** True if the budget in the store is used up, so this is the last lease of the window. */
  last: boolean;
  windowEnds: number;
  renewing?: Promise<void>;
  /** How many requests each spender has had, where several share the budget. */
  spentBy?: Map<string, number>;
  guesses?: Guesses;
  /** The caller's work that waits for its turn. */
  line?: WorkQueue;
}

export interface Leases {
  current(name: BudgetName, caller: string): Lease;
  /** Takes one request and calls `use` in the same step, or throws RATE_LIMITED. */
  take<Result>(name: BudgetName, caller: string, use: (lease: Lease) => Result): Promise<Result>;
}

const MAX_LEASES = 50_000;
const MAX_LEASE_SIZE = 1000;

/**
 * Returns how many requests to reserve at once. A large budget is reserved a sixtieth at a time, so
 * most requests need no round trip to the store. Together, replicas never allow more than the
 * budget, though each may leave one lease unused.
 */
export function leaseSize({ requests }: Allowance): number {
  return Math.min(MAX_LEASE_SIZE, Math.max(1, Math.floor(requests / 60)));
}

/**
 * A window opens owing the guesses that still count. Otherwise a guesser could have one budget just
 * before a window ends, and another just after.
 */
function openWindow(lease: Lease): void {
  lease.left = 0 - (lease.guesses?.countUntil.length ?? 0);
}

function repayOldGuesses(lease: Lease): void {
  const countUntil = lease.guesses?.countUntil;
  while (countUntil?.[0] !== undefined && countUntil[0] <= Date.now()) {
    countUntil.shift();
    lease.left += 1;
  }
}

export function createLeases(config: Config, store: LimitStore): Leases {
  const limiters = new Map<BudgetName, Limiter>();
  const leases = new LRUCache<string, Lease>({ max: MAX_LEASES });

  async function renew(lease: Lease, name: BudgetName, caller: string): Promise<void> {
    const allowance = allowanceOf(config.budgets, name);
    const limiter = limiters.get(name) ?? store.limiter(name, allowance);
    limiters.set(name, limiter);

    const size = leaseSize(allowance) - lease.left;
    const result = await limiter.consume(hashToken(caller), size).catch((refusal: unknown) => {
      if (refusal instanceof RateLimiterRes) return refusal;
      if (hasCode(refusal, 'UNAVAILABLE')) throw refusal;
      throw unavailable(errorTexts.rateLimitsUnavailable(), refusal);
    });

    // The store may have opened its next window while this request was on its way.
    const windowEnds = Date.now() + Math.max(result.msBeforeNext, 1);
    if (windowEnds - lease.windowEnds > (allowance.seconds * 1000) / 2) openWindow(lease);

    const unspentBefore = allowance.requests - (result.consumedPoints - size);
    lease.left += Math.max(0, Math.min(size, unspentBefore));
    lease.last = unspentBefore <= size;
    lease.windowEnds = windowEnds;
  }

  function current(name: BudgetName, caller: string): Lease {
    const key = `${name}:${caller}`;
    let lease = leases.get(key);

    if (!lease || (!lease.renewing && lease.windowEnds <= Date.now())) {
      // The store says when the window ends, at the first renewal.
      const { guesses, line } = lease ?? {};
      lease = { left: 0, last: false, windowEnds: Number.POSITIVE_INFINITY, guesses, line };
      openWindow(lease);
      leases.set(key, lease);
    }

    repayOldGuesses(lease);
    return lease;
  }

  async function waitForMore(lease: Lease, name: BudgetName, caller: string): Promise<void> {
    if (!lease.last) {
      lease.renewing ??= renew(lease, name, caller).finally(() => {
        lease.renewing = undefined;
      });
      return lease.renewing;
    }
    if (lease.guesses?.undecided.size) return Promise.race(lease.guesses.undecided);

    const freeAt = lease.guesses?.countUntil[-lease.left] ?? lease.windowEnds;
    throw rateLimited((freeAt - Date.now()) / 1000, allowanceOf(config.budgets, name).requests);
  }

  async function take<Result>(
    name: BudgetName,
    caller: string,
    use: (lease: Lease) => Result,
  ): Promise<Result> {
    let lease = current(name, caller);
    while (lease.left <= 0) {
      await waitForMore(lease, name, caller);
      lease = current(name, caller);
    }

    lease.left -= 1;
    return use(lease);
  }

  return { current, take };
}
