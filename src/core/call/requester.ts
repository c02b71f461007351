import { networkOf } from '../../platform/formats/ip-address.ts';
import type { Call } from './call.ts';

/**
 * Returns who takes turns for a message that needs no account, or only a free one: the caller's IP
 * address. Anyone can name a destination that hangs, so messages to verified destinations have a
 * separate turn. A stranger's sign-ups then do not hold up a colleague's reset at the same address.
 */
export function requesterByIp({ remote }: Call, destination: { isVerified: boolean }): string {
  const network = networkOf(remote.ip ?? 'unknown');
  return destination.isVerified ? `${network} verified` : network;
}
