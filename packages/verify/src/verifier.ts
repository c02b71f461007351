import { createSignatureCheck } from './check-signature.ts';
import type { Claims } from './claims.ts';
import { followFeed } from './follow-feed.ts';
import { createRevocationList } from './revocation-list.ts';
import { readOptions, type VerifierOptions } from './settings.ts';

export interface FeedStatus {
  /** Seconds since the feed was last read to its end, or Infinity before the first such read. */
  staleness: number;
  /** How many revocations are in memory. */
  entries: number;
  /** Why the last read failed, if it did. */
  error: Error | undefined;
}

export interface Verifier {
  /** Returns the claims of a valid access token, and throws a `VerifyError` for any other. */
  verify(token: string): Promise<Claims>;
  /** Reads the feed now, and throws if it cannot. Call it at startup to detect a wrong key. */
  sync(): Promise<void>;
  /** Returns the state of the feed for a health check, or null if there is no service key. */
  status(): FeedStatus | null;
  /** Stops following the feed. An open verifier does not keep a process alive. */
  close(): void;
}

export function createVerifier(options: VerifierOptions): Verifier {
  const settings = readOptions(options);
  const checkSignature = createSignatureCheck(settings);
  const list = createRevocationList();
  const feed = settings.serviceKey ? followFeed(settings, list) : undefined;

  return {
    async verify(token) {
      const signed = await checkSignature(token);
      if (!feed) return signed.claims;

      if (!feed.isCurrent()) await feed.requireUsable();
      list.check(signed);
      return signed.claims;
    },

    sync: async () => feed?.sync(),
    status: () =>
      feed ? { staleness: feed.age() / 1000, entries: list.size(), error: feed.problem() } : null,
    close: () => feed?.close(),
  };
}
