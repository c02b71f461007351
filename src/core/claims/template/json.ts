import { claimLimits } from '../claim-limits.ts';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1));
}

/** Whether a service that merges the value into an object of its own could change a prototype. */
function reachesPrototype(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.hasOwn(value, '__proto__') ||
    entryOf(entryOf(value, 'constructor'), 'prototype') !== undefined ||
    Object.values(value).some(reachesPrototype)
  );
}

/** Whether a value that a template reads may go into a claim. */
export function isSafeToDecode(value: unknown): boolean {
  return nestsWithin(value, claimLimits.depth.max) && !reachesPrototype(value);
}

/** Reads a key of an object or a position in a list, and never anything inherited. */
export function entryOf(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return /^\d+$/.test(key) ? value[Number(key)] : undefined;
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function asList(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => item !== null);
}
