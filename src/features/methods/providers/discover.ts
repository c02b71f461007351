import { createRemoteJWKSet, type JWTVerifyGetKey, customFetch as joseFetch } from 'jose';
import { LRUCache } from 'lru-cache';
import * as client from 'openid-client';
import { inEnglish } from '../../../platform/languages/translator.ts';
import type { Outbound } from '../../../platform/outbound/outbound.ts';
import { providerAnswerInvalid, providerUnavailable } from './provider-errors.ts';

export interface Discovered {
  metadata: client.ServerMetadata;
  keys: JWTVerifyGetKey;
}

const cacheLifetimeMs = 10 * 60_000;
const caches = new WeakMap<Outbound, LRUCache<string, Discovered>>();

/** Returns an issuer's metadata and signing keys, which are cached for ten minutes. */
export function discover(outbound: Outbound, issuer: string): Promise<Discovered> {
  const cache =
    caches.get(outbound) ??
    new LRUCache<string, Discovered>({
      max: 200,
      ttl: cacheLifetimeMs,
      ignoreFetchAbort: true,
      fetchMethod: (key) => fetchDiscovery(outbound, key),
    });

  caches.set(outbound, cache);
  return cache.forceFetch(issuer);
}

/**
 * Returns a fetch that reports HTTP 5xx and 429 as an outage, which the user can retry, rather than
 * as an invalid answer.
 */
export function providerFetch(outbound: Outbound): Outbound['fetch'] {
  return async (url, request) => {
    const response = await outbound.fetch(url, { ...request, maxBytes: 256 * 1024 });

    if (response.status >= 500 || response.status === 429) {
      throw providerUnavailable(`${new URL(url).host} answered HTTP ${response.status}.`);
    }

    return response;
  };
}

export function withoutTrailingSlash(url: string): string {
  return url.replace(/\/$/, '');
}

async function fetchDiscovery(outbound: Outbound, issuer: string): Promise<Discovered> {
  const fetch = providerFetch(outbound);
  const url = new URL(`${withoutTrailingSlash(issuer)}/.well-known/openid-configuration`);

  // `outbound` decides where plain HTTP is allowed, so the library's own check is turned off.
  const configuration = await client.discovery(url, 'discovery', undefined, undefined, {
    [client.customFetch]: fetch,
    execute: [client.allowInsecureRequests],
  });

  const { supportsPKCE: _, ...metadata } = configuration.serverMetadata();

  for (const name of ['authorization_endpoint', 'token_endpoint', 'jwks_uri'] as const) {
    const problem = outbound.findUrlProblem(String(metadata[name]));
    if (problem)
      throw providerAnswerInvalid(
        `The discovery document's ${name} is refused. ${inEnglish(problem)}`,
      );
  }

  // ID tokens come straight from the provider, so an attacker cannot use them to force fetches. An
  // unknown key id therefore refetches the keys with no cooldown.
  const options = { [joseFetch]: fetch, cooldownDuration: 0, timeoutDuration: 10_000 };

  return { metadata, keys: createRemoteJWKSet(new URL(String(metadata.jwks_uri)), options) };
}
