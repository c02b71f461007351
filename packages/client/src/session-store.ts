import { randomText } from './base64url.ts';
import { isSameSession, type Session, type StoredSession } from './session.ts';
import { readSessionEnd, type SessionEnd, writeSessionEnd } from './session-end.ts';
import { inBrowser, type Settings } from './settings.ts';
import { createTabLock } from './tab-lock.ts';

export type SessionListener = (session: Session | null) => void;

export interface SessionStore {
  read(): Promise<StoredSession | null>;
  /** With no session, `end` says why the last one is gone. */
  write(stored: StoredSession | null, end?: SessionEnd): Promise<void>;
  /**
   * Returns the Idempotency-Key for refreshing cookies that have no matching stored session. The
   * key stays the same until the next `write`.
   */
  firstRefreshKey(): Promise<string>;
  /** Runs `work` under a lock that this client shares with its counterparts in other tabs. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result>;
  /**
   * Sets the current session and notifies listeners. `read` notifies nobody before the first call,
   * because the stored session may be left over from an earlier visit.
   */
  announce(stored: StoredSession | null): void;
  current(): Session | null | undefined;
  lastEnd(): SessionEnd | null;
  subscribe(listener: SessionListener): () => void;
  close(): void;
}

function parse(text: string | null): StoredSession | null {
  try {
    const stored: StoredSession | null = JSON.parse(text ?? 'null');
    return stored?.session.id ? stored : null;
  } catch {
    return null;
  }
}

export function createSessionStore({ storage, name }: Settings): SessionStore {
  const listeners = new Set<SessionListener>();
  const keyName = `${name}.key`;
  const endName = `${name}.end`;
  let lastEnd: string | null = null;
  let current: Session | null | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  function announce(stored: StoredSession | null): void {
    const session = stored?.session ?? null;
    if (isSameSession(current, session)) return;

    current = session;
    // Each listener runs in its own microtask, so one that throws cannot fail a refresh.
    for (const listener of listeners) queueMicrotask(() => listener(session));
  }

  async function read(): Promise<StoredSession | null> {
    const stored = parse(await storage.getItem(name));
    lastEnd = stored ? null : await storage.getItem(endName);
    if (current !== undefined) announce(stored);
    return stored;
  }

  // Web Locks need a secure context. Without them, two tabs may refresh at the same time, which
  // Postern's grace period for refresh tokens allows.
  const locks = inBrowser() ? navigator.locks : undefined;
  const storedTokenId = async () => parse(await storage.getItem(name))?.tokenId;
  const tabLock = locks && createTabLock(locks, name, storedTokenId);

  // A broadcast can arrive before the write that it announces is visible, so also listen for the
  // `storage` event.
  const channel = inBrowser() ? new BroadcastChannel(name) : undefined;
  const reread = () => void read();
  channel?.addEventListener('message', reread);
  if (inBrowser()) addEventListener('storage', reread);

  return {
    read,
    announce,
    current: () => current,

    lastEnd: () => readSessionEnd(lastEnd),

    async write(stored, end) {
      const replaced = await storedTokenId();
      // The cause is written first, so that a tab that finds the session gone also finds why.
      const ending = end ? writeSessionEnd(end) : null;
      await (ending ? storage.setItem(endName, ending) : storage.removeItem(endName));
      await (stored ? storage.setItem(name, JSON.stringify(stored)) : storage.removeItem(name));
      lastEnd = ending;
      announce(stored);
      channel?.postMessage(null);
      await storage.removeItem(keyName);
      if (replaced && replaced !== stored?.tokenId) await tabLock?.markReplaced(replaced);
    },

    async firstRefreshKey() {
      const key = (await storage.getItem(keyName)) ?? randomText();
      await storage.setItem(keyName, key);
      return key;
    },

    exclusively(work) {
      const result = queue.then(() => (tabLock ? tabLock.hold(work) : work()));
      queue = result.catch(() => {});
      return result;
    },

    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },

    close() {
      listeners.clear();
      channel?.close();
      if (inBrowser()) removeEventListener('storage', reread);
    },
  };
}
