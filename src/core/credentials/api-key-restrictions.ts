import type { ApiKey } from '../../db/entities/organization.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import { isInRanges, parseRange } from '../../platform/formats/ip-address.ts';
import type { Remote } from '../call/call.ts';

/** `https://*.example.com` matches every subdomain of example.com, but not example.com itself. */
function matchesOrigin(pattern: string, origin: string): boolean {
  const [scheme = '', domain] = pattern.split('*');
  if (domain === undefined) return origin === pattern;
  return origin.startsWith(scheme) && origin.endsWith(domain);
}

/** Throws if the key does not allow this IP address or origin. An empty list allows all of them. */
export function checkKeyRestrictions(key: ApiKey, { ip, referrer }: Remote): void {
  const ranges = key.allowedIps.map(parseRange).filter((range) => range !== null);
  if (key.allowedIps.length > 0 && !isInRanges(ip ?? '', ranges)) {
    throw forbidden('IP_NOT_ALLOWED', `This API key does not work from ${ip}.`);
  }

  const origin = URL.parse(referrer ?? '')?.origin ?? '';
  const patterns = key.allowedReferrers;
  if (patterns.length > 0 && !patterns.some((pattern) => matchesOrigin(pattern, origin))) {
    throw forbidden('REFERRER_NOT_ALLOWED', 'This API key does not work from this origin.');
  }
}
