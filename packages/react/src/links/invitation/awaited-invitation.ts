import { useSyncExternalStore } from 'react';
import { useConnection } from '../../provider/context.ts';

/** As long as a magic link works. */
const KEPT_MILLISECONDS = 15 * 60_000;

function read(key: string): string {
  try {
    const { token, until } = JSON.parse(localStorage.getItem(key) ?? '');
    return Date.now() < until ? token : '';
  } catch {
    return '';
  }
}

function write(key: string, token: string | null): void {
  try {
    const until = Date.now() + KEPT_MILLISECONDS;
    if (token) localStorage.setItem(key, JSON.stringify({ token, until }));
    else localStorage.removeItem(key);
  } catch {
    // Without storage, a new tab asks the invitee to open the invitation again.
  }
}

const subscribeToNothing = () => () => {};

/** The token of the invitation for which someone is signing in, in any tab of this browser. */
export function useAwaitedInvitation(): [string, (token: string | null) => void] {
  const key = `${useConnection().name}.links.awaitedInvitation`;
  const token = useSyncExternalStore(
    subscribeToNothing,
    () => read(key),
    () => '',
  );
  return [token, (next) => write(key, next)];
}
