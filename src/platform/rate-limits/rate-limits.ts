import { LRUCache } from 'lru-cache';
import { type RateLimiterAbstract, RateLimiterRes } from 'rate-limiter-flexible';
import { type Allowance, type BudgetName, budgets } from '../config/budgets.ts';
import type { Config } from '../config/read-config.ts';
import { hashToken } from '../crypto/tokens.ts';
import { rateLimited, unavailable } from '../errors/errors.ts';
import type { LimitStore } from './stores.ts';

export interface RateLimits {
  /** Counts one request by `caller`, and throws RATE_LIMITED when the budget is spent. */
  spend(name: BudgetName, caller: string): Promise<void>;
}

/** A batch of requests that this replica has already reserved in the shared store. */
interface Lease {
  left: number;
  /** True if the budget in the store is used up, so this is the last lease of the window. */
  last: boolean;
  windowEnds: number;
  renewing?: Promise<void>;
}

const MAX_LEASES = 50_000;
const MAX_LEASE_SIZE = 1000;

/**
 * Returns how many requests to reserve at once. A large budget is reserved a sixtieth at a time, so
 * most requests need no round trip to the store. Together, replicas never allow more than the
 * budget, though each may leave one lease unused.
 */
function leaseSize({ requests }: Allowance): number {
  return Math.min(MAX_LEASE_SIZE, Math.max(1, Math.floor(requests / 60)));
}

export function createRateLimits(config: Config, store: LimitStore): RateLimits {
  const limiters = new Map<BudgetName, RateLimiterAbstract>();
  const leases = new LRUCache<string, Lease>({ max: MAX_LEASES });

  function allowanceOf(name: BudgetName): Allowance {
    return config.budgets.get(name) ?? config.budgets.get('*') ?? budgets[name];
  }

  async function renew(lease: Lease, name: BudgetName, caller: string): Promise<void> {
    const allowance = allowanceOf(name);
    const limiter = limiters.get(name) ?? store.limiter(name, allowance);
    limiters.set(name, limiter);

    const size = leaseSize(allowance);
    const result = await limiter.consume(hashToken(caller), size).catch((refusal: unknown) => {
      if (refusal instanceof RateLimiterRes) return refusal;
      throw unavailable('Rate limits cannot be checked right now.', refusal);
    });

    const unspentBefore = allowance.requests - (result.consumedPoints - size);
    lease.left = Math.max(0, Math.min(size, unspentBefore));
    lease.last = unspentBefore <= size;
    lease.windowEnds = Date.now() + Math.max(result.msBeforeNext, 1);
  }

  async function spend(name: BudgetName, caller: string): Promise<void> {
    if (!config.rateLimits) return;

    const key = `${name}:${caller}`;
    let lease = leases.get(key);
    if (!lease || (!lease.renewing && lease.windowEnds <= Date.now())) {
      lease = { left: 0, last: false, windowEnds: 0 };
      leases.set(key, lease);
    }

    const held = lease;
    while (held.left === 0) {
      if (held.last) {
        throw rateLimited((held.windowEnds - Date.now()) / 1000, allowanceOf(name).requests);
      }

      held.renewing ??= renew(held, name, caller).finally(() => {
        held.renewing = undefined;
      });
      await held.renewing;
    }
    held.left -= 1;
  }

  return { spend };
}
