/** How long a token stays marked as replaced, and so the longest that a tab waits for a write. */
const MARK_MILLISECONDS = 2000;
const RECHECK_MILLISECONDS = 10;

export interface TabLock {
  /** Runs `work` under the lock, once this tab can see what the previous holder wrote. */
  hold<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Tells other tabs that their copy of the session is stale while it contains this token. */
  markReplaced(tokenId: string): Promise<void>;
}

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Creates a lock that is shared between tabs. The next tab can acquire a lock before it sees the
 * previous holder's write to `localStorage`. Lock state has no such delay, so a writer marks the
 * token that it replaced by holding a second lock that is named after that token.
 */
export function createTabLock(
  locks: LockManager,
  name: string,
  storedTokenId: () => Promise<string | undefined>,
): TabLock {
  const markOf = (tokenId: string) => `${name}.replaced.${tokenId}`;

  async function isBehind(): Promise<boolean> {
    const tokenId = await storedTokenId();
    if (tokenId === undefined) return false;

    const { held = [] } = await locks.query();
    return held.some((lock) => lock.name === markOf(tokenId));
  }

  return {
    hold: async (work) =>
      await locks.request(name, async () => {
        while (await isBehind()) await sleep(RECHECK_MILLISECONDS);
        return work();
      }),

    markReplaced: (tokenId) =>
      new Promise((marked, failed) => {
        const keep = () => {
          marked();
          return sleep(MARK_MILLISECONDS);
        };
        locks.request(markOf(tokenId), { mode: 'shared' }, keep).catch(failed);
      }),
  };
}
