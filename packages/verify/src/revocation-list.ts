import type { Signed } from './check-signature.ts';
import { VerifyError } from './errors.ts';

interface Entry {
  revision: number;
  subject: string;
  ended: boolean;
  /** True if Postern lost this entry because its database was restored from an earlier backup. */
  lost?: boolean;
}

export interface FeedPage {
  entries: Entry[];
  hasMore: boolean;
  restarted: boolean;
  horizon: number;
  revokedKeyIds: string[];
}

export type RevocationList = ReturnType<typeof createRevocationList>;

const MICROSECONDS = 1e6;

/**
 * Keeps the latest revocation of each subject, oldest first, until affected tokens have expired.
 */
export function createRevocationList() {
  let entries = new Map<string, Entry>();
  /**
   * Collects the entries while a restarted feed is read. The old list stays in use until this one
   * is complete, because a partial list would accept revoked tokens.
   */
  let replacement: Map<string, Entry> | undefined;
  let horizon = 0;
  const revokedKeyIds = new Set<string>();

  function forgetOld(): void {
    for (const { subject, revision } of entries.values()) {
      if (revision > horizon) return;
      entries.delete(subject);
    }
  }

  /**
   * Carries over the `ended` entries that a database restore removed, and marks them as lost.
   * `check` still rejects such a session, but accepts a restored user or application again.
   */
  function withLostEnds(fresh: Map<string, Entry>): Map<string, Entry> {
    const lost = [...entries.values()]
      .filter(({ subject, ended }) => ended && !fresh.has(subject))
      .map((entry) => ({ ...entry, lost: true }));

    const all = [...lost, ...fresh.values()].sort((left, right) => left.revision - right.revision);
    return new Map(all.map((entry) => [entry.subject, entry]));
  }

  return {
    size: () => entries.size,

    add(page: FeedPage): void {
      if (page.restarted) replacement = new Map();

      const target = replacement ?? entries;
      for (const entry of page.entries) {
        target.delete(entry.subject);
        target.set(entry.subject, entry);
      }
      if (replacement && !page.hasMore) {
        entries = withLostEnds(replacement);
        replacement = undefined;
      }

      for (const kid of page.revokedKeyIds) revokedKeyIds.add(kid);
      // The horizon never moves back, even if the token lifetime is raised, because the entries
      // before it have already been deleted.
      horizon = Math.max(horizon, page.horizon);
      forgetOld();
    },

    /** Throws if the token has been revoked, or if its claims are out of date. */
    check({ claims, kid }: Signed): void {
      if (revokedKeyIds.has(kid)) {
        throw new VerifyError('UNAUTHENTICATED', 'The key that signed the token was revoked.');
      }

      let outdated = claims.iat * MICROSECONDS < horizon;
      for (const subject of [claims.sid, claims.sub, claims.client_id, claims.app, claims.org]) {
        const entry = subject ? entries.get(subject) : undefined;
        if (!entry || (entry.lost && subject !== claims.sid)) continue;

        if (entry.ended) throw new VerifyError('UNAUTHENTICATED', 'The access token was revoked.');
        outdated ||= !(claims.rev >= entry.revision);
      }
      if (outdated) throw new VerifyError('TOKEN_EXPIRED', 'The access token is out of date.');
    },
  };
}
