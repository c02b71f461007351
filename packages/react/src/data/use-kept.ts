import { useMemo, useSyncExternalStore } from 'react';
import { useConnection } from '../provider/context.ts';
import { createStore } from '../provider/store.ts';

const changes = createStore(0);
/** Takes the place of `sessionStorage` in a browser that blocks it. */
const unstored = new Map<string, string | null>();

function read(key: string): string | null {
  try {
    return unstored.has(key) ? (unstored.get(key) ?? null) : sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, text: string | null): void {
  try {
    if (text === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
  changes.set(changes.get() + 1);
}

export function forgetKept(connection: { name: string }, names: string[]): void {
  for (const name of names) write(`${connection.name}.${name}`, null);
}

/**
 * State that survives a reload of this tab, shared by all who use the name. It must be JSON, and
 * never a password. It is null until it is set, and on a server.
 */
export function useKept<Value>(name: string): [Value | null, (value: Value | null) => void] {
  const key = `${useConnection().name}.${name}`;
  const text = useSyncExternalStore(
    changes.subscribe,
    () => read(key),
    () => null,
  );

  const value: Value | null = useMemo(() => JSON.parse(text ?? 'null'), [text]);
  const keep = useMemo(
    () => (next: Value | null) => write(key, next === null ? null : JSON.stringify(next)),
    [key],
  );
  return [value, keep];
}
