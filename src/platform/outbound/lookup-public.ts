import type { LookupFunction } from 'node:net';
import { isPublicAddress } from './is-public-address.ts';
import { OutboundError } from './outbound-error.ts';

/**
 * Returns a socket `lookup` function that fails unless every address of the host is public. The
 * socket connects to the same addresses that were checked, which prevents DNS rebinding.
 */
export function lookupPublic(resolve: LookupFunction): LookupFunction {
  return (hostname, options, callback) => {
    resolve(hostname, { ...options, all: true }, (error, answer) => {
      if (error) return callback(error, []);

      const addresses = Array.isArray(answer) ? answer : [];
      const [first] = addresses;

      if (!first || !addresses.every(({ address }) => isPublicAddress(address))) {
        const message = `${hostname} has a private address, and POSTERN_ALLOWED_PRIVATE_HOSTS does not name it.`;
        return callback(new OutboundError('REFUSED', message), []);
      }

      return options.all ? callback(null, addresses) : callback(null, first.address, first.family);
    });
  };
}
