import { useState } from 'react';

/**
 * A set of checkboxes over a stored list. Only the person's own ticks are remembered, so when
 * someone else changes the list meanwhile, the form shows both people's changes.
 */
export function useTicks(stored: string[]) {
  const [ticks, setTicks] = useState(new Map<string, boolean>());
  const chosen = [...new Set([...stored, ...ticks.keys()])].filter((key) => ticks.get(key) ?? true);

  return {
    chosen,
    isChanged: chosen.length !== stored.length || chosen.some((key) => !stored.includes(key)),
    tick: (keys: string[], ticked: boolean) =>
      setTicks((earlier) => new Map([...earlier, ...keys.map((key) => [key, ticked] as const)])),
  };
}
