import { once } from 'node:events';
import type pg from 'pg';
import {
  type RateLimiterAbstract,
  RateLimiterPostgres,
  RateLimiterRedis,
} from 'rate-limiter-flexible';
import type { Allowance } from '../config/budgets.ts';
import type { Log } from '../log.ts';
import { prepared } from '../postgres/prepared-statements.ts';

/** Where replicas count together. */
export interface LimitStore {
  limiter(name: string, allowance: Allowance): RateLimiterAbstract;
  close(): void;
}

const REDIS_TIMEOUT_MILLISECONDS = 2000;

/** A count is seen by every replica at once, and need not wait for the disk as well. */
function withoutSync(statement: string): string {
  return statement.replace(
    /RETURNING points, expire/,
    "$&, set_config('synchronous_commit', 'off', true)",
  );
}

export function postgresStore(pool: pg.Pool): LimitStore {
  // The limiter's own names for its statements are dropped, for the sake of poolers.
  const storeClient = {
    query: ({ text, values }: pg.QueryConfig) => pool.query(prepared(withoutSync(text)), values),
  };

  return {
    limiter: (name, { requests, seconds }) =>
      new RateLimiterPostgres({
        storeClient,
        storeType: 'pool',
        tableName: 'rate_limits',
        tableCreated: true,
        clearExpiredByTimeout: false,
        keyPrefix: name,
        points: requests,
        duration: seconds,
      }),
    close: () => {},
  };
}

export async function redisStore(url: string, log: Log): Promise<LimitStore> {
  const { Redis } = await import('ioredis');

  // With no offline queue, an outage fails a request at once instead of holding it.
  const redis = new Redis(url, {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: REDIS_TIMEOUT_MILLISECONDS,
    // A connection to a host that has vanished would otherwise be kept for many minutes.
    socketTimeout: REDIS_TIMEOUT_MILLISECONDS,
    connectTimeout: REDIS_TIMEOUT_MILLISECONDS,
    retryStrategy: () => 500,
  });
  redis.on('error', (err: Error) => log.warn({ err }, 'Redis is out of reach'));
  await once(redis, 'ready').catch(() => {});

  return {
    limiter: (name, { requests, seconds }) =>
      new RateLimiterRedis({
        storeClient: redis,
        keyPrefix: `postern:${name}`,
        points: requests,
        duration: seconds,
      }),
    close: () => redis.disconnect(),
  };
}
