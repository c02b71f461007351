import type { Runtime } from '../../../db/runtime.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { type PendingGrant, pendingGrant } from './open-grant.ts';

/** The times of the device flow. The reference of limits is generated from this. */
export const deviceLimits = {
  codeSeconds: { max: 15 * MINUTE, of: 'Seconds for which the codes of the device flow work' },
  intervalSeconds: { max: MINUTE, of: 'Seconds between two polls that `slow_down` can ask for' },
};

/** The wait between two polls at first, and what each `slow_down` adds (RFC 8628, section 3.5). */
export const INTERVAL_SECONDS = 5;

const PURPOSE = 'device-grant';

export function encryptGrant({ secrets }: Runtime, pending: PendingGrant): string {
  return secrets.encrypt(PURPOSE, JSON.stringify(pending));
}

export function decryptGrant({ secrets }: Runtime, encrypted: string): PendingGrant {
  return pendingGrant.parse(JSON.parse(secrets.decrypt(PURPOSE, encrypted)));
}
