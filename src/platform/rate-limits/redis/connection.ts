import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { RateLimiterRes } from 'rate-limiter-flexible';
import { errorTexts } from '../../errors/error-texts.ts';
import { unavailable } from '../../errors/errors.ts';
import { type Log, oncePerMinute } from '../../log.ts';
import { createClient, probe } from './client.ts';
import { type RedisProblem, redisProblemOf } from './problems.ts';

/** `misconfigured` means that Redis refuses this process's login or rights, and always has. */
export type RedisState = 'ok' | 'unavailable' | 'misconfigured';

/** A connection that finds its way back after an outage or a failover, and logs why it cannot. */
export interface RedisConnection {
  redis: Redis;
  /** Connects if that has not been tried yet. A failure is logged, and not thrown. */
  open(): Promise<void>;
  /** Runs a command, and learns from its outcome. A failure is thrown as UNAVAILABLE. */
  run<Result>(command: () => Promise<Result>): Promise<Result>;
  state(): Promise<RedisState>;
}

const FIRST_RETRY_MILLISECONDS = 100;
const LAST_RETRY_MILLISECONDS = 1000;
const PROBE_EVERY_MILLISECONDS = 1000;

/** A Redis that hangs must not make a health check time out. */
const PROBE_WAIT_MILLISECONDS = 250;

export async function createConnection(url: string, log: Log): Promise<RedisConnection> {
  let problem: RedisProblem | undefined;
  let hasCounted = false;
  let owesRecoveryLine = false;
  let retries = 0;
  let opening: Promise<void> | undefined;
  let lastProbe = { at: 0, done: Promise.resolve() };
  const sometimes = oncePerMinute();

  // The client's own count of retries starts again at each connection, even one to a replica.
  const redis = await createClient(url, () =>
    Math.min(FIRST_RETRY_MILLISECONDS * 2 ** retries++, LAST_RETRY_MILLISECONDS),
  );

  function noteSuccess(): void {
    if (owesRecoveryLine) log.info('Redis works again');
    problem = undefined;
    hasCounted = true;
    owesRecoveryLine = false;
  }

  function noteFailure(error: unknown): void {
    const found = redisProblemOf(error, url);
    const { reason, message, fix } = found;
    if (reason === 'database') {
      sometimes(reason, () => log.warn({ fix }, message));
      return;
    }

    problem = found;
    sometimes(fix, () => {
      owesRecoveryLine = true;
      log.error({ reason, fix }, `Sign-in and other rate-limited requests fail. ${message}`);
    });
    // A demoted primary keeps its connections open. Only a new one follows the address.
    if (reason === 'state' && redis.status === 'ready') redis.disconnect(true);
  }

  async function run<Result>(command: () => Promise<Result>): Promise<Result> {
    try {
      const result = await command();
      noteSuccess();
      return result;
    } catch (error) {
      if (error instanceof RateLimiterRes) {
        noteSuccess();
        throw error;
      }
      // Between connections every command fails alike, which would hide the real cause.
      const isConnected = redis.status === 'ready' && redis.stream.writable;
      if (isConnected || !problem) noteFailure(error);

      // With a cause, every request would log it again.
      throw unavailable(errorTexts.rateLimitsUnavailable());
    }
  }

  function startProbe(): void {
    const done = run(async () => {
      await probe(redis);
      retries = 0;
    });
    lastProbe = { at: Date.now(), done: done.catch(() => {}) };
  }

  async function connect(): Promise<void> {
    await redis.connect().catch((error: unknown) => problem ?? noteFailure(error));
    await lastProbe.done;
  }

  async function state(): Promise<RedisState> {
    if (Date.now() - lastProbe.at >= PROBE_EVERY_MILLISECONDS) startProbe();
    await Promise.race([lastProbe.done, setTimeout(PROBE_WAIT_MILLISECONDS, null, { ref: false })]);

    if (!problem) return 'ok';
    const isRefused = problem.reason === 'login' || problem.reason === 'permission';
    return isRefused && !hasCounted ? 'misconfigured' : 'unavailable';
  }

  redis.on('error', noteFailure).on('ready', startProbe);
  return { redis, open: () => (opening ??= connect()), run, state };
}
