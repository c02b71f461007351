import { useSyncExternalStore } from 'react';

/** Creates a value that code outside React can set, and that components can subscribe to. */
export function createStore<Value>(value: Value) {
  const listeners = new Set<() => void>();

  function subscribe(listener: () => void) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  return {
    useValue: () => useSyncExternalStore(subscribe, () => value),
    set(next: Value): void {
      value = next;
      for (const listener of listeners) listener();
    },
  };
}
