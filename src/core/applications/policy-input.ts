import { storedPolicy } from './policy.ts';

/** A change of policy. A key that is left out stays as it is, and null restores its default. */
export const policyInput = storedPolicy.change;

type Keys = Record<string, unknown>;

export function isGroup(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns the stored policy with a change applied, like a JSON merge patch (RFC 7396). */
export function changePolicy(stored: unknown, change: Keys): Keys {
  const changed = isGroup(stored) ? { ...stored } : {};

  for (const [key, value] of Object.entries(change)) {
    if (value === null) delete changed[key];
    else if (isGroup(value)) changed[key] = changePolicy(changed[key], value);
    else if (value !== undefined) changed[key] = value;
  }
  return changed;
}
