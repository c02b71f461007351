import { createLocalJWKSet } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { perRuntime } from '../../../db/runtime.ts';
import { addSeconds, HOUR, MINUTE } from '../../../platform/clock.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { clientJwks } from '../clients/client-jwks.ts';
import { limitBySite } from '../registration/stranger-url.ts';
import { clientLimits } from './client-limits.ts';

export type KeySet = ReturnType<typeof createLocalJWKSet>;

const FRESH_SECONDS = 5 * MINUTE;
/** How long the last good copy serves while the client's host is down. */
const STALE_SECONDS = HOUR;
/** Anyone can send an assertion with an unknown key, so a URL is asked no more often than this. */
const PAUSE_SECONDS = 30;
const MAX_KEY_SETS = 500;

const keySetDocument = z.object({
  keys: z.array(z.looseObject({ kty: z.string() })).max(clientLimits.keys.max),
});

interface Cached {
  copy?: { keys: KeySet; fetchedAt: Date };
  attempt?: { startedAt: Date; done: Promise<void> };
}

const newCache = () => new LRUCache<string, Cached>({ max: MAX_KEY_SETS });

/** Anyone can register clients, and their keys must not push out those of the operator's. */
const cachesOf = perRuntime(() => ({ operators: newCache(), strangers: newCache() }));

function isWithin({ clock }: Call, seconds: number, since: Date | undefined): boolean {
  return since !== undefined && clock.now() < addSeconds(since, seconds);
}

async function download(call: Call, url: string): Promise<KeySet> {
  const response = await call.outbound.fetch(url, {
    headers: { accept: 'application/jwk-set+json, application/json' },
    maxBytes: clientLimits.keySetBytes.max,
    timeoutMs: clientLimits.keyFetchSeconds.max * 1000,
  });
  if (!response.ok) throw new Error(`The answer was HTTP ${response.status}.`);

  // A key is held to the rules for stored ones, which leave out any that is weak or slow to check.
  const { keys } = keySetDocument.parse(await response.json());
  const usable = keys.flatMap((key) => clientJwks.safeParse({ keys: [key] }).data?.keys ?? []);
  return createLocalJWKSet({ keys: usable });
}

/** Requests that arrive together share one fetch. One that fails leaves the copy as it was. */
async function renew(call: Call, client: Client, url: string, cached: Cached): Promise<void> {
  const isPaused = () => isWithin(call, PAUSE_SECONDS, cached.attempt?.startedAt);
  if (!isPaused() && client.source !== 'OPERATOR') {
    await limitByIp(call, 'clientKeys');
    if (!client.lastUsedAt) await limitBySite(call, url);
  }

  if (!isPaused()) {
    const startedAt = call.clock.now();
    const done = download(call, url).then(
      (keys) => {
        cached.copy = { keys, fetchedAt: startedAt };
      },
      (err: unknown) => call.log.warn({ err, clientId: client.id }, "A client's keys did not load"),
    );
    cached.attempt = { startedAt, done };
  }
  await cached.attempt?.done;
}

/** Returns a client's public keys. `isOutdated` asks for a new copy, since the last had no fitting key. */
export async function keysOf(call: Call, client: Client, isOutdated = false): Promise<KeySet> {
  const url = client.jwksUrl;
  if (!url) return createLocalJWKSet(keySetDocument.safeParse(client.jwks).data ?? { keys: [] });

  const cache = cachesOf(call)[client.source === 'OPERATOR' ? 'operators' : 'strangers'];
  const cached = cache.get(url) ?? {};
  cache.set(url, cached);

  const lastCopy = () =>
    isWithin(call, STALE_SECONDS, cached.copy?.fetchedAt) ? cached.copy?.keys : undefined;

  if (isOutdated || !isWithin(call, FRESH_SECONDS, cached.copy?.fetchedAt)) {
    // Other callers can use up the rate limits on fetching keys. That must not lock the client out,
    // so the last copy is used, as it is while the host is down.
    await renew(call, client, url, cached).catch((error: unknown) => {
      if (isOutdated || !hasCode(error, 'RATE_LIMITED') || !lastCopy()) throw error;
    });
  }

  const keys = lastCopy();
  if (keys) return keys;
  throw new OAuthError('invalid_client', 'The keys of the client could not be fetched.');
}
