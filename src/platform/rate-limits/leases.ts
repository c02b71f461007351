import { LRUCache } from 'lru-cache';
import { type RateLimiterAbstract, RateLimiterRes } from 'rate-limiter-flexible';
import type { Allowance } from '../config/budget.ts';
import { allowanceOf, type BudgetName } from '../config/budgets.ts';
import type { Config } from '../config/read-config.ts';
import { hashToken } from '../crypto/tokens.ts';
import { rateLimited, unavailable } from '../errors/errors.ts';
import type { WorkQueue } from '../queues/work-queue.ts';
import type { LimitStore } from './stores.ts';

/** The requests that this replica has reserved in the shared store, for one caller and window. */
export interface Lease {
  left: number;
  /** True if the budget in the store is used up, so this is the last lease of the window. */
  last: boolean;
  windowEnds: number;
  renewing?: Promise<void>;
  /** How many requests each spender has had, where several share the budget. */
  spentBy?: Map<string, number>;
  /** Guesses that are being checked. Each gives its request back if it turns out to be right. */
  undecided?: Set<Promise<void>>;
  /** The caller's work that waits for its turn. */
  line?: WorkQueue;
}

export interface Leases {
  current(name: BudgetName, caller: string): Lease;
  /** Takes one request from the current lease, which it returns, or throws RATE_LIMITED. */
  take(name: BudgetName, caller: string, undecided?: Promise<void>): Promise<Lease>;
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

export function createLeases(config: Config, store: LimitStore): Leases {
  const limiters = new Map<BudgetName, RateLimiterAbstract>();
  const leases = new LRUCache<string, Lease>({ max: MAX_LEASES });

  async function renew(lease: Lease, name: BudgetName, caller: string): Promise<void> {
    const allowance = allowanceOf(config.budgets, name);
    const limiter = limiters.get(name) ?? store.limiter(name, allowance);
    limiters.set(name, limiter);

    const size = leaseSize(allowance);
    const result = await limiter.consume(hashToken(caller), size).catch((refusal: unknown) => {
      if (refusal instanceof RateLimiterRes) return refusal;
      throw unavailable('Rate limits cannot be checked right now.', refusal);
    });

    const unspentBefore = allowance.requests - (result.consumedPoints - size);
    lease.left += Math.max(0, Math.min(size, unspentBefore));
    lease.last = unspentBefore <= size;
    lease.windowEnds = Date.now() + Math.max(result.msBeforeNext, 1);
  }

  function current(name: BudgetName, caller: string): Lease {
    const key = `${name}:${caller}`;
    const known = leases.get(key);
    if (known && (known.renewing || known.windowEnds > Date.now())) return known;

    // The store says when the window ends, at the first renewal.
    const lease = { left: 0, last: false, windowEnds: Number.POSITIVE_INFINITY };
    leases.set(key, lease);
    return lease;
  }

  async function take(name: BudgetName, caller: string, undecided?: Promise<void>): Promise<Lease> {
    const lease = current(name, caller);

    while (lease.left === 0) {
      if (!lease.last) {
        lease.renewing ??= renew(lease, name, caller).finally(() => {
          lease.renewing = undefined;
        });
        await lease.renewing;
      } else if (lease.undecided?.size) {
        await Promise.race(lease.undecided);
      } else {
        const { requests } = allowanceOf(config.budgets, name);
        throw rateLimited((lease.windowEnds - Date.now()) / 1000, requests);
      }
    }

    lease.left -= 1;
    if (undecided) lease.undecided = (lease.undecided ?? new Set()).add(undecided);
    return lease;
  }

  return { current, take };
}
