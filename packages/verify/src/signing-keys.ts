import { createLocalJWKSet, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { VerifyError } from './errors.ts';
import { failure, fetchJson } from './fetch-json.ts';
import type { Settings } from './settings.ts';

const JWKS_PATH = '/.well-known/jwks.json';
const MAX_AGE_MILLISECONDS = 300_000;
/** Tokens with unknown key ids cause at most one JWKS request in this time. */
const COOLDOWN_MILLISECONDS = 250;

export interface SigningKeys {
  getKey: JWTVerifyGetKey;
  /** Whether the key is still published. */
  has(kid: string): boolean;
  /** Fetches the set again in the background, if it is due. */
  keepFresh(): void;
}

/** Caches the JWKS. Unlike jose's remote set, it keeps using its keys while Postern is down. */
export function followSigningKeys(settings: Settings): SigningKeys {
  let known: { ids: Set<string | undefined>; getKey: JWTVerifyGetKey } | undefined;
  let loading: Promise<void> | undefined;
  let problem: Error | undefined;
  let triedAt = Number.NEGATIVE_INFINITY;

  async function load(): Promise<void> {
    // Wait for the cooldown to end instead of rejecting the token, because its key may have been
    // created only seconds ago.
    const wait = triedAt + COOLDOWN_MILLISECONDS - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));

    try {
      const headers = { 'cache-control': 'no-cache' };
      const jwks = await fetchJson<JSONWebKeySet>(settings, JWKS_PATH, { headers });
      known = { getKey: createLocalJWKSet(jwks), ids: new Set(jwks.keys.map(({ kid }) => kid)) };
      problem = undefined;
    } catch (cause) {
      const error = failure(`${settings.url}${JWKS_PATH} cannot be read`, cause);
      if (!problem) settings.onError(error);
      problem = error;
    }
    triedAt = performance.now();
  }

  function reload(): Promise<void> {
    loading ??= load().finally(() => {
      loading = undefined;
    });
    return loading;
  }

  return {
    has: (kid) => known?.ids.has(kid) ?? false,

    keepFresh() {
      const maxAge = problem ? COOLDOWN_MILLISECONDS * 4 : MAX_AGE_MILLISECONDS;
      if (performance.now() - triedAt > maxAge) void reload();
    },

    async getKey(header, token) {
      if (typeof header.kid !== 'string') throw new Error('The token names no key.');

      // After a long idle period, the cached set may contain a key that was withdrawn long ago.
      const isOld = !problem && performance.now() - triedAt > 2 * MAX_AGE_MILLISECONDS;
      if (isOld || !known?.ids.has(header.kid)) await reload();

      // An outage must not be reported as an invalid token, or clients would sign their users out.
      if (!known || (problem && !known.ids.has(header.kid))) {
        throw new VerifyError('UNAVAILABLE', 'The signing keys cannot be fetched.', {
          cause: problem,
        });
      }
      return known.getKey(header, token);
    },
  };
}
