import type { StoredHook } from '../../db/entities/application.ts';
import type { Runtime } from '../../db/runtime.ts';

const KEY = 'hook-secret';
const ADDRESS = 'hook-url';

export function encryptHookUrl({ secrets }: Runtime, url: string): string {
  return secrets.encrypt(ADDRESS, url);
}

export function hookUrlOf({ secrets }: Runtime, hook: StoredHook): string {
  return secrets.decrypt(ADDRESS, hook.encryptedUrl);
}

export function encryptHookKey({ secrets }: Runtime, key: string): string {
  return secrets.encrypt(KEY, key);
}

/** The keys that sign a call now: the current one, and during a rotation the one before it. */
export function signingKeysOf({ secrets, clock }: Runtime, hook: StoredHook): string[] {
  const { previous } = hook;
  const overlaps = previous && clock.now() < new Date(previous.expiresAt);

  return [hook, ...(overlaps ? [previous] : [])].map(({ encryptedKey }) =>
    secrets.decrypt(KEY, encryptedKey),
  );
}
