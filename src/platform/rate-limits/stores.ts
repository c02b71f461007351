import { once } from 'node:events';
import type pg from 'pg';
import {
  type RateLimiterAbstract,
  RateLimiterPostgres,
  RateLimiterRedis,
} from 'rate-limiter-flexible';
import type { Allowance } from '../config/budget.ts';
import type { Log } from '../log.ts';
import { prepared } from '../postgres/prepared-statements.ts';

/** The store of rate-limit counters that all replicas share. */
export interface LimitStore {
  limiter(name: string, allowance: Allowance): RateLimiterAbstract;
  close(): void;
}

const REDIS_TIMEOUT_MILLISECONDS = 2000;

/**
 * Turns off `synchronous_commit` for a counter update. Every replica still sees the new count
 * immediately, but the request does not wait for the disk.
 */
function withoutSync(statement: string): string {
  return statement.replace(
    /RETURNING points, expire/,
    "$&, set_config('synchronous_commit', 'off', true)",
  );
}

export function postgresStore(pool: pg.Pool): LimitStore {
  // Drop the limiter's own prepared statement names, which may not work behind a pooler.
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

  // Without an offline queue, a request fails immediately during an outage instead of waiting.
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
